"""What every computing command shares: its options, its file, and where the operation runs."""

import argparse
import os
from typing import TYPE_CHECKING

from sumner.errors import InputError, SumnerError
from sumner.hints import Data
from sumner.link import operations
from sumner_host import options

if TYPE_CHECKING:
    from sumner_host.files.sight_file import SightFile


# The request's keys that are not spelt as their options are.
_OPTIONS = {
    "doubt": "dr_doubt",
    "every_nm": "every",
    "every_lon": "meridians",
    "distance_nm": "distance",
}


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_json(parser)
    parser.add_argument(
        "--on",
        metavar="WHERE",
        help="compute in float32 or float30, on micropython, on an emulated Pico (FILE.uf2), "
        "or on a handheld (a serial port or pyserial URL)",
    )
    parser.add_argument(
        "--dut1", type=options.NUMBER, metavar="SECONDS", help="UT1 less UTC (default 0)"
    )
    parser.add_argument(
        "--leap-seconds", type=int, metavar="N", help="leap seconds added since 2017 (default 0)"
    )
    parser.add_argument("--tables", metavar="FOLDER", help="tables made by `sumner tables`")


def add_file(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?" if optional else None,
        help="a sight file, or - for standard input",
    )
    parser.add_argument(
        "--date-order", choices=["dmy", "mdy", "ymd"], help="how to read a date such as 03/04/2027"
    )
    parser.add_argument("--encoding", help="the file's encoding, where it is not detected")


def read_file(args: argparse.Namespace) -> "SightFile":
    from sumner_host.files.sight_file import read_sight_file

    return read_sight_file(args.file, args.date_order, args.encoding)


def run(
    args: argparse.Namespace,
    operation: str,
    request: Data | None = None,
    log: "SightFile | None" = None,
) -> Data:
    """The operation's result, on the request's own rows, those of `log` or the command's FILE."""
    request = {"dut1": args.dut1, "leap_seconds": args.leap_seconds, **(request or {})}
    request = {key: value for key, value in request.items() if value is not None}
    warnings: list[Data] = []
    if (log or getattr(args, "file", None)) and "rows" not in request:
        log = log or read_file(args)
        request["rows"], warnings = log.rows, log.warnings
    try:
        result = call(args.on, operation, request, args.tables)
    except SumnerError as error:
        if error.partial:
            error.partial = operations.plain(error.partial)
        # A column that was not understood is often why there is no answer.
        error.args = (
            "\n".join([_in_options(str(error), args), *(each["message"] for each in warnings)]),
        )
        raise
    if warnings:
        result["warnings"] = warnings + result.get("warnings", [])
    return result


def _in_options(message: str, args: argparse.Namespace) -> str:
    """An operation's complaint, naming the option that was typed where it names a request's key."""
    message = message.replace("line 0: ", "")  # a row made from options is on no line of a file
    key, must, rest = message.partition(" must be a number")
    name = _OPTIONS.get(key, key)
    typed = must and key != "on" and getattr(args, name, None) is not None
    return f"--{name.replace('_', '-')}{must}{rest}" if typed else message


def call(on: str | None, operation: str, request: Data, tables: str | None = None) -> Data:
    if tables and not os.path.isdir(tables):
        raise InputError(f"--tables: there is no folder {tables}")
    if tables and not os.path.isfile(os.path.join(tables, "almanac.bin")):
        raise InputError(f"--tables: there is no almanac.bin in {tables}")
    result: Data
    if not on:
        result = operations.plain(operations.call(operation, request, operations.Context(tables)))
    elif on in ("float32", "float30"):
        from sumner_sim import narrow

        result = narrow.call(operation, request, int(on[-2:]), tables)
    else:
        from sumner_host import targets

        result = targets.call(on, operation, request, tables)
    return result
