"""A sight worked as on paper: from a whole-degree position, or by Ageton's table."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.kit import attempt, choose
from sumner.ui.picking import finished, intercept, name
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", id: int) -> "Screen":
    sight = app.logbook.sight(id)
    if sight.kind != "altitude" or not finished(sight):
        raise InputError("only a finished altitude is worked this way")
    where = yield from ask(app, "DR FOR THE SIGHT", "position", app.dr(sight.time))
    at = 0
    while True:
        labels = "Whole degrees|Ageton, from DR|Ageton, whole deg"
        at = yield from choose(app, "PAPER WORKING", labels, (), at)
        result = app.work("nav.paper:reduce_on_paper", sight, app.almanac, where, at != 1, at > 0)
        lines = [
            "From",
            notation.position(result["lat"], result["lon"]),
            "Hc\t" + notation.angle(result["hc"]),
            "Zn, miles\t" + intercept(result["zn"], result["intercept_nm"]),
        ]
        yield from attempt(app, report, name(sight), lines, result)
