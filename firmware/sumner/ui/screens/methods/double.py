"""Two altitudes with no longitude, and a Sumner line through two parallels."""

from sumner.nav import notation
from sumner.ui.loader import load
from sumner.ui.picking import pick_sight, pick_sights
from sumner.ui.results import report
from sumner.ui.screens.home import place
from sumner.ui.screens.methods.common import adopt, axes, is_altitude, offer, solve, within

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    title, marks = "TWO ALTITUDES", [True, True]
    sights = yield from pick_sights(app, title, is_altitude, lambda *_: marks and marks.pop())
    doubt = app.doubt(sights[-1].time)
    result = yield from solve(app, "double:two_altitudes", sights, clock_doubt=doubt)
    lines = place(app, result["lat"], result["lon"]) + [axes(result)]
    for other in result["solutions"][1:]:
        lines.append("!or, as likely:" if "alternative" in result else "Other solution:")
        lines.append(notation.position(other["lat"], other["lon"]))
    lines.append("at %s UTC" % notation.clock(result["time"]))
    yield from report(app, title, lines, result, offer(result), lambda app, at: adopt(app, result))


def line(app: "App") -> "Screen":
    title = "SUMNER LINE"
    sight = yield from pick_sight(app, title, is_altitude)
    where = app.dr(sight.time)
    parallels = app.work("nav.methods.secant:default_parallels", where[0]) if where else ()

    def answer(app: "App", values: "Data") -> "Screen":
        result = yield from solve(
            app,
            "secant:sumner_lines",
            [sight],
            parallels=[values["first"], values["second"]],
            clock_doubt=app.doubt(sight.time),
        )
        found = result["lines"][0]
        result["worksheet"] = found["worksheet"]
        lines = _ends(found)
        if "alternative" in found:
            lines += ["!or, as likely:"] + _ends(found["alternative"])
        lines += ["Line runs\t" + notation.bearing(found["bearing"]), within(found)]
        yield from report(app, title, lines + ["at %s UTC" % notation.clock(sight.time)], result)

    values = dict(zip(("first", "second"), parallels))
    table = "first:From lat:lat|second:To lat:lat"
    yield from load("ui.forms:form")(app, title, table, values, answer)


def _ends(line: "Data") -> list[str]:
    return [notation.position(point["lat"], point["lon"]) for point in line["points"]]
