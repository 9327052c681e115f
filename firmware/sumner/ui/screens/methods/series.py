"""The fix from a noon series."""

from sumner.errors import DeviceError
from sumner.nav import notation
from sumner.nav.warning import warn
from sumner.ui.kit import run
from sumner.ui.results import report
from sumner.ui.screens.home import place
from sumner.ui.screens.methods.answer import adopt, axes, offer
from sumner.ui.screens.methods.common import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", sights: "list[Sight]") -> "Screen":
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
    frame = yield from run(app, "methods.curve", title, result)
    del result["sights"], result["curve"]

    def action(app: "App", at: int) -> "Screen":
        if at:
            return (yield from adopt(app, result))
        while not (yield frame):
            pass

    return (yield from report(app, title, lines, result, ["Plot"] + offer(result), action))
