"""The sailings to a destination, and its waypoints."""

from sumner.errors import DeviceError
from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.forms import form
from sumner.ui.kit import attempt, choose, run, say
from sumner.ui.results import report
from sumner.ui.screens.planning.common import present

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values = present(app)
    kept = app.logbook.recall("destination")
    # In tenths of a minute, as it was keyed: a board's JSON keeps only six digits of a float.
    values["to"] = kept and (kept[0] / 600, kept[1] / 600)
    return form(app, "SAILINGS", "where:From:position|to:To:position", values, _route)


def _route(app: "App", values: "Data") -> "Screen":
    result = app.work("nav.sailings.route:sail", values["where"], values["to"])
    kept = [round(angle * 600) for angle in values["to"]]
    try:
        if kept != app.logbook.recall("destination"):
            app.logbook.keep("destination", kept)
    except DeviceError:
        pass  # only a convenience
    vertex = result["vertex"]
    lines = [
        _way("GC", result["initial_course"], result["great_circle_nm"]),
        _way("Rhumb", result["rhumb_course"], result["rhumb_nm"]),
        _way("Mid-L", result["mid_latitude_course"], result["mid_latitude_nm"]),
        "WGS 84\t" + notation.number(result["ellipsoid_nm"]),
    ]
    if vertex:
        lines.append("Vertex, %s the route" % ("on" if vertex["on_route"] else "off"))
        lines.append(notation.position(vertex["lat"], vertex["lon"]))

    def action(app: "App", at: int) -> "Screen":
        if not at:
            text = yield from attempt(app, _waypoints, result)
            if text:
                yield from say(app, "WAYPOINTS, legs", text)
        else:
            yield from run(
                app, "planning.arrival", result["rhumb_nm" if at == 2 else "great_circle_nm"]
            )

    labels = "Waypoints|Arrival by GC|Arrival by rhumb"
    yield from report(app, "SAILINGS, true, nm", lines, result, labels, action)


def _way(label: str, course: "float | None", miles: float) -> str:
    return "%s\t%s %7s" % (label, notation.show(course, "bearing"), notation.number(miles))


def _waypoints(app: "App", result: "Data") -> "Screen":
    at = yield from choose(app, "WAYPOINTS EVERY", "10° of longitude|5° of longitude|So many miles")
    miles = 300
    if at == 2:
        # No more than forty legs, for the heap's sake.
        least = int(result["great_circle_nm"] / 40) + 1
        miles = yield from ask(app, "WAYPOINTS EVERY", "%d 9999 0 nm" % least, miles)
    # Only the text is returned, so that what made it is dropped before it is read.
    points = app.work("nav.sailings.route:waypoints", result, miles, (10, 5, 0)[at])
    text = ""
    for i, point in enumerate(points):
        text += notation.position(point["lat"], point["lon"])
        if point["course"] is not None:
            text += "\n%s\n" % _way(" %d" % (i + 1), point["course"], point["leg_nm"])
    return text
