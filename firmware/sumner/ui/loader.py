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
    module, name = "sumner." + module, name or "start"
    if module not in sys.modules and loaded():
        gc.collect()  # so that what stays is packed low, and the heap is not left in crumbs
        if hasattr(gc, "threshold"):
            gc.threshold(24000)  # and likewise through a long calculation
    return getattr(__import__(module, None, None, [name]), name)


def loaded() -> list[str]:
    return list(sys.modules) if sys.implementation.name != "cpython" else []


def drop(keep: "Container[str]", spare: str = "") -> None:
    """Forgets our modules imported since `keep = loaded()`. The link looks after its own.

    What a running screen refers to lives on. Between turns, when names that start with `spare`
    are left, it always collects: garbage would scatter lasting objects all over the heap.
    """
    names = [
        name
        for name in loaded()
        if name not in keep
        and name.startswith("sumner.")
        and not (name.startswith("sumner.link") or (spare and name.startswith(spare)))
    ]
    for name in names:
        module = sys.modules.pop(name)
        parent, _, name = name.rpartition(".")
        if getattr(sys.modules.get(parent), name, None) is module:
            delattr(sys.modules[parent], name)
    if names or spare:
        gc.collect()
