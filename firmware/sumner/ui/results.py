"""A result: its warnings first, then its figures, its worksheet and what can be done with it."""

from sumner.nav.notation import show
from sumner.ui.kit import attempt, choose, say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from sumner.hints import Data, Worksheet
    from sumner.ui.app import App
    from sumner.ui.kit import Lines, Screen


def sheet(worksheet: "Worksheet") -> list[str]:
    return [label + "\t" + show(value, unit) for label, value, unit in worksheet]


def cautions(result: "Data", told: str = "") -> list[str]:
    messages = [each["message"] for each in result.get("warnings", ()) if each["code"] != told]
    return ["* " + text[:1].upper() + text[1:] for text in messages]


def report(
    app: "App",
    title: str,
    lines: "Lines",
    result: "Data",
    labels: "str | Sequence[str]" = (),
    action: "Callable[[App, int], object] | None" = None,
    told: str = "",
) -> "Screen":
    """Shows `lines` until BACK, or until `action(app, index of label)` returns something true.

    The result's `warnings` have to be paged through first, and stay flagged in the title.
    Those with the code `told` have had a page of their own.
    """
    labels = labels.split("|") if isinstance(labels, str) else list(labels)
    own, warnings = len(labels), cautions(result)
    if result.get("worksheet"):
        labels.append("Worksheet")
    if warnings:
        news = cautions(result, told)
        if news:
            heading = "%d WARNINGS" % len(news) if len(news) > 1 else "WARNING"
            yield from choose(app, heading + "\tOK: on", (), news)
        title += "\t!%d" % len(warnings)
        labels.append("Warnings")
    while True:
        at = yield from choose(app, title, labels, lines)
        if at is None or not labels:
            return None
        if action and at < own:
            found = yield from attempt(app, action, at)
            if found:
                return found
        elif at == own and result.get("worksheet"):
            yield from say(app, "WORKSHEET", sheet(result["worksheet"]))
        else:
            yield from say(app, "WARNINGS", warnings)
