"""Imports a feature when it is wanted, and gives its heap back afterwards."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def load(path: str) -> "Any":
    """What "nav.fix:find_fix" names in this package; with no colon, that module's `start`."""
    module, _, name = path.partition(":")
    name = name or "start"
    return getattr(__import__("sumner." + module, None, None, [name]), name)


def loaded() -> list[str]:
    return list(sys.modules) if sys.implementation.name != "cpython" else []


def drop(keep: list[str]) -> None:
    """Forgets our modules imported since `keep = loaded()`. The link looks after its own."""
    names = [n for n in loaded() if n not in keep and n[:7] == "sumner." and n[7:11] != "link"]
    for name in names:
        module = sys.modules.pop(name)
        parent, _, name = name.rpartition(".")
        if getattr(sys.modules.get(parent), name, None) is module:
            delattr(sys.modules[parent], name)
    if names:
        gc.collect()
