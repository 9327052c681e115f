"""The watch's error, from altitudes at a known position (the file's DR)."""

import argparse

from sumner_host import compute, methods, report


def configure(parser: argparse.ArgumentParser) -> None:
    compute.add_file(parser)
    compute.add_options(parser)


def run(args: argparse.Namespace) -> None:
    report.emit(args, compute.result(args, "watch_error"), methods.watch_error)
