"""Put Sumner on a handheld, or bring it up to date. Its journal is kept."""

import argparse
import sys
from pathlib import Path

from sumner_host.install.contents import MICROPYTHON_BOARDS

_CELLS_OUT = (
    "Warning: the 18650 cells must be out while a cable is in the Pico's own micro-USB socket,"
    " which bypasses the charger and can overcharge them."
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--board",
        choices=[*MICROPYTHON_BOARDS, "macropad"],
        default=MICROPYTHON_BOARDS[0],
        help="which handheld it is (default: %(default)s)",
    )
    parser.add_argument(
        "--on",
        "--port",
        metavar="PORT",
        help="a serial port or pyserial URL, or a MacroPad's drive (default: find it)",
    )
    add_library_option(parser)


def add_library_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--micropython-lib",
        metavar="FOLDER",
        help="a copy of micropython-lib, to work offline (default: $MICROPYTHON_LIB)",
    )


def run(args: argparse.Namespace) -> None:
    if args.board == "macropad":
        from sumner_host.install import macropad

        macropad.install(Path(args.on) if args.on else None)
    else:
        from sumner_host.install import copy

        if args.board == "picocalc":
            print(_CELLS_OUT, file=sys.stderr)
        copy.install(args.board, args.on or copy.find_port(args.board), args.micropython_lib)
