"""The latitude from one meridian altitude, or a fix from a series round transit."""

import argparse
from collections.abc import Iterator

from sumner.hints import Data
from sumner_host import compute, methods, report


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    for option, about in (
        ("--lower", "it was a lower transit, or was not (default: as the DR says)"),
        ("--highest", "the one reading is the peak of the altitude, or is its value at transit"),
    ):
        parser.add_argument(option, action=argparse.BooleanOptionalAction, help=about)
    methods.add_options(parser, "north south")


def run(args: argparse.Namespace) -> None:
    methods.run(args, "noon", _readable, lower=args.lower, highest=args.highest)


def _readable(result: Data) -> Iterator[str]:
    if "curve" not in result:
        yield from methods.latitude(result)
        return
    used = sum(sight["used"] for sight in result["sights"])
    count = f"{used} of {len(result['sights'])} sights"
    yield f"Fix at the transit of {result['body']}, {report.utc(result['time'])}, from {count}"
    yield from report.fix(result)
    yield from methods.working(result)
