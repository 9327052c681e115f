"""The fix from a noon series."""

import json

from sumner.errors import DeviceError
from sumner.nav import notation
from sumner.nav.warning import warn
from sumner.ui.kit import run
from sumner.ui.results import report
from sumner.ui.screens.home import place
from sumner.ui.screens.methods.answer import axes, offer
from sumner.ui.screens.methods.common import solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", sights: "list[Sight]") -> "Screen":
    """Empties `sights`, to leave room. Returns True once the fix is taken as the DR."""
    ids = [sight.id for sight in sights]
    while True:
        then = yield _show(app, sights, ids)
        found = yield from run(app, *then)
        if found and then[0] != "verdict":
            return True
        # The verdict hands on to the sight's own page, which tells of a deletion.
        if isinstance(found, tuple) and (yield from run(app, *found)):
            ids.remove(found[1])
        sights = [app.logbook.sight(id) for id in ids]


def _show(app: "App", sights: "list[Sight]", ids: list[int]) -> "Screen":
    """Returns the screen to open once the result has been let go."""
    doubt = app.doubt(sights[-1].time)
    result = yield from solve(app, "noon_series:series_fix", sights, clock_doubt=doubt)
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
    labels = ["Plot"] + offer(result)
    own = len(labels)
    # The doubtful sights, packed as the fix's screen packs them.
    doubts: Data = {"sights": [], "mends": {}}
    for id, entry in zip(ids, result["sights"]):
        if (entry["suggestions"] or not entry["used"]) and len(labels) < 6:
            mends = [(mend["text"], mend["changes"]) for mend in entry["suggestions"]]
            doubts["mends"][len(labels) - own] = mends
            row = [id, 0, entry["used"], 0, 0, 0, entry["residual_arcmin"]]
            doubts["sights"].append(json.dumps(row))
            labels.append("Check\t" + notation.clock(entry["time"]))
    del result["sights"], result["curve"]

    def action(app: "App", at: int) -> "Screen":
        if at >= own:
            return "verdict", doubts, {}, at - own
        if at:
            return "reckoning:adopt", result["time"], result["lat"], result["lon"]
        while not (yield frame):
            pass

    return (yield from report(app, title, lines, result, labels, action))
