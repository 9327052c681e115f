"""Finds a command, runs it, and turns whatever goes wrong into a message and an exit status."""

import argparse
import os
import re
import sys
from importlib import import_module

from sumner import VERSION
from sumner.errors import SumnerError
from sumner_host import commands


class _Parser(argparse.ArgumentParser):
    """Takes -0°30' and -33:40 as values, where argparse would see an unknown option."""

    def parse_known_args(self, args=None, namespace=None):  # type: ignore[no-untyped-def]
        self._negative_number_matcher = re.compile(r"-\.?\d")
        return super().parse_known_args(args, namespace)


def command_names() -> list[str]:
    files = os.listdir(commands.__path__[0])
    return sorted(name[:-3] for name in files if name.endswith(".py") and name[0] != "_")


def build_parser(chosen: str | None) -> argparse.ArgumentParser:
    """Only the chosen command is imported, so that each starts quickly."""
    parser = _Parser(prog="sumner", description="Sextant readings in, a position out.")
    parser.add_argument("--version", action="version", version=f"sumner {VERSION}")
    choices = parser.add_subparsers(metavar="COMMAND", required=True, parser_class=_Parser)
    names = {name.replace("_", "-"): name for name in command_names()}
    for name in [chosen] if chosen in names else names:
        module = import_module(f"sumner_host.commands.{names[name]}")
        about = module.__doc__ or ""
        command = choices.add_parser(name, help=about.partition("\n")[0], description=about)
        module.configure(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        args = build_parser(argv[0] if argv else None).parse_args(argv or ["--help"])
        args.run(args)
        sys.stdout.flush()
    except SumnerError as error:
        return _fail(str(error), error.status)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return _fail("interrupted", 1)
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)
    except Exception as error:
        if os.environ.get("SUMNER_DEBUG"):
            raise
        return _fail(f"a fault in Sumner itself: {error!r}; SUMNER_DEBUG=1 shows where", 1)
    return 0


def _fail(message: str, status: int) -> int:
    for line in message.splitlines():
        print(f"sumner: {line}", file=sys.stderr)
    return status
