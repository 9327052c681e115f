"""The almanac's figures for one body."""

from sumner.nav.sphere import altitude_azimuth
from sumner.sky.instant import HOUR_MS, add_ms
from sumner.sky.page import read_page
from sumner.ui.forms import fill_in
from sumner.ui.kinds import BODY, TIME, Field
from sumner.ui.kit import pick
from sumner.ui.naming import stamp
from sumner.ui.results import sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Worksheet
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def start(app: "Station") -> "Screen[None]":
    body, time = Field("Body", BODY), Field("UTC", TIME, app.now())

    def look_up(app: "Station") -> "Screen[None]":
        while True:
            lines = [stamp(time.value)] + sheet(_figures(app, body.value, time.value))
            steps = ("An hour later", HOUR_MS), ("An hour earlier", -HOUR_MS)
            time.value = add_ms(time.value, (yield from pick(app, body.value, steps, lines)))

    return fill_in(app, "ALMANAC", (body, time), look_up, "Look it up")


def _figures(app: "Station", body: str, when: "Instant") -> "Worksheet":
    app.busy()
    figures = read_page(app.almanac, when, [body])
    row = figures["bodies"][body]
    lines: "Worksheet" = [
        ("GHA", row["gha"], "circle"),
        ("Dec", row["dec"], "lat"),
        ("SHA", row["sha"], "circle"),
        ("GHA Aries", figures["aries"], "circle"),
    ]
    if row["hp_arcmin"]:
        lines += [("SD", row["sd_arcmin"], "'"), ("HP", row["hp_arcmin"], "'")]
    lines.append(("Magnitude", row["magnitude"], ""))
    if body == "Sun":
        lines.append(("Eq of time", figures["equation_of_time_s"], "seconds"))
    if body == "Moon":
        moon = figures["moon"]
        lines.append(("%d%% lit" % (moon["lit"] * 100 + 0.5), moon["name"], "text"))
    where = app.position(when)
    if where:
        hc, zn = altitude_azimuth(*where, row["gha"], row["dec"])
        lines += [("Hc at DR", hc, "angle"), ("Zn", zn, "bearing")]
    return lines
