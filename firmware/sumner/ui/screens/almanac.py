"""The almanac's figures for one body."""

from sumner.nav.sphere import altitude_azimuth
from sumner.sky.instant import add_ms
from sumner.ui.fields import spell
from sumner.ui.forms import form
from sumner.ui.kit import choose
from sumner.ui.results import sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Worksheet
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    return form(
        app, "ALMANAC", "body:Body:body|when:UTC:time", {"when": app.now()}, _page, "Look it up"
    )


def _page(app: "App", values: "Data") -> "Screen":
    body = values["body"]
    while True:
        when = values["when"]
        page = app.work("sky.page:read_page", app.almanac, when, [body])
        row = page["bodies"][body]
        lines: Worksheet = [
            ("GHA", row["gha"], "circle"),
            ("Dec", row["dec"], "lat"),
            ("SHA", row["sha"], "circle"),
            ("GHA Aries", page["aries"], "circle"),
        ]
        if row["hp_arcmin"]:
            lines += [("SD", row["sd_arcmin"], "'"), ("HP", row["hp_arcmin"], "'")]
        lines.append(("Magnitude", row["magnitude"], ""))
        if body == "Sun":
            lines.append(("Eq of time", page["equation_of_time_s"], "seconds"))
        if body == "Moon":
            moon = page["moon"]
            lines.append(("%d%% lit" % (moon["lit"] * 100 + 0.5), moon["name"], "text"))
        where = app.dr(when)
        if where:
            hc, zn = altitude_azimuth(where[0], where[1], row["gha"], row["dec"])
            lines += [("Hc at DR", hc, "angle"), ("Zn", zn, "bearing")]
        labels = "An hour later|An hour earlier"
        at = yield from choose(app, body, labels, [spell("time", when)] + sheet(lines))
        values["when"] = add_ms(when, -3_600_000 if at else 3_600_000)
