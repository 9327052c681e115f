"""When a body next crosses a moving vessel's meridian, and the altitude to expect."""

import argparse
from collections.abc import Iterator

from sumner.hints import Data
from sumner.nav import notation
from sumner_host import compute, methods, options, report


def configure(parser: argparse.ArgumentParser) -> None:
    methods.add_event(parser, "the time of the DR: the next transit after it is found")
    add = parser.add_argument
    add("--course", type=options.COURSE, help="true, over the ground")
    add("--speed", type=options.KNOTS, help="knots")
    add("--lower", action="store_true", help="the lower transit, below the pole")
    add(
        "--limb",
        choices=["lower", "upper", "centre"],
        default="lower",
        help="for the reading to expect (default lower)",
    )
    add(
        "--eye",
        type=options.HEIGHT,
        default="2",
        help="the height of eye, for the reading to expect (default 2 m)",
    )
    methods.add_doubt(parser, "the DR")
    compute.add_options(parser)


def run(args: argparse.Namespace) -> None:
    row = methods.event_row(args)
    row.update(course=args.course, speed=args.speed)
    methods.run(args, "transit", _readable, rows=[row], lower=args.lower)


def _readable(result: Data) -> Iterator[str]:
    name = "Lower transit" if result["lower"] else "Transit"
    yield f"{name} of {result['body']} at {report.utc(result['time'])}"
    yield f"  in {notation.duration(result['wait_s'])}, at {report.position(result)}"
    yield f"  Hs {notation.angle(result['hs'])}, bearing {notation.bearing(result['zn'])}"
    yield f"  95%: within {notation.duration(result['uncertainty_s'])}"
    yield from methods.working(result)
