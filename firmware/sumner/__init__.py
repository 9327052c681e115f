"""Sumner: sextant readings in, a position out. The manual's page for this is docs/library.md."""

import sys

VERSION = "0.1.0"


def const(value: "T") -> "T":
    """MicroPython's compiler writes a `_NAME = const(1)` into the code, where it takes no heap."""
    return value


TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    from sumner.desktop.exports import *  # noqa: F403

    T = TypeVar("T")
elif sys.implementation.name == "cpython":  # a board has no `desktop` folder
    from sumner.desktop import exports, old_names  # noqa: F401

    __all__ = ["VERSION"] + exports.__all__
    __getattr__, __dir__ = exports.find_name, exports.list_names
