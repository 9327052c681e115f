"""A result: its warnings first, then its figures, its worksheet and what can be done with it."""

from sumner.nav.notation import show
from sumner.ui.kit import choose, run, say
from sumner.ui.layout import sentence

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from sumner.hints import Warned, Worksheet
    from sumner.ui.hints import Lines, Screen
    from sumner.ui.kit import Menu
    from sumner.ui.station import Station

# Warnings that are too usual to stop the navigator. They are only flagged, and listed.
ROUTINE = ("wide_scatter",)


def sheet(worksheet: "Worksheet") -> list[str]:
    return [label + "\t" + show(value, unit) for label, value, unit in worksheet]


def cautions(result: "Warned", told: str = "", routine: bool = True) -> list[str]:
    """The warnings as lines, but for the codes in `told`; and `routine` ones only if asked."""
    warnings = [
        each for each in result.get("warnings", ()) if routine or each["code"] not in ROUTINE
    ]
    return [
        "* " + sentence(each["message"]) for each in warnings if each["code"] not in told.split()
    ]


def answer(
    app: "Station", title: str, lines: "Lines", result: "Warned", menu: "Menu" = (), told: str = ""
) -> "Screen[object]":
    """Shows `lines` until BACK, or until an item of the menu returns something true.

    The result's warnings have to be paged through first, and stay flagged in the title. Those
    whose codes are in `told` have had a page of their own, and the `ROUTINE` ones need none. The
    menu gains the result's worksheet.
    """
    items, warnings = list(menu), cautions(result)
    worksheet: "Any" = result.get("worksheet")
    if worksheet:
        items.append(("Worksheet", lambda app: say(app, "WORKSHEET", sheet(worksheet))))
    if warnings:
        news = cautions(result, told, False)
        if news:
            heading = "%d WARNINGS" % len(news) if len(news) > 1 else "WARNING"
            yield from choose(app, heading + "\tOK: on", (), news)
        title += "\t!%d" % len(warnings)
        items.append(("Warnings", lambda app: say(app, "WARNINGS", warnings)))
    while True:
        at = yield from choose(app, title, [label for label, _ in items], lines)
        if at is None or not items:
            return None
        found = yield from run(app, items[at][1])
        if found:
            return found


def report(
    app: "Station",
    title: str,
    lines: "Lines",
    result: "Warned",
    labels: "Sequence[str]" = (),
    action: "Callable[[Station, int], object] | None" = None,
    told: str = "",
) -> "Screen[object]":
    """`answer`, for a menu whose labels all run one `action`, with the index of the label."""
    if isinstance(labels, str):
        from sumner.ui import string_forms

        labels = string_forms.labels(labels)

    def item(at: int) -> "Callable[[Station], object]":
        return lambda app: action and action(app, at)

    menu = [(label, item(at)) for at, label in enumerate(labels)]
    return answer(app, title, lines, result, menu, told)
