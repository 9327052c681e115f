"""The course to steer in a current, or the course made good, and the time of arrival."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from sumner.errors import InputError
from sumner.nav import notation
from sumner_host import compute, options, voyage

if TYPE_CHECKING:
    from sumner.link.hints import Steering


def configure(parser: argparse.ArgumentParser) -> None:
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("--course", type=options.COURSE, help="the true course to make good")
    given.add_argument("--heading", type=options.COURSE, help="the true course steered")
    parser.add_argument(
        "--speed", type=options.KNOTS, required=True, help="knots through the water"
    )
    parser.add_argument(
        "--set", type=options.COURSE, required=True, help="toward which the current flows"
    )
    parser.add_argument("--drift", type=options.KNOTS, required=True, help="the current's knots")
    parser.add_argument("--distance", type=options.MILES, metavar="NM", help="the miles to go")
    voyage.add_departure(parser)
    voyage.add_output(parser)


def run(args: argparse.Namespace) -> None:
    if args.depart and args.distance is None:
        raise InputError("a time of arrival needs --distance")
    request = {key: getattr(args, key) for key in ("course", "heading", "speed", "set", "drift")}
    request.update(distance_nm=args.distance, time=args.depart)
    voyage.emit(args, compute.result(args, "steer", request), _readable)


def _readable(way: "Steering") -> Iterator[str]:
    heading, course = voyage.course(way["heading"]), voyage.course(way["course"])
    yield f"Steer {heading} to make good {course} at {notation.number(way['speed'])} kn"
    if "hours" in way:
        yield voyage.passage(way["hours"], way["arrival"])
