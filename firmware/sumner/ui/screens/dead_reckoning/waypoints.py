"""The route's waypoints: adding, changing, removing and passing them."""

from sumner import const
from sumner.logbook.route import MOST_WAYPOINTS
from sumner.nav import notation
from sumner.nav.sailings.to_go import line
from sumner.ui.fields import ask
from sumner.ui.kinds import POSITION
from sumner.ui.kit import attempt, choose, pick, say
from sumner.ui.naming import short

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.logbook.route import Route
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

# The other hemisphere is offered for a leg of over so many miles, if it makes it this much shorter.
_FAR_NM = const(300)
_TIMES_SHORTER = const(2)


def start(app: "Station", route: "Route", here: "Position | None") -> "Screen[None]":
    if not route.waypoints:
        yield from _add(app, route, 0, here)
        return
    while route.waypoints:
        count = len(route.waypoints)
        labels = [_label(route, at, here) for at in range(count)]
        at = yield from choose(app, "WAYPOINTS", labels + ["Add a waypoint", "Clear the route"])
        if at < count:
            if (yield from attempt(app, _waypoint, route, at, here)):
                return
        elif at == count:
            yield from attempt(app, _add, route, count, here)
        else:
            yield from attempt(app, _clear, route)


def _label(route: "Route", at: int, here: "Position | None") -> str:
    lat, lon = place = route.waypoints[at]
    state = "passed" if at < route.passed else "next" if at == route.passed else ""
    before = _before(route, at, here)
    leg = _leg(before, place) if before and at >= route.passed else "\t"
    course, miles = leg.split("\t")
    rows = notation.angle(lat, "NS"), (state or course), notation.angle(lon, "EW"), miles
    return "%10s\t%s\n%10s\t%s" % rows


def _before(route: "Route", at: int, here: "Position | None") -> "Position | None":
    """Where the leg to that waypoint starts."""
    return route.waypoints[at - 1] if at and at != route.passed else here


def _leg(start: "Position", end: "Position") -> str:
    miles, course = line(start, end)
    return "%s\t%s nm" % ("" if course is None else notation.bearing(course) + "T", short(miles))


def _waypoint(app: "Station", route: "Route", at: int, here: "Position | None") -> "Screen[bool]":
    """Returns whether there is now another waypoint to steer for."""
    title, place = "WAYPOINT %d" % (at + 1), route.waypoints[at]
    lines = [notation.position(*place)]
    first = "Mark it as passed" if at == route.passed else "Steer for it now"
    action = yield from choose(app, title, ("Change", first, "Add one before it", "Remove"), lines)
    if action == 0:
        route.change(at, (yield from _keyed(app, title, place, route, at, here)), here)
    elif action == 1:
        if at == route.passed:
            route.go_on()
        else:
            route.steer_for(at, here)
        return True
    elif action == 2:
        yield from _add(app, route, at, here)
    elif (yield from choose(app, title, ("Keep it", "Remove it"), lines)):
        route.remove(at, here)
    return False


def _add(app: "Station", route: "Route", at: int, here: "Position | None") -> "Screen[None]":
    if len(route.waypoints) >= MOST_WAYPOINTS:
        text = "A route holds %d waypoints. Remove one first." % MOST_WAYPOINTS
        yield from say(app, "WAYPOINTS", text)
        return
    title = "WAYPOINT %d" % (at + 1) if route.waypoints else "DESTINATION"
    route.insert(at, (yield from _keyed(app, title, None, route, at, here)), here)


def _clear(app: "Station", route: "Route") -> "Screen[None]":
    if (yield from choose(app, "CLEAR THE ROUTE", ("Keep it", "Clear every waypoint"))):
        route.clear()


def _keyed(
    app: "Station",
    title: str,
    old: "Position | None",
    route: "Route",
    at: int,
    here: "Position | None",
) -> "Screen[Position]":
    """A position, confirmed beside the leg that it makes, where a slip of the keys will show."""
    before = _before(route, at, here)
    place = yield from ask(app, title, POSITION, old)
    while True:
        lines = [notation.position(*place)]
        options: "list[tuple[str, Position | None]]" = [("Save", place), ("Change", None)]
        if before:
            lines.append("From here" if before is here else "From waypoint %d" % at)
            lines.append(_leg(before, place))
            lat, lon = place
            miles, _ = line(before, place)
            mirrors = (-lat, lon), (lat, -lon), (-lat, -lon)
            nearer, other = min([(line(before, each)[0], each) for each in mirrors])
            if miles > max(_FAR_NM, nearer * _TIMES_SHORTER):
                letters = ("S" if other[0] < 0 else "N"), ("W" if other[1] < 0 else "E")
                lines.append("* Wrong hemisphere?")
                options.append(("As %s, %s" % letters + "\t%s nm" % short(nearer), other))
        chosen = yield from pick(app, title, options, lines)
        if chosen is place:
            return place
        place = chosen or (yield from ask(app, title, POSITION, place))
