"""Imports a feature when it is wanted, and gives its heap back afterwards."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container
    from typing import Any


def load(path: str) -> "Any":
    """What "nav.fix:find_fix" names in this package; with no colon, that module's `start`."""
    module, _, name = path.partition(":")
    name = name or "start"
    return getattr(__import__("sumner." + module, None, None, [name]), name)


def loaded() -> list[str]:
    return list(sys.modules) if sys.implementation.name != "cpython" else []


def drop(keep: "Container[str]", spare: str = "sumner.link") -> None:
    """Forgets our modules imported since `keep = loaded()`. The link looks after its own.

    What a running screen refers to lives on, and the rest is collected.
    """
    names = [
        name
        for name in loaded()
        if name not in keep
        and name.startswith("sumner.")
        and not (name.startswith("sumner.link") or name.startswith(spare))
    ]
    for name in names:
        module = sys.modules.pop(name)
        parent, _, name = name.rpartition(".")
        if getattr(sys.modules.get(parent), name, None) is module:
            delattr(sys.modules[parent], name)
    if names:
        gc.collect()
