"""The bodies that serve for a lunar in the next 24 hours, with their distances and rates."""

import argparse

from sumner.hints import Data
from sumner.nav import notation
from sumner.sky.instant import from_iso
from sumner_host import compute, options, report


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_position(parser, "--dr", "the position")
    parser.add_argument("--time", type=options.TIME, help="UTC (default now)")
    compute.add_options(parser)


def run(args: argparse.Namespace) -> None:
    request = {"time": args.time or options.now(), "dr": args.dr}
    report.emit(args, compute.run(args, "lunar_bodies", request), _readable)


def _readable(result: Data) -> list[str]:
    rows = [
        [
            each["body"],
            each["limb"],
            *(notation.clock(from_iso(each[key]))[:5] for key in ("time", "until")),
            notation.angle(each["distance"]),
            notation.number(each["rate_arcmin_h"], 1, "+") + "'/h",
        ]
        for each in result["bodies"]
    ]
    heads = ["Body", "Limb", "From", "Until", "First distance", "Rate"]
    table = report.table([heads, *rows], left=2) if rows else []
    return [f"Lunars in the 24 hours from {report.utc(result['time'])}", *table]
