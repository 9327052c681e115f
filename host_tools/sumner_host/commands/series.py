"""Each run of sights on one body against its expected slope, by median and by fit."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from sumner.nav import notation
from sumner_host import compute, report

if TYPE_CHECKING:
    from sumner.link.hints import Runs


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    compute.add_options(parser)


def run(args: argparse.Namespace) -> None:
    report.emit(args, compute.result(args, "series"), _readable)


def _readable(result: "Runs") -> Iterator[str]:
    for number, series in enumerate(result["runs"]):
        if number:
            yield ""
        yield series["body"]
        yield from report.worksheet(series["worksheet"])
        rows = [["", "Minutes", "Intercept", "Off the slope", ""]]
        for point in series["points"]:
            rows.append(
                [
                    "",
                    notation.number(point["minutes"]),
                    notation.show(point["intercept_nm"], "intercept"),
                    notation.show(point["hs_arcmin"] - point["expected_arcmin"], "arcmin"),
                    "" if point["used"] else "left out",
                ]
            )
        yield from report.table(rows)
