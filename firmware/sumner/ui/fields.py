"""Asking for one value. The kinds of field are listed in docs/screens.md."""

from sumner.ui.figures import figure
from sumner.ui.figures import spell as spell
from sumner.ui.kit import Back, choose
from sumner.ui.loader import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def ask(
    app: "App", title: str, kind: str, value: "Any" = None, lines: "Sequence[str]" = ()
) -> "Screen":
    """The value keyed, or `value` if OK is pressed at once. `lines` stand above the entry."""
    if "," in kind:
        labels = kind.split(",")
        cursor = labels.index(value) if value in labels else 0
        return labels[(yield from choose(app, title, labels, lines, cursor))]
    if kind == "flag":
        return (yield from ask(app, title, "no,yes", "yes" if value else "no", lines)) == "yes"
    if kind == "body":
        return (yield from load("ui.bodies:pick_body")(app, title, value))
    if kind == "position":
        lat, lon = value or (None, None)
        while True:
            lat = yield from ask(app, title, "lat", lat, list(lines) + ["Latitude"])
            try:
                return lat, (yield from ask(app, title, "lon", lon, list(lines) + ["Longitude"]))
            except Back:
                pass
    if kind in ("date", "time"):
        return (yield from load("ui.times:" + kind)(app, title, value, lines))
    return (yield from figure(app, title, kind, value, lines))
