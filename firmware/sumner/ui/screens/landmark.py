"""Entering a line that is not a sight: a landmark's bearing or range, a parallel or a meridian."""

from sumner.ui.forms import form
from sumner.ui.kit import attempt, choose, run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values: "Data" = {}  # the landmark is kept, for its range or a second bearing
    at = 0
    while True:
        labels = "Landmark bearing|Landmark range|Known latitude|Known longitude"
        at = yield from choose(app, "OTHER LINES", labels, [app.note] * bool(app.note), at)
        values.update(time=app.now(), value=None)
        kind = values["kind"] = labels.split("|")[at].split()[1]
        fields = "True bearing:bearing|Range:0 300 2 nm|Latitude:lat|Longitude:lon"
        table = "value:%s|%stime:At:time" % (
            fields.split("|")[at],
            "where:Mark:position|" * (at < 2),
        )
        yield from attempt(app, form, kind.upper(), table, values, _save, "Save")


def _save(app: "App", values: "Data") -> "Screen":
    kind, when = values["kind"], (yield from run(app, "dating", values["time"]))
    if not when:
        return False
    sight = app.logbook.new_sight(when, kind=kind, value=values["value"])
    if kind == "bearing" or kind == "range":
        sight.mark_lat, sight.mark_lon = values["where"]
    app.logbook.add(sight)
    app.note = "Saved " + kind
    return True
