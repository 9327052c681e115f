"""The latitude at the DR longitude: Polaris, or an ex-meridian sight.

Several sights are averaged. Two sights and no longitude are worked as two altitudes.
"""

import argparse

from sumner_host import compute, methods


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    methods.add_options(parser, "north south", "lon")


def run(args: argparse.Namespace) -> None:
    methods.run(args, "latitude", methods.latitude)
