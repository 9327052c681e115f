"""The longitude from the times of equal altitudes before and after transit.

Sights are paired by their altitudes, which may differ by up to 10 arcminutes.
"""

import argparse

from sumner_host import compute, methods


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    methods.add_options(parser, known="lat")


def run(args: argparse.Namespace) -> None:
    methods.run(args, "equal_altitudes", methods.longitude)
