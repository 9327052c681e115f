"""A sight worked as on paper: from a whole-degree position, or by Ageton's table."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.kinds import POSITION
from sumner.ui.kit import attempt, choose
from sumner.ui.naming import finished, intercept, name
from sumner.ui.results import answer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

# Each way's label, whether it starts from whole degrees, and whether it uses Ageton's table.
_WAYS = (
    ("Whole degrees", True, False),
    ("Ageton, from DR", False, True),
    ("Ageton, whole deg", True, True),
)


def start(app: "Station", id: int) -> "Screen[None]":
    sight = app.logbook.sight(id)
    if sight.kind != "altitude" or not finished(sight):
        raise InputError("only a finished altitude is worked this way")
    where = yield from ask(app, "DR FOR THE SIGHT", POSITION, app.dr(sight.time))
    at = 0
    while True:
        at = yield from choose(app, "PAPER WORKING", [label for label, _, _ in _WAYS], (), at)
        _, whole, ageton = _WAYS[at]
        app.busy()
        from sumner.nav.paper import reduce_on_paper

        result = reduce_on_paper(sight, app.almanac, where, whole, ageton)
        lines = [
            "From",
            notation.position(result["lat"], result["lon"]),
            "Hc\t" + notation.show(result["hc"], "angle"),
            "Zn, miles\t" + intercept(result["zn"] or 0, result["intercept_nm"] or 0),
        ]
        yield from attempt(app, answer, name(sight), lines, result)
