"""Both latitudes that two altitudes give with no longitude, and the direct position."""

import argparse

from sumner_host import compute, methods, options


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    parser.add_argument(
        "--lat", type=options.LATITUDE, help="a rough latitude, to choose between the two"
    )
    methods.add_options(parser, "north south east west")


def run(args: argparse.Namespace) -> None:
    methods.run(args, "two_altitudes", methods.two_positions)
