"""Prints a result, as JSON or for reading."""

import argparse
import json
from collections.abc import Callable, Iterable

from sumner.hints import Data
from sumner.nav import notation
from sumner.sky.instant import from_iso
from sumner_host.files.text import printable


def emit(args: argparse.Namespace, result: Data, readable: Callable[[Data], Iterable[str]]) -> None:
    """The lines of `readable` and then the warnings, or with --json the result itself."""
    if args.json:
        print(json.dumps(result, indent=1))
        return
    warnings = [f"Warning: {warning['message']}" for warning in result.get("warnings", [])]
    for line in [*readable(result), *([""] if warnings else []), *warnings]:
        print(printable(line).rstrip())  # names from users' files must not steer the terminal


def utc(time: str) -> str:
    when = from_iso(time)
    return f"{notation.date(when)} {notation.clock(when)} UTC"


def position(place: Data) -> str:
    return notation.position(place["lat"], place["lon"])


def ellipse(axes: Data) -> str:
    major, minor = notation.number(axes["major_nm"]), notation.number(axes["minor_nm"])
    return f"95%: {major} x {minor} nm, long axis {notation.bearing(axes['bearing'])}"


def fix(result: Data) -> list[str]:
    """The position, any other that fits, and the ellipse."""
    other = ["  or " + position(result["alternative"])] if "alternative" in result else []
    return ["  " + position(result), *other, "  " + ellipse(result["ellipse"])]


def worksheet(lines: list[Data]) -> list[str]:
    width = max((len(line["label"]) for line in lines), default=0)
    return [f"  {line['label']:<{width}} {_value(line):>14}" for line in lines]


def table(rows: list[list[str]], left: int = 1) -> list[str]:
    """Columns, the first `left` of them flush left and the rest flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(widths[i]) if i < left else cell.rjust(widths[i])
            for i, cell in enumerate(row)
        )
        for row in rows
    ]


def _value(line: Data) -> str:
    value, unit = line["value"], line["unit"]
    return notation.show(from_iso(value) if value and unit in ("time", "date") else value, unit)
