"""Writes rows as a sight file that reads back the same, and that a spreadsheet leaves alone."""

import os
from collections.abc import Iterable
from decimal import Decimal

from sumner.hints import Data
from sumner.nav.sight import Sight
from sumner_host.files.angles import parse_angle
from sumner_host.files.headers import ABOARD
from sumner_host.files.output import write_whole
from sumner_host.files.records import join_cells
from sumner_host.files.rows import CONDITIONS, LINES
from sumner_host.files.table import MARKER, VERSION
from sumner_host.files.text import guard

COLUMNS = (
    *("time", "kind", "body", "limb", "hs", "ho", *CONDITIONS, "sigma", "use"),
    *("value", "mark_lat", "mark_lon", "dr_lat", "dr_lon", "course", "speed", *ABOARD, "note"),
)


def write_sight_file(path: str | os.PathLike[str], rows: Iterable[Data]) -> None:
    # The byte-order mark is how Excel knows UTF-8.
    write_whole(path, sight_text(rows).encode("utf-8-sig", "replace"))


def sight_text(rows: Iterable[Data]) -> str:
    """Keys that are not columns, such as `line` and `id`, are left out."""
    table = [_with_kind(row) for row in rows]
    used = {
        key for row in table for key, value in row.items() if value != getattr(Sight, key, None)
    }
    columns = [name for name in COLUMNS if name in used or name in ("time", "body", "hs")]
    lines = [f"{MARKER} {VERSION}", ",".join(columns)]
    lines += [join_cells([_cell(row, name) for name in columns]) for row in table]
    return "\n".join(lines) + "\n"


def _with_kind(row: Data) -> Data:
    """A sight that still lacks its body or its altitude is written as a mark."""
    measured = row.get("hs") is not None or row.get("ho") is not None
    if row.get("kind", "altitude") == "altitude" and bool(row.get("body")) != measured:
        return {**row, "kind": "mark"}
    return row


def _cell(row: Data, name: str) -> str:
    value, kind = row.get(name), row.get("kind", "altitude")
    if name in CONDITIONS:
        if kind == "altitude" and not row.get("body"):
            return ""
        # An empty cell would repeat the row above, so defaults are spelt out.
        value = getattr(Sight, name) if value is None else value
        if value is None:
            return "none"
    if value is None or value == "":
        return ""
    if name == "speed" and row.get("anchored"):
        return "anchored"
    if name == "log" and row.get("new_count"):
        return _decimal(value) + " new"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return guard(value.replace("\0", "\ufffd"))
    what = kind if name == "value" and kind in LINES else name
    signs = "NS" if "lat" in what else "EW" if "lon" in what else ""
    return _angle(value, signs) if signs or name in ("hs", "ho") else _decimal(value)


def _angle(degrees: float, signs: str) -> str:
    """Degrees and minutes where they are exact. A spreadsheet takes -0 30.0 for a formula."""
    if (signs or degrees >= 0) and abs(degrees) <= (90 if signs == "NS" else 180):
        for places in (1, 2, 3):
            whole, minutes = divmod(round(abs(degrees) * 60, places), 60)
            text = f"{whole:.0f} {minutes:0{places + 3}.{places}f}"
            text += f" {signs[degrees < 0]}" if signs else ""
            if parse_angle(text, signs) == degrees:
                return text
    return _decimal(degrees)


def _decimal(number: float) -> str:
    """Every digit, and no exponent unless the number is vanishingly small."""
    text = f"{Decimal(repr(number + 0.0)):f}".removesuffix(".0")
    return text if len(text) < 60 else f"{number:.17e}"
