"""The current: its set and drift from a DR and a fix, and steering in it."""

from sumner.nav import notation
from sumner.sky.instant import ms_between
from sumner.ui.forms import form
from sumner.ui.kit import attempt, choose, run
from sumner.ui.loader import load
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    # Shared by the three, so that a current once found need not be keyed again.
    values: "Data" = {}
    at = 0
    while True:
        labels = "Set and drift|Course to steer|Course made good"
        at = yield from choose(app, "CURRENT", labels, (), at)
        if not at and "fix" not in values:
            yield from attempt(app, _last_fix, values)
        yield from attempt(app, _steer if at else _find, values, at)


def _last_fix(app: "App", values: "Data") -> None:
    """Offers the last fix, and the DR as it stood before that fix was taken for the new one."""
    for fix in app.logbook.fixes(1):
        values["fix"], when = (fix["lat"], fix["lon"]), fix["time"]
        for dr in load("logbook.timeline:latest")(app.logbook.journal, "d", 0, 6):
            if dr["time"] < when:
                track = app.logbook.track(dr["time"])
                values["dr"] = track.carry((dr["lat"], dr["lon"]), dr["time"], when)
                values["hours"] = ms_between(dr["time"], when) / 3_600_000
                break


def _find(app: "App", values: "Data", at: int) -> "Screen":
    def action(app: "App", values: "Data") -> "Screen":
        path = "nav.sailings.current:set_and_drift"
        result = app.work(path, values["dr"], values["fix"], values["hours"])
        values.update(set=result["set"] or 0, drift=result["drift"])
        lines = [
            "Set\t" + notation.show(result["set"], "bearing"),
            "Drift\t" + notation.show(result["drift"], "kn"),
            "DR to fix\t" + notation.show(result["distance_nm"], "nm"),
        ]
        return report(app, "CURRENT", lines, result)

    table = "dr:DR:position|fix:Fix:position|hours:DR ran for:0 999 1 h"
    return form(app, "SET AND DRIFT", table, values, action)


def _steer(app: "App", values: "Data", at: int) -> "Screen":
    key = "course" if at == 1 else "heading"

    def action(app: "App", values: "Data") -> "Screen":
        path = "nav.sailings.current:" + ("course_to_steer" if at == 1 else "made_good")
        result = app.work(path, values[key], values["speed"], values["set"], values["drift"])
        lines = [
            "Steer\t" + notation.bearing(result["heading"], 1),
            "Makes good\t" + notation.show(result["course"], "bearing"),
            "Over ground\t" + notation.show(result["speed"], "kn"),
        ]
        return report(
            app,
            "CURRENT, true",
            lines,
            result,
            "Time of arrival",
            lambda app, at: run(app, "planning.arrival", None, result["speed"]),
        )

    table = "course:To make good" if at == 1 else "heading:Steering"
    table += ":bearing|speed:In the water:0 999 1 kn|set:Set:bearing|drift:Drift:0 99 1 kn"
    return form(app, "CURRENT, true", table, values, action)
