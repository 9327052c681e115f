"""The watch's error and the position, from lunar distances."""

import argparse

from sumner_host import compute, methods, report


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    compute.add_options(parser)


def run(args: argparse.Namespace) -> None:
    report.emit(args, compute.result(args, "lunar"), methods.watch_error)
