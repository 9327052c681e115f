"""Bearings of the sky: the compass's error, the variation, and naming a body."""

from sumner.nav import notation
from sumner.nav.notation import east_west
from sumner.ui.fields import ask
from sumner.ui.forms import form
from sumner.ui.kit import choose
from sumner.ui.results import report
from sumner.ui.screens.planning.common import present
from sumner.ui.screens.planning.figures import body_row, track_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    labels = "Azimuth|Amplitude: centre on the horizon|Amplitude: true altitude 0°"
    at = yield from choose(app, "COMPASS CHECK", labels, "Key it as you take the bearing")
    values = present(app)
    values.update(horizon=(None, "visible", "celestial")[at], variation="model", body="Sun")
    table = (
        "bearing:Compass:bearing|body:Body:body|when:At:time|where::position|"
        "variation:Variation:model,chart"
    )
    yield from form(app, "AMPLITUDE" if at else "AZIMUTH", table, values, _error)


def _error(app: "App", values: "Data") -> "Screen":
    chart = None
    if values["variation"] == "chart":
        lines = ["The chart's variation"]
        chart = values["chart"] = yield from ask(
            app, "VARIATION", "lon", values.get("chart"), lines
        )
    result = app.work(
        "nav.planning.compass:compass_error",
        app.logbook.new_sight(values["when"], body=values["body"]),
        values["bearing"],
        track_of(app, values),
        app.almanac,
        values["horizon"],
        chart,
    )
    lines = [
        values["body"] + "\t" + notation.bearing(result["zn"], 1) + "T",
        "Compass\t" + notation.bearing(values["bearing"], 1) + "C",
        "Error\t" + east_west(result["error"]),
        "Variation\t" + east_west(result["variation"]),
        "Deviation\t" + east_west(result["deviation"]),
    ]
    yield from report(app, "COMPASS", lines, result)


def variation(app: "App") -> "Screen":
    def action(app: "App", values: "Data") -> "Screen":
        result = app.work("nav.planning.variation:variation", values["when"], values["where"])
        change, doubt = result["annual_change_arcmin"], result["doubt"]
        lines = [
            "#" + east_west(result["variation"]),
            "A year\t%s'%s" % (notation.number(abs(change)), "EW"[change < 0]),
            result["model"] + ("\t+/-%s°" % notation.number(doubt) if doubt else ""),
        ]
        return report(app, "VARIATION", lines, result)

    return form(app, "VARIATION", "where::position|when:Date:date", present(app), action)


def naming(app: "App") -> "Screen":
    def action(app: "App", values: "Data") -> "Screen":
        when = values["when"]
        result = app.work(
            "nav.planning.unknown_body:name_body",
            values["hs"],
            values["bearing"],
            when,
            app.almanac,
            track_of(app, values).dr(when),
            values["north"] != "true",
        )
        lines = ["\talt true mag"]
        for item in result["bodies"]:
            figures = "%d° %s" % (round(item["hc"]), notation.bearing(item["zn"]))
            lines.append(body_row(app, item["body"], figures, item["magnitude"]))
        return report(app, result["body"], lines, result)

    values = present(app)
    values["north"] = "true"
    table = (
        "hs:Altitude:0 90 0 °|bearing:Bearing:bearing|north:  which is:true,magnetic|"
        "when:At:time|where::position"
    )
    return form(app, "NAME A BODY", table, values, action)
