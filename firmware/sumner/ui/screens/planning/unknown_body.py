"""Naming a body from its rough altitude and bearing."""

from sumner.nav import notation
from sumner.nav.planning.unknown_body import name_body
from sumner.ui.forms import fill_in
from sumner.ui.kinds import BEARING, TIME, Choice, Field, Number
from sumner.ui.results import answer
from sumner.ui.screens.planning.vessel import Whereabouts, body_row

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def start(app: "Station") -> "Screen[object]":
    altitude, bearing = Field("Altitude", Number(0, 90, 0, "°")), Field("Bearing", BEARING)
    north = Field("  which is", Choice(("true", "magnetic")), "true")
    time, where = Field("At", TIME, app.now()), Whereabouts(app)

    def show(app: "Station") -> "Screen[object]":
        app.busy()
        when, magnetic = time.value, north.value == "magnetic"
        place = where.at(app, when)
        result = name_body(altitude.value, bearing.value, when, app.almanac, place, magnetic)
        lines = ["\talt true mag"]
        for item in result["bodies"]:
            figures = "%d° %s" % (round(item["hc"]), notation.bearing(item["zn"]))
            lines.append(body_row(app, item["body"], figures, item["magnitude"]))
        return answer(app, result["body"], lines, result)

    return fill_in(app, "NAME A BODY", (altitude, bearing, north, time, where.field), show)
