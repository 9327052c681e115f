"""The bodies that will serve for a lunar in the next 24 hours."""

from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.kinds import POSITION, TIME
from sumner.ui.kit import attempt, choose, say
from sumner.ui.naming import hours_minutes
from sumner.ui.results import cautions
from sumner.ui.screens.lunars import taking

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.lunars.hints import LunarBody
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def start(app: "Station") -> "Screen[None]":
    when = app.now() or (yield from ask(app, "ROUGH TIME", TIME))
    where = app.position(when) or (yield from ask(app, "ROUGH POSITION", POSITION))
    app.busy()
    from sumner.nav.lunars.bodies import suitable_bodies

    result = suitable_bodies(when, where, app.almanac)
    bodies = result["bodies"]
    if not bodies:
        yield from say(app, "LUNAR BODIES", cautions(result))
        return
    at = 0
    while True:
        at = yield from choose(app, "LUNAR BODIES", [_label(body) for body in bodies], (), at)
        yield from attempt(app, taking.start, bodies[at]["body"])


def _label(body: "LunarBody") -> str:
    return "%s\t%s\n%s\t%s'/h\n%s-%s UTC" % (
        body["body"],
        body["limb"],
        notation.angle(body["distance"]),
        notation.number(body["rate_arcmin_h"], 0, "+"),
        hours_minutes(body["time"]),
        hours_minutes(body["until"]),
    )
