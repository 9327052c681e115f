"""The flags of `sumner rise-set`, which is declared in `sumner.methods`."""

import argparse
from functools import partial

from sumner.methods import RisingOrSetting
from sumner.settings import PRESSURE, TEMP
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
        default=TEMP.default,
        help=f"°C, or 50F (default {TEMP.default:g})",
    )
    add(
        "--pressure",
        type=options.parsed(parse_pressure),
        default=PRESSURE.default,
        help=f"hPa, or 29.9inHg (default {PRESSURE.default:g})",
    )
    methods.add_options(parser, *RisingOrSetting.options)


def run(args: argparse.Namespace) -> None:
    row = methods.event_row(args)
    row.update(hs=0, temp=args.temp, pressure=args.pressure)
    readable = partial(methods.answer, finds="lat" if args.find == "latitude" else "lon")
    methods.run(args, args.find, RisingOrSetting.options, readable, rows=[row])
