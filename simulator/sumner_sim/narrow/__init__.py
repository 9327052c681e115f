"""The firmware on CPython with a board's floats: 32 bits, or CircuitPython's 30."""

import functools
import os
from importlib import import_module
from typing import Any

from sumner.errors import SumnerError
from sumner.hints import Data
from sumner_sim.narrow.arithmetic import NARROW
from sumner_sim.narrow.library import walk
from sumner_sim.narrow.runtime import Runtime

_runtime = functools.cache(Runtime)


def load(module_name: str, bits: int) -> Any:
    """A firmware module from a private, rounded copy of `sumner`; for 64 bits, the ordinary one."""
    return import_module(module_name) if bits == 64 else _runtime(bits).load(module_name)


def rounded(value: Any, bits: int) -> Any:
    """A number, or plain data, as the board would hold it."""
    return value if bits == 64 else walk(value, NARROW[bits])


def call(name: str, request: Data, bits: int, tables: str | os.PathLike[str] | None = None) -> Data:
    """An operation's plain result. Its errors are the ordinary ones, with `partial` made plain."""
    operations = load("sumner.link.operations", bits)
    context = operations.Context(os.fspath(tables) if tables else None)
    try:
        result: Data = operations.plain(operations.call(name, rounded(request, bits), context))
    except SumnerError as error:
        error.partial = operations.plain(error.partial)
        raise
    return result
