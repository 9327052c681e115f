"""The time of arrival."""

from sumner.nav import notation
from sumner.ui.forms import form
from sumner.ui.results import report
from sumner.ui.screens.planning.common import present
from sumner.ui.screens.planning.figures import local, minute, zone_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", miles: "float | None" = None, speed: float = 0) -> "Screen":
    def action(app: "App", values: "Data") -> "Screen":
        path = "nav.sailings.arrival:arrival"
        result = app.work(path, values["miles"], values["speed"], values["when"])
        days, minutes = divmod(round(result["hours"] * 60), 1440)
        lines = ["Takes\t" + "%d d " % days * bool(days) + "%d h %02d" % divmod(minutes, 60)]
        for zone in sorted({0, app.logbook.settings["zone"]}, key=abs):
            day = notation.date(local(result["time"], zone))
            lines.append("%s %s\t%s" % (day[5:], minute(result["time"], zone), zone_name(zone)))
        return report(app, "ARRIVAL", lines, result)

    when = present(app)["when"]
    speed = speed or (app.logbook.present(when).motion(when)[1] if when else 0)
    values = {"miles": miles, "speed": speed or None, "when": when}
    table = "miles:To go:0 21600 1 nm|speed:Speed:0 999 1 kn|when:From:time"
    return form(app, "ARRIVAL", table, values, action)
