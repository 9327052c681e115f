"""The star plan's pages, made when wanted so that a sight has room to be taken on top of them."""

from sumner.nav import notation
from sumner.nav.reduction import predict
from sumner.sky.instant import add_ms, ms_between
from sumner.ui.loader import load
from sumner.ui.screens.planning.figures import body_row, local, minute, track_of, zone_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.ui.app import App
    from sumner.ui.frame import Frame


def plan(app: "App", values: "Data") -> "tuple[str, Instant, Instant]":
    """The title, and the start and end of the time for stars. The rest is put in `values`."""
    first = last = when = values["when"]
    if values["twilight"]:
        window = load("nav.planning.day:star_time")(when, track_of(app, values), app.almanac)
        first, last = window["start"], window["end"]
        when = when if when > first else window["best"]
    values["time"], zone = when, app.logbook.settings["zone"]
    result = _work(app, values)
    app.plan = result["best"]
    if not app.practice:
        app.until = add_ms(last, 7_200_000)
    magnitudes = {item["body"]: item["magnitude"] for item in result["bodies"]}
    values["best"] = [(body, magnitudes[body]) for body in app.plan]
    span = minute(first, zone) + ("-" + minute(last, zone)) * (first != last)
    values["lines"] = ["* " + warning["message"] for warning in result["warnings"]]
    values["lines"].append(span + "\t" + zone_name(zone))
    return "STARS " + notation.date(local(when, zone)), first, last


def presets(app: "App", values: "Data", when: "Instant") -> str:
    where = track_of(app, values).dr(when) or values["where"]
    recent = app.logbook.recent(0, 12)
    shot = [sight.body for sight in recent if abs(ms_between(when, sight.time)) < 5_400_000]
    lines = values["lines"] + ["at " + _heading(app, when)]
    for body, magnitude in values["best"]:
        hs, zn = predict(app.logbook.new_sight(when, body=body), app.almanac, where)
        lines.append(body + "\tshot" if body in shot else _row(app, body, hs, zn, magnitude))
    return "\n".join(lines)


def every(app: "App", values: "Data") -> tuple[str, str]:
    lines = []
    for item in _work(app, values)["bodies"]:
        name = item["body"] + (" " + item["limb"][0].upper() if "limb" in item else "")
        lines.append(_row(app, name, item["hs"], item["zn"], item["magnitude"]))
    return _heading(app, values["time"]), "\n".join(lines)


def working(app: "App", values: "Data") -> tuple[str, list[str]]:
    return "WORKSHEET", load("ui.results:sheet")(_work(app, values)["worksheet"])


def sky(app: "App", values: "Data") -> "Frame":
    """The zenith in the middle and the horizon round the edge."""
    best, polar = [body for body, _ in values["best"]], load("ui.plot:polar")
    lines = ["%d %s" % (i + 1, body[:7]) for i, body in enumerate(best)]
    plot = load("ui.plot:Plot")(app, "SKY\tnorth up", lines)
    plot.scale(90)
    plot.ellipse(0, 0, 90, 90)
    for bearing in range(0, 360, 90):
        plot.line(*(polar(bearing, 80) + polar(bearing, 90)))
    for item in _work(app, values)["bodies"]:
        x, y = polar(item["zn"], 90 - item["hc"])
        if item["body"] in best:
            plot.point(x, y, 1, True)
            plot.label(x, y, str(best.index(item["body"]) + 1))
        else:
            plot.point(x, y, 2 if "limb" in item else int(item["magnitude"] < 1), "limb" in item)
    frame: "Frame" = plot.frame
    return frame


def _work(app: "App", values: "Data") -> "Data":
    when = values["time"]
    sight, where = app.logbook.new_sight(when), track_of(app, values).dr(when)
    result: "Data" = load("nav.planning.stars:plan_stars")(
        sight, app.almanac, where, int(values["count"])
    )
    return result


def _heading(app: "App", when: "Instant") -> str:
    return minute(when, app.logbook.settings["zone"]) + "\tHs  Zn mag"


def _row(app: "App", name: str, hs: float, zn: float, magnitude: float) -> str:
    """The preset is to a whole minute."""
    text = "-" * (hs < 0) + "%d°%02d " % divmod(round(abs(hs) * 60), 60)
    return body_row(app, name, text + notation.bearing(zn)[:3], magnitude)
