"""The flags and the output of `sumner transit`, which is declared in `sumner.methods`."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from sumner.methods import DOUBT_IN_DR, Transit
from sumner.nav import notation
from sumner.settings import EYE
from sumner_host import methods, options, report

if TYPE_CHECKING:
    from sumner.nav.methods import hints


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
        default=EYE.default,
        help=f"the height of eye, for the reading to expect (default {EYE.default:g} m)",
    )
    methods.add_options(parser, DOUBT_IN_DR)


def run(args: argparse.Namespace) -> None:
    row = methods.event_row(args)
    row.update(course=args.course, speed=args.speed)
    methods.run(args, "transit", Transit.options, _readable, rows=[row])


def _readable(result: "hints.Transit") -> Iterator[str]:
    name = "Lower transit" if result["lower"] else "Transit"
    yield f"{name} of {result['body']} at {report.utc(result['time'])}"
    yield f"  in {notation.duration(result['wait_s'])}, at {report.position(result)}"
    yield f"  Hs {notation.angle(result['hs'])}, bearing {notation.bearing(result['zn'])}"
    yield f"  95%: within {notation.duration(result['uncertainty_s'])}"
    yield from methods.working(result["worksheet"])
