"""The score for a practice fix, worked on the handheld or on paper."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", problem: "Data", paper: bool) -> "Screen":
    when = problem["time"]
    if paper:
        lines = ["At %s UTC" % notation.clock(when)]
        where = yield from ask(app, "YOUR FIX", "position", None, lines)
    else:
        fixes = app.logbook.fixes(1)
        if not fixes:
            raise InputError("there is no fix yet: key the sights, then choose Fix")
        when, where = fixes[0]["time"], (fixes[0]["lat"], fixes[0]["lon"])
    result = app.work("nav.planning.practice:score", problem, where, when, app.almanac)
    miles = notation.number(result["distance_nm"])
    lines = [
        "You were at",
        notation.position(result["lat"], result["lon"]),
        "Fix\t%s nm %s" % (miles, notation.bearing(result["bearing"])),
        "Best possible\t" + notation.show(result["best_nm"], "nm"),
    ]
    yield from report(app, "SCORE %d of 100" % result["score"], lines, result)
