"""The day's twilight, and the rising and setting of each body, in zone time and UTC."""

from sumner.nav import notation
from sumner.sky.instant import add_seconds
from sumner.ui.kit import attempt, choose, say
from sumner.ui.loader import load
from sumner.ui.screens.planning.common import at_once, present

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values = present(app)
    if not values["where"]:
        values["where"] = yield from load("ui.fields:ask")(app, "THE DAY", "position")
    # A handheld that is left on UTC still wants the local day.
    zone = values["zone"] = app.logbook.settings["zone"] or round(-values["where"][1] / 15)
    values["date"] = values["when"] and (add_seconds(values["when"], -3600 * zone)[0], 0)
    table = "date:Date:date|zone:Zone:hours|where::position"
    yield from at_once(app, "THE DAY", table, values, _show)


def _show(app: "App", values: "Data") -> "Screen":
    path, lines = "ui.screens.planning.day_lines:", None
    while True:
        lines = lines or app.work(path + "sun", app, values)
        title = notation.date(values["date"])[5:] + "\tzone    UTC"
        at = yield from choose(
            app, title, "Moon|Planets|Next day|Other day or place|Worksheets", lines
        )
        if at < 2:
            yield from say(app, title, app.work(path + "others", app, values, at))
        elif at == 2:
            values["date"], lines = (values["date"][0] + 1, 0), None
        elif at == 3:
            return
        else:
            at = yield from attempt(app, choose, "WORKSHEET", "Sun|Moon|Venus|Mars|Jupiter|Saturn")
            if at is not None:
                yield from say(app, "WORKSHEET", app.work(path + "working", app, values, at))
