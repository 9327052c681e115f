"""The position from two altitudes, with no longitude to start from."""

from sumner.nav import notation
from sumner.ui.naming import axes, place
from sumner.ui.picking import pick_sights, recent
from sumner.ui.results import answer
from sumner.ui.screens.methods.steps import begin, is_altitude, solve, use_as_dr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.methods.hints import Coordinate
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_TITLE = "TWO ALTITUDES"


def start(app: "Station") -> "Screen[object]":
    newest = [sight.id for sight in recent(app, is_altitude)[:2]]
    sights = yield from pick_sights(app, _TITLE, is_altitude, lambda sight, _: sight.id in newest)

    def work(bore: "str | None") -> "Coordinate":
        track, doubt = begin(app, sights), app.doubt(sights[-1].time)
        from sumner.nav.methods.two_altitudes import two_altitudes

        return two_altitudes(sights, track, app.almanac, None, bore, doubt)

    result = yield from solve(app, work)
    lines = place(app, result["lat"], result["lon"] or 0.0) + [axes(result["ellipse"])]
    for other in result["solutions"][1:]:
        lines.append("!or, as likely:" if "alternative" in result else "Other solution:")
        lines.append(notation.position(other["lat"], other["lon"] or 0.0))
    lines.append("at %s UTC" % notation.clock(result["time"]))
    return (yield from answer(app, _TITLE, lines, result, use_as_dr(result)))
