"""Options and kinds of value that several commands take, so that each is read in one way."""

import argparse
import math
import time
from collections.abc import Callable
from typing import Any

from sumner import methods
from sumner.errors import InputError
from sumner.sky.instant import from_date, to_iso
from sumner_host.files import units
from sumner_host.files.angles import parse_angle, parse_position
from sumner_host.files.text import quoted
from sumner_host.files.times import parse_date, parse_time

# The keys of a request that are not spelt as their flags are.
_ARGUMENTS = {
    "doubt": "dr_doubt",
    "every_nm": "every",
    "every_h": "every_hours",
    "every_lon": "meridians",
    "distance_nm": "distance",
}


def argument_for(key: str) -> str:
    """The name under which argparse holds the flag that gives this key of a request."""
    return _ARGUMENTS.get(key, key)


def flag_for(key: str) -> str:
    return "--" + argument_for(key).replace("_", "-")


def parsed(parse: Callable[[str], Any]) -> Callable[[str], Any]:
    """An argparse type whose complaint names the option and the cause."""

    def read(text: str) -> Any:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return read


def _number(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{quoted(text)} is not a number")
    return number


def _body(text: str) -> str:
    from sumner.sky.spelling import find_body

    return find_body(text)


NUMBER = parsed(_number)
BODY = parsed(_body)
TIME = parsed(lambda text: to_iso(parse_time(text)))
DATE = parsed(lambda text: to_iso(parse_date(text)))
ANGLE = parsed(parse_angle)
LATITUDE = parsed(lambda text: parse_angle(text, "NS"))
LONGITUDE = parsed(lambda text: parse_angle(text, "EW"))
COURSE = parsed(units.parse_direction)
MILES = parsed(units.parse_distance)
KNOTS = parsed(lambda text: units.parse_measure(text, units.SPEEDS))
HEIGHT = parsed(units.parse_height)


def now() -> str:
    return to_iso(from_date(*time.gmtime()[:6]))


class _Position(argparse.Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option: str | None = None) -> None:
        try:
            setattr(namespace, self.dest, list(parse_position(*values)))
        except InputError as error:
            raise argparse.ArgumentError(self, str(error)) from None


def add_position(parser: argparse.ArgumentParser, flag: str, help: str, **options: Any) -> None:
    options.setdefault("required", True)
    parser.add_argument(
        flag, nargs=2, metavar=("LAT", "LON"), action=_Position, help=help, **options
    )


def add_kind(kinds: Any, name: str, help: str) -> argparse.ArgumentParser:
    """Adds a subcommand. `help` is its line in the command's help, and heads its own help."""
    parser: argparse.ArgumentParser = kinds.add_parser(
        name, help=help, description=f"{help[0].upper()}{help[1:]}."
    )
    return parser


def add_declared(parser: argparse.ArgumentParser, option: methods.Option) -> None:
    """The flag for an option that is declared in `sumner.methods`."""
    flag, about = flag_for(option.name), option.about.replace("%", "%%")
    if isinstance(option, methods.Doubt):
        about += f" (default {option.miles({}):g})"
    if isinstance(option, methods.Side):
        parser.add_argument(flag, choices=option.sides, help=about)
    elif isinstance(option, methods.Number):
        kind = {"lat": LATITUDE, "lon": LONGITUDE}.get(option.unit, NUMBER)
        parser.add_argument(flag, type=kind, metavar=option.unit.upper(), help=about)
    else:
        parser.add_argument(flag, action=argparse.BooleanOptionalAction, help=about)


def add_accuracy(parser: argparse.ArgumentParser) -> None:
    add_declared(parser, methods.SIGMA)
    add_declared(parser, methods.CLOCK_DOUBT)


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace a file, whatever it holds")
