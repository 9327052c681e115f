"""The compass's error by a bearing of the sky, and the variation."""

from sumner.nav import notation
from sumner.nav.notation import east_west
from sumner.nav.planning.compass import compass_error
from sumner.nav.planning.variation import variation
from sumner.ui.fields import ask
from sumner.ui.forms import fill_in
from sumner.ui.kinds import BEARING, BODY, DATE, LONGITUDE, POSITION, TIME, Choice, Field
from sumner.ui.kit import pick
from sumner.ui.results import answer
from sumner.ui.screens.planning.vessel import Whereabouts, here

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_HORIZONS = (
    ("Azimuth", None),
    ("Amplitude: centre on the horizon", "visible"),
    ("Amplitude: true altitude 0°", "celestial"),
)


def start(app: "Station") -> "Screen[None]":
    horizon = yield from pick(app, "COMPASS CHECK", _HORIZONS, "Key it as you take the bearing")
    bearing, body = Field("Compass", BEARING), Field("Body", BODY, "Sun")
    time, where = Field("At", TIME, app.now()), Whereabouts(app)
    source = Field("Variation", Choice(("model", "chart")), "model")
    charted = None

    def show(app: "Station") -> "Screen[None]":
        nonlocal charted
        chart = None
        if source.value == "chart":
            lines = ["The chart's variation"]
            chart = charted = yield from ask(app, "VARIATION", LONGITUDE, charted, lines)
        app.busy()
        sight = app.logbook.new_sight(time.value, body=body.value)
        result = compass_error(sight, bearing.value, where.track(app), app.almanac, horizon, chart)
        lines = [
            body.value + "\t" + notation.bearing(result["zn"], 1) + "T",
            "Compass\t" + notation.bearing(bearing.value, 1) + "C",
            "Error\t" + east_west(result["error"]),
            "Variation\t" + east_west(result["variation"]),
            "Deviation\t" + east_west(result["deviation"]),
        ]
        yield from answer(app, "COMPASS", lines, result)

    fields = bearing, body, time, where.field, source
    yield from fill_in(app, "AMPLITUDE" if horizon else "AZIMUTH", fields, show)


def model_variation(app: "Station") -> "Screen[object]":
    where, date = Field("", POSITION, here(app)), Field("Date", DATE, app.now())

    def show(app: "Station") -> "Screen[object]":
        app.busy()
        result = variation(date.value, where.value)
        change, doubt = result["annual_change_arcmin"], result["doubt"]
        lines = [
            "#" + east_west(result["variation"]),
            "A year\t%s'%s" % (notation.number(abs(change)), "W" if change < 0 else "E"),
            result["model"] + ("\t+/-%s°" % notation.number(doubt) if doubt else ""),
        ]
        return answer(app, "VARIATION", lines, result)

    return fill_in(app, "VARIATION", (where, date), show)
