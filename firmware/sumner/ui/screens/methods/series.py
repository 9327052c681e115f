"""The fix from a noon series, and the plot of its curve."""

from sumner.errors import DeviceError
from sumner.nav import notation
from sumner.nav.warning import warn
from sumner.ui.kit import menu
from sumner.ui.plot import Plot
from sumner.ui.results import report
from sumner.ui.screens.home import place
from sumner.ui.screens.methods.common import adopt, axes, offer, pick, solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    table = "Take the three runs=methods.runs|From the journal=methods.series:recent"
    return menu(
        app, "NOON SERIES", table, "A fix from an hour's sights of one body round its transit."
    )


def recent(app: "App") -> "Screen":
    yield from fix(app, (yield from pick(app, "NOON SERIES", 150)))


def fix(app: "App", sights: "list[Sight]") -> "Screen":
    """Empties `sights`, to leave room. Returns True once the fix is taken as the DR."""
    doubt = app.doubt(sights[-1].time)
    result = yield from solve(app, "series:series_fix", sights, clock_doubt=doubt)
    sights.clear()
    lines = place(app, result["lat"], result["lon"])
    other = result.get("alternative")
    try:
        if other:
            lines += ["!or, as likely:"] + place(app, other["lat"], other["lon"])
        else:
            app.logbook.add_fix(result)
    except DeviceError as error:
        warn(result["warnings"], "unsaved", "This fix is not saved: %s" % error)
    used = [entry["used"] for entry in result["sights"]]
    lines += [axes(result), "%d of %d sights" % (sum(used), len(used))]
    title = "TRANSIT " + notation.clock(result["time"])
    plot = draw(app, title, result)
    del result["sights"], result["curve"]

    def action(app: "App", at: int) -> "Screen":
        if at:
            return (yield from adopt(app, result))
        while not (yield from plot.show()):
            pass

    return (yield from report(app, title, lines, result, ["Plot"] + offer(result), action))


def draw(app: "App", title: str, result: "Data") -> Plot:
    """Altitude against time. The upright is the transit, and a sight left out is a box."""
    plot, curve = Plot(app, title), result["curve"]
    entries = [entry for entry in result["sights"] if entry["ho"] is not None]
    heights = [point["ho"] for point in curve + entries if point.get("used", True)]
    low, high = min(heights), max(heights)
    plot.span(curve[0]["minutes"], low, curve[-1]["minutes"], high)
    for a, b in zip(curve, curve[1:]):
        plot.line(a["minutes"], a["ho"], b["minutes"], b["ho"])
    plot.line(0, low, 0, (low + 2 * high) / 3)
    for entry in entries:
        out = not entry["used"]
        plot.point(entry["minutes"], max(low, min(high, entry["ho"])), 1 + out, out)
    return plot
