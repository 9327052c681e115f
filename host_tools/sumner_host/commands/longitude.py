"""The longitude at the DR latitude: a time sight, or the mean of several."""

import argparse

from sumner_host import compute, methods


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    methods.add_options(parser, "east west", "lat")


def run(args: argparse.Namespace) -> None:
    methods.run(args, "longitude", methods.longitude)
