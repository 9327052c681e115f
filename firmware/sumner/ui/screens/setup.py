"""The settings."""

from sumner.ui.kit import attempt, choose, run
from sumner.ui.screens.conditions import adjust

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    labels = "Sextant|Weather|Time|Units|Display|Journal|Self-test|Status|Apply to last fix"
    groups = (
        "ic eye horizon shore sigma"
        "|temp pressure|zone dut1 leap_seconds window_h|feet fahrenheit inches|light blank_s"
    )
    at = 0
    while True:
        at = yield from choose(app, "SETUP", labels, (), at)
        if at < 5:
            yield from attempt(app, _group, labels.upper().split("|")[at], groups.split("|")[at])
        else:
            yield from run(app, ("journal", "status:selftest", "status:about", "amend")[at - 5])


def _group(app: "App", title: str, keys: str) -> "Screen":
    # The light belongs to the handheld, and not to a practice problem.
    logbook = app.journal if "light" in keys else app.logbook

    def put(app: "App", key: str, value: "Any") -> bool:
        logbook.change(**{key: value or None if key == "sigma" else value})
        return True

    return adjust(app, title, lambda: keys, logbook.settings.get, put)
