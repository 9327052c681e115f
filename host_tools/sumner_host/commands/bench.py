"""Measure the firmware's speed and heap on an emulated Pico."""

import argparse
import sys
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--firmware", metavar="FILE.uf2", required=True)
    parser.add_argument("--script", metavar="FILE.py", required=True)
    parser.add_argument("--debug", action="store_true")


def run(args: argparse.Namespace) -> None:
    from sumner_host.bench.probe import Probe
    from sumner_host.install.build import build

    source = sys.stdin.read() if args.script == "-" else Path(args.script).read_text("utf-8")
    print(Probe(args.firmware, build(debug=args.debug)).execute(source), end="")
