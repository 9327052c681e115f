"""Choosing a practice problem, and setting it out in the scratch logbook."""

import os

from sumner.errors import DeviceError
from sumner.logbook.book import Logbook
from sumner.ui.forms import form
from sumner.ui.kit import choose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    """Turns practice on, and returns the problem."""
    folder = app.board.folder + "/practice"
    # All that is kept: a version, and the number, day, kind and scatter that set it again.
    kept = Logbook(folder).recall("problem")
    labels = kept and kept[0] == 1 and "Go on with no. %d|New problem" % kept[1]
    new = not labels or (yield from choose(app, "PRACTICE", labels))
    if new:
        values: "Data" = {
            "kind": "stars",
            "scatter": 1.0,
            "number": app.ticks % 9999 + 1,
            "when": app.now(),
        }
        table = (
            "kind:Bodies:stars,sun|scatter:Scatter:0 9.9 1 '|number:Number:1 9999 0|when:Date:date"
        )
        yield from form(app, "PRACTICE", table, values, lambda *_: True, "Set the problem")
        kept = [
            1,
            int(values["number"]),
            values["when"][0],
            values["kind"],
            round(values["scatter"] * 10),
        ]
        _wipe(folder)
    _, number, day, kind, tenths = kept
    logbook = Logbook(folder)
    # First, so that the almanac follows the scratch logbook's settings.
    app.practise(logbook, (day, 0))
    problem = app.work(
        "nav.planning.practice:set_problem", number, (day, 0), kind, tenths / 10, app.almanac
    )
    problem["number"], when, sight = number, problem["time"], problem["sights"][0]
    app.practise(logbook, when)
    if new:
        logbook.change(ic=sight.ic, eye=sight.eye, sigma=sight.sigma)
        logbook.set_dr(when, *problem["dr"])
        logbook.add_leg(sight.time, problem["course"], problem["speed"])
        logbook.keep("problem", kept)
    return problem


def _wipe(folder: str) -> None:
    try:
        names = os.listdir(folder)
    except OSError:
        return
    try:
        # The page that names the problem goes first, so that half of one is never taken up again.
        for name in sorted(names, key=lambda name: name[0] not in "kK"):
            os.remove(folder + "/" + name)
    except OSError:
        raise DeviceError("the last problem cannot be cleared from storage")
