"""Reads the strings by which released screens name code, labels and fields.

The toolkit comes here whenever it is given one. Sumner's own screens use none of them, because
mypy cannot follow a string.
"""

from sumner.ui import kinds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_KINDS: "dict[str, Any]" = {
    "altitude": kinds.ALTITUDE,
    "angle": kinds.ANGLE,
    "lat": kinds.LATITUDE,
    "lon": kinds.LONGITUDE,
    "position": kinds.POSITION,
    "bearing": kinds.BEARING,
    "hours": kinds.HOURS,
    "date": kinds.DATE,
    "time": kinds.TIME,
    "body": kinds.BODY,
    "flag": kinds.FLAG,
}

# The screens that the manual offered by name, and that have moved since.
_MOVED = {
    "reckoning": "dead_reckoning",
    "reckoning:adopt": "dead_reckoning.entries:adopt",
    "dating": "dating:which_day",
}


def function(path: "Callable[..., Any] | str") -> "Any":
    """What "nav.fix:find_fix" names within `sumner`; with no colon, that module's `start`."""
    if not isinstance(path, str):
        return path
    module, _, name = path.partition(":")
    name = name or "start"
    return getattr(__import__("sumner." + module, None, None, [name]), name)


def screen(path: str) -> "Any":
    """What "module" or "module:function" names within `sumner.ui.screens`."""
    return function("ui.screens." + _MOVED.get(path, path))


def labels(text: str) -> list[str]:
    """From "One|Two"."""
    return text.split("|")


def menu(text: str) -> "list[tuple[str, Any]]":
    """From "Label=path|Label=path"."""
    return [(label, path) for label, path in [item.split("=") for item in labels(text)]]


def kind(text: str) -> "Any":
    """From a kind's name, from "north,south", or from "low high places unit"."""
    if "," in text:
        return kinds.Choice(text.split(","))
    if " " in text:
        low, high, places, unit = (text + " ").split(" ", 3)
        return kinds.Number(float(low), float(high), int(places), unit.strip())
    return _KINDS[text]


def fields(text: str, values: "dict[str, Any]") -> "list[Any]":
    """From "key:Label:kind|...". Each field keeps its value in `values`, under its key."""
    return [_Keyed(values, *item.split(":")) for item in labels(text)]


class _Keyed:
    def __init__(self, values: "dict[str, Any]", key: str, label: str, name: str) -> None:
        self.values, self.key, self.label, self.kind = values, key, label, kind(name)

    @property
    def value(self) -> "Any":
        return self.values.get(self.key)

    @value.setter
    def value(self, value: "Any") -> None:
        self.values[self.key] = value
