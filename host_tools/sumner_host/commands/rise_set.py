"""The latitude or longitude from the time of a rising or setting, with no sextant."""

import argparse

from sumner_host import methods, options
from sumner_host.files.units import parse_pressure, parse_temperature


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("find", choices=["latitude", "longitude"], help="the other is taken from the DR")
    methods.add_event(parser, "when the limb touched the sea horizon")
    add("--eye", type=options.HEIGHT, required=True, help="the height of eye: metres, or 10ft")
    add(
        "--limb",
        choices=["upper", "lower", "centre"],
        default="upper",
        help="the one timed (default upper)",
    )
    add(
        "--temp",
        type=options.parsed(parse_temperature),
        default="10",
        help="°C, or 50F (default 10)",
    )
    add(
        "--pressure",
        type=options.parsed(parse_pressure),
        default="1010",
        help="hPa, or 29.9inHg (default 1010)",
    )
    methods.add_doubt(parser, "the DR")
    methods.add_options(parser, "north south east west")


def run(args: argparse.Namespace) -> None:
    row = methods.event_row(args)
    row.update(hs=0, temp=args.temp, pressure=args.pressure)
    readable = methods.latitude if args.find == "latitude" else methods.longitude
    methods.run(args, args.find, readable, rows=[row])
