"""The bodies that serve for a lunar in the next 24 hours, with their distances and rates."""

import argparse
from typing import TYPE_CHECKING

from sumner.nav import notation
from sumner_host import compute, options, report

if TYPE_CHECKING:
    from sumner.nav.lunars.hints import LunarBodies


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_position(parser, "--dr", "the position")
    parser.add_argument("--time", type=options.TIME, help="UTC (default now)")
    compute.add_options(parser)


def run(args: argparse.Namespace) -> None:
    request = {"time": args.time or options.now(), "dr": args.dr}
    report.emit(args, compute.result(args, "lunar_bodies", request), _readable)


def _readable(result: "LunarBodies") -> list[str]:
    rows = [
        [
            each["body"],
            each["limb"],
            notation.clock(each["time"])[:5],
            notation.clock(each["until"])[:5],
            notation.angle(each["distance"]),
            notation.number(each["rate_arcmin_h"], 1, "+") + "'/h",
        ]
        for each in result["bodies"]
    ]
    heads = ["Body", "Limb", "From", "Until", "First distance", "Rate"]
    table = report.table([heads, *rows], left=2) if rows else []
    return [f"Lunars in the 24 hours from {report.utc(result['time'])}", *table]
