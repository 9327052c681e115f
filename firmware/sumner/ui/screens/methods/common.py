"""How every method's screen picks sights, asks which way the body bore, and shows the answer."""

from sumner.nav import notation
from sumner.sky.instant import ms_between
from sumner.ui.kit import choose, run
from sumner.ui.loader import load
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def is_altitude(sight: "Sight") -> bool:
    return sight.kind == "altitude" and sight.use is not False


def pick(
    app: "App", title: str, minutes: int, wanted: "Callable[[Sight], Any]" = is_altitude
) -> "Screen":
    """Sights from the journal. Those of the newest one's body, so near it in time, start chosen."""

    def ticked(sight: "Sight", newest: "Sight") -> bool:
        near = abs(ms_between(sight.time, newest.time)) <= minutes * 60_000
        return near and sight.body == newest.body

    screen: Screen = load("ui.picking:pick_sights")(app, title, wanted, ticked)
    return screen


def solve(app: "App", path: str, sights: "list[Sight]", **options: "Any") -> "Screen":
    """A method's result. Where two answers fit, the navigator is asked what would tell."""
    track = app.logbook.track(sights[0].time)
    result = app.work("nav.methods." + path, sights, track, app.almanac, **options)
    found = result.get("lines", [result])[0]
    other = found.get("alternative")
    if not other:
        return result
    a, b = found["zn"], other["zn"]
    key, text = "bore", "Which way did %s bear?" % found["body"]
    if found.get("lower") != other.get("lower", found.get("lower")):
        key, text, table = "lower", "Which transit was it?", "Above the pole|Below the pole"
    elif (90 < a < 270) != (90 < b < 270):
        table = "North\t%s|South\t%s" % _bearings(a, b, 90 < a < 270)
    elif (a < 180) != (b < 180):
        table = "East\t%s|West\t%s" % _bearings(a, b, b < 180)
    else:
        return result
    # OK alone must not choose.
    at = yield from choose(app, "TWO ANSWERS FIT", table + "|Not sure", [text], 2)
    if at == 2:
        return result
    options[key] = table.lower().split("|")[at].split()[0] if key == "bore" else bool(at)
    return app.work("nav.methods." + path, sights, track, app.almanac, **options)


def _bearings(a: float, b: float, swap: bool) -> tuple[str, str]:
    return notation.bearing(b if swap else a), notation.bearing(a if swap else b)


def present(app: "App", title: str, result: "Data", key: str) -> "Screen":
    """A latitude or a longitude, as `key` says. Returns True once it is taken into the DR."""
    lines = ["#" + notation.show(result[key], key)]
    if "alternative" in result:
        lines += ["!or, as likely:", "#" + notation.show(result["alternative"][key], key)]
    lines.append(within(result))
    if result.get("dr_effect", 0) > 0.05:
        lines.append(
            "if %s within %d nm" % ("lon" if key == "lat" else "lat", result["dr_doubt_nm"])
        )
    lines.append("at %s UTC" % notation.clock(result["time"]))
    if "zn" in result:
        lines.append(result["body"] + "\tZn " + notation.bearing(result["zn"], 1))
    return report(app, title, lines, result, offer(result), lambda app, at: adopt(app, result))


def within(result: "Data") -> str:
    return "95%% within %s nm" % notation.number(result["uncertainty_nm"])


def axes(result: "Data") -> str:
    ellipse = result["ellipse"]
    return "95%%: %.1f x %.1f nm" % (ellipse["major_nm"], ellipse["minor_nm"])


def offer(result: "Data") -> list[str]:
    """Only one whole position can become the DR."""
    return [] if "alternative" in result or result["lon"] is None else ["Use as DR"]


def adopt(app: "App", result: "Data") -> "Screen":
    return run(app, "reckoning:adopt", result["time"], result["lat"], result["lon"])


def given(app: "App", title: str, path: str, sights: "list[Sight]", key: str) -> "Screen":
    """Asks for the coordinate that is taken as known, by default the DR's, and finds `key`."""
    when, axis = sights[-1].time, key == "lat"
    where = app.dr(when)
    default = where and where[axis]

    def answer(app: "App", values: "Data") -> "Screen":
        known = None if values["known"] == default else values["known"]
        result = yield from solve(
            app, path, sights, known=known, doubt=values["doubt"], clock_doubt=app.doubt(when)
        )
        return (yield from present(app, title, result, key))

    table = "known:%s|doubt:Good to:0 999 0 nm" % ("Lon:lon" if axis else "Lat:lat")
    values = {"known": default, "doubt": 20}
    screen: Screen = load("ui.forms:form")(app, title, table, values, answer)
    return screen
