"""Two altitudes with no longitude, and a Sumner line through two parallels."""

from sumner.nav import notation
from sumner.ui.screens.home import place
from sumner.ui.screens.methods.common import edit, is_altitude, solve, step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    title, marks = "TWO ALTITUDES", [True, True]
    sights = yield from step(
        app, "picking:pick_sights", title, is_altitude, lambda *_: marks and marks.pop()
    )
    doubt = app.doubt(sights[-1].time)
    result = yield from solve(app, "two_altitudes:two_altitudes", sights, clock_doubt=doubt)
    from sumner.ui.results import report
    from sumner.ui.screens.methods.answer import adopt, axes, offer

    lines = place(app, result["lat"], result["lon"]) + [axes(result)]
    for other in result["solutions"][1:]:
        lines.append("!or, as likely:" if "alternative" in result else "Other solution:")
        lines.append(notation.position(other["lat"], other["lon"]))
    lines.append("at %s UTC" % notation.clock(result["time"]))
    yield from report(app, title, lines, result, offer(result), lambda app, at: adopt(app, result))


def line(app: "App") -> "Screen":
    title = "SUMNER LINE"
    sight = yield from step(app, "picking:pick_sight", title, is_altitude)
    where = app.dr(sight.time)
    parallels = app.work("nav.methods.sumner_line:default_parallels", where[0]) if where else ()

    def answer(app: "App", values: "Data") -> "Screen":
        result = yield from solve(
            app,
            "sumner_line:sumner_lines",
            [sight],
            parallels=[values["first"], values["second"]],
            clock_doubt=app.doubt(sight.time),
        )
        from sumner.ui.results import report
        from sumner.ui.screens.methods.answer import within

        found = result["lines"][0]
        result["worksheet"] = found["worksheet"]
        lines = _ends(found)
        if "alternative" in found:
            lines += ["!or, as likely:"] + _ends(found["alternative"])
        lines += ["Line runs\t" + notation.bearing(found["bearing"]), within(found)]
        yield from report(app, title, lines + ["at %s UTC" % notation.clock(sight.time)], result)

    values = dict(zip(("first", "second"), parallels))
    table = "first:From lat:lat|second:To lat:lat"
    yield from edit(app, title, table, values, answer)


def _ends(line: "Data") -> list[str]:
    return [notation.position(point["lat"], point["lon"]) for point in line["points"]]
