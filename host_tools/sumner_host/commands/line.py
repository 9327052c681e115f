"""A Sumner line for each sight, through its time sights on two parallels."""

import argparse
from collections.abc import Iterator

from sumner.hints import Data
from sumner.nav import notation
from sumner_host import compute, methods, options, report


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    parser.add_argument(
        "--parallels",
        nargs=2,
        type=options.LATITUDE,
        metavar="LAT",
        help="the two latitudes (default: 20 miles each side of the DR)",
    )
    methods.add_options(parser, "east west")


def run(args: argparse.Namespace) -> None:
    first, second = args.parallels or (None, None)
    methods.run(args, "sumner_line", _readable, lat=first, other_lat=second)


def _readable(result: Data) -> Iterator[str]:
    for i, line in enumerate(result["lines"]):
        yield from [""] * (i > 0)
        yield f"Sumner line by {line['body']} at {report.utc(line['time'])}"
        for lead, chord in (("", line), ("or ", line.get("alternative"))):
            if chord:
                yield f"  {lead}from " + " to ".join(map(report.position, chord["points"]))
        yield f"{methods.within(line)}, running {notation.bearing(line['bearing'])}"
        yield from methods.working(line)
