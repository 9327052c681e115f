"""The countdown to transit, and the latitude by meridian altitude."""

from sumner.nav import notation
from sumner.sky.instant import add_seconds
from sumner.ui.kit import choose, run
from sumner.ui.loader import load
from sumner.ui.screens.methods.common import edit, is_altitude, solve, step
from sumner.ui.screens.methods.countdown import predict, seconds_to, span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values = {"body": "Sun", "lower": False, "time": app.now(), "where": app.dr(), "limb": "lower"}
    table = "body:Body:body|lower:Below pole:flag|where::position|time:At:time"
    return edit(app, "TIME OF TRANSIT", table, values, _count_down)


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
    return (
        yield from load("ui.results:report")(app, title, lines, result, "Meridian altitude", action)
    )


def meridian(app: "App") -> "Screen":
    title, path = "MERIDIAN ALTITUDE", "meridian:meridian_latitude"
    sights = [(yield from step(app, "picking:pick_sight", title, is_altitude))]
    highest = None
    if _peaks_apart(app, path, sights):
        text = "The peak is not at transit. Which did you read?"
        highest = not (yield from choose(app, title, "The peak|At transit time", [text]))
    result = yield from solve(app, path, sights, highest=highest)
    return (yield from run(app, "methods.answer", title, result, "lat"))


def _peaks_apart(app: "App", path: str, sights: "list[Sight]") -> bool:
    """Apart from the screen, whose variables would hold the track and its code in memory."""
    track = app.logbook.track(sights[0].time)
    warnings = app.work("nav.methods." + path, sights, track, app.almanac)["warnings"]
    return any(warning["code"] == "highest_altitude" for warning in warnings)
