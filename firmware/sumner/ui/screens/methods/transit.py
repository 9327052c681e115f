"""The countdown to transit, and the latitude by meridian altitude."""

from sumner.nav import notation
from sumner.sky.instant import add_seconds, ms_between
from sumner.ui.kit import choose, run
from sumner.ui.loader import load
from sumner.ui.results import report
from sumner.ui.screens.methods.common import is_altitude, present, solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values = {"body": "Sun", "lower": False, "time": app.now(), "where": app.dr(), "limb": "lower"}
    table = "body:Body:body|lower:Below pole:flag|where::position|time:At:time"
    screen: Screen = load("ui.forms:form")(app, "TIME OF TRANSIT", table, values, _count_down)
    return screen


def predict(app: "App", values: "Data", grace: int) -> "Data":
    """The transit that the form asks for: the next, or one up to `grace` seconds past."""
    body, when = values["body"], values["time"]
    sight = app.logbook.new_sight(when, body=body)
    sight.limb = values["limb"] if body in ("Sun", "Moon") else None
    result: Data = app.work(
        "nav.methods.transit:next_transit",
        [sight],
        app.logbook.track(when),
        app.almanac,
        lower=values.get("lower", False),
        grace=grace,
        where=values["where"],
    )
    return result


def seconds_to(app: "App", when: "Instant") -> int:
    return (ms_between(app.now() or when, when) + 500) // 1000


def span(seconds: int) -> str:
    """4:05 or 1:04:05."""
    minutes, seconds = divmod(abs(seconds), 60)
    return ("%d:%02d" % divmod(minutes, 60) if minutes > 59 else str(minutes)) + ":%02d" % seconds


def _count_down(app: "App", values: "Data") -> "Screen":
    result = predict(app, values, 1800)
    when, zone = result["time"], app.logbook.settings["zone"]
    rows = ["%s UTC\t+/-%ds" % (notation.clock(when), min(result["uncertainty_s"] + 0.5, 9999))]
    if zone:
        rows.append(notation.clock(add_seconds(when, -3600 * zone)) + " zone time")
    limb = " LL" * (result["body"] in ("Sun", "Moon"))
    rows.append(
        "Hs %s%s\t%s" % (notation.angle(result["hs"]), limb, notation.bearing(result["zn"]))
    )
    if result["highest"]:
        name = "Lowest" if result["lower"] else "Highest"
        rows.append(name + "\t" + notation.clock(result["highest"]))

    def lines() -> list[str]:
        if not app.now():
            return rows
        seconds = seconds_to(app, when)
        if abs(seconds) < 120:
            app.wake()
        return [("#in %s" if seconds >= 0 else "#%s ago") % span(seconds)] + rows

    def action(app: "App", at: int) -> "Screen":
        return run(app, "methods.transit:meridian")

    title = "TRANSIT " + result["body"]
    return report(app, title, lines, result, "Meridian altitude", action)


def meridian(app: "App") -> "Screen":
    title, path = "MERIDIAN ALTITUDE", "meridian:meridian_latitude"
    sights = [(yield from load("ui.picking:pick_sight")(app, title, is_altitude))]
    track = app.logbook.track(sights[0].time)
    warnings = app.work("nav.methods." + path, sights, track, app.almanac)["warnings"]
    highest = None
    if any(warning["code"] == "highest_altitude" for warning in warnings):
        text = "The peak is not at transit. Which did you read?"
        highest = not (yield from choose(app, title, "The peak|At transit time", [text]))
    result = yield from solve(app, path, sights, highest=highest)
    return (yield from present(app, title, result, "lat"))
