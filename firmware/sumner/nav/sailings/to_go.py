"""The way to go along a route: distances, the course to steer, and the time that it will take."""

from sumner import const
from sumner.errors import NoAnswer
from sumner.nav.sailings.courses import (
    as_course,
    components,
    difference,
    great_circle,
    resultant,
    rhumb_line,
)
from sumner.nav.sailings.current import course_to_steer
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from sumner.hints import Caution, Data, Ellipse, Position, Worksheet
    from sumner.nav.reckoning.hints import Estimate
    from sumner.nav.sailings.hints import ToGo, Way

_STOPPED_KN = const(0.05)
_SAME_PLACE_NM = const(0.05)
_REACHED_NM = const(0.5)
_WORTH_SAVING_NM = const(1.0)  # by the great circle
_SAME_TACK_DEGREES = const(45)  # the leeway is taken to hold through a turn of no more than this
_SAME_DEVIATION_DEGREES = const(15)  # and the deviation through this
_LONGEST_H = const(8000)  # a time of arrival is shown without its year


def line(start: "Position", end: "Position") -> "tuple[float, float | None]":
    """The miles and the course of the rhumb line. Within a hundred yards there is no course."""
    miles, course = rhumb_line(start[0], *difference(start, end))
    return miles, course if miles >= _SAME_PLACE_NM else None


def way_of(leg: "Data", estimate: "Estimate | None", knots: "float | None" = None) -> "Way":
    """From the leg in force, which is empty if there is none. `knots` replaces its speed."""
    north, east = components(leg.get("set", 0), leg.get("drift", 0))
    if knots is None:
        # The leg's course and speed are over the ground, with the known current in them.
        ahead, aside = components(leg.get("course", 0), leg.get("speed", 0))
        knots = 0.0 if leg.get("knots") == 0 else resultant(ahead - north, aside - east)[0]
    scale, turn = 1.0, 0.0
    if estimate:
        # The reckoning learns its errors of the whole leg, so they bear on the known current too.
        scale, turn = 1 + estimate["log_error_percent"] / 100, estimate["compass_error"]
        north, east = components(leg.get("set", 0) + turn, leg.get("drift", 0) * scale)
        more = components(estimate["current"]["set"], estimate["current"]["drift"])
        north, east = north + more[0], east + more[1]
    drift, setting = resultant(north, east)
    by_compass = leg.get("compass", 0) + leg.get("deviation", 0)
    return {
        "knots": knots * scale,
        "set": setting or 0.0,
        "drift": drift,
        "compass_error": turn,
        "leeway": leg.get("leeway", 0),
        "heading": leg.get("steered", by_compass + leg.get("variation", leg.get("model", 0))),
    }


def to_go(start: "Position", waypoints: "Sequence[Position]", way: "Way") -> "ToGo":
    """By rhumb lines, if her speed and the current hold all the way."""
    miles, course = line(start, waypoints[0])
    warnings: "list[Caution]" = []
    sheet: "Worksheet" = [
        ("Rhumb", course, "bearing"),
        ("Distance", miles, "nm"),
        ("In the water", way["knots"], "kn"),
        ("Set", way["set"] if way["drift"] else None, "bearing"),
        ("Drift", way["drift"], "kn"),
    ]
    heading = hours = hindrance = None
    if course is None:
        hindrance = "At the waypoint"
    elif way["knots"] < _STOPPED_KN:
        hindrance = "Stopped"
    else:
        try:
            heading, speed = _steer(course, way, sheet, warnings)
            hours = miles / speed
        except NoAnswer as error:
            hindrance = "Current too strong"
            warn(warnings, "strong_current", str(error) + ".")
    total, total_hours = miles, hours
    for i in range(1, len(waypoints)):
        length, track = line(waypoints[i - 1], waypoints[i])
        total += length
        if total_hours is not None and track is not None:
            try:
                total_hours += length / _steer(track, way, [], [])[1]
            except NoAnswer:
                total_hours = None
                warn(warnings, "strong_current", "This current is too strong for a later leg.")
    result: "ToGo" = {
        "distance_nm": miles,
        "course": course,
        "total_nm": total,
        "heading": heading,
        "hours": hours if hours and hours < _LONGEST_H else None,
        "total_hours": total_hours if total_hours and total_hours < _LONGEST_H else None,
        "hindrance": hindrance,
        "great_circle_nm": None,
        "great_circle_course": None,
        "great_circle_heading": None,
        "worksheet": sheet,
        "warnings": warnings,
    }
    shortest, initial = great_circle(start[0], *difference(start, waypoints[0]))
    if initial is not None and miles - shortest >= _WORTH_SAVING_NM:
        result["great_circle_nm"], result["great_circle_course"] = shortest, initial
        if way["knots"] >= _STOPPED_KN:
            try:
                result["great_circle_heading"], _ = _steer(initial, way, [], [])
            except NoAnswer:
                pass  # its course is still worth knowing
    return result


def _steer(
    course: float, way: "Way", sheet: "Worksheet", warnings: "list[Caution]"
) -> tuple[float, float]:
    """The heading that makes a course good, and the speed over the ground."""
    triangle = course_to_steer(course, way["knots"], way["set"], way["drift"])
    warnings += triangle["warnings"]
    heading, leeway = triangle["heading"] - way["compass_error"], way["leeway"]
    if leeway and abs(wrap(heading - leeway - way["heading"])) > _SAME_TACK_DEGREES:
        leeway = 0
        warn(warnings, "leeway", "No leeway is allowed for, since it will differ on that heading.")
    heading = as_course(heading - leeway)
    sheet += [
        ("For current", wrap(triangle["heading"] - course), "deg"),
        ("For compass", -way["compass_error"], "deg"),
        ("For leeway", -leeway, "deg"),
        ("Steer", heading, "bearing"),
        ("Over ground", triangle["speed"], "kn"),
    ]
    return heading, triangle["speed"]


def by_compass(heading: float, variation: float, leg: "Data") -> tuple[float, bool]:
    """The course to steer by compass, and whether it has the deviation in it.

    The leg's deviation is known only near the leg's own heading. Elsewhere the course is magnetic.
    """
    compass = heading - variation - leg.get("deviation", 0)
    if abs(wrap(compass - leg["compass"])) <= _SAME_DEVIATION_DEGREES:
        return as_course(compass), True
    return as_course(heading - variation), False


def passing(origin: "Position | None", here: "Position", waypoint: "Position") -> "str | None":
    """Gives "reached", or "abeam" once she is past the line square to the leg from `origin`."""
    miles, to_vessel = line(waypoint, here)
    if to_vessel is None or miles <= _REACHED_NM:
        return "reached"
    to_origin = line(waypoint, origin)[1] if origin else None
    return "abeam" if to_origin is not None and abs(wrap(to_vessel - to_origin)) >= 90 else None


def inside(ellipse: "Ellipse", miles: float, course: "float | None") -> bool:
    """Whether a place at that distance and bearing from its middle lies in the ellipse."""
    along, across = components((course or 0) - ellipse["bearing"], miles)
    major, minor = ellipse["major_nm"], ellipse["minor_nm"]
    return (along * minor) ** 2 + (across * major) ** 2 < (major * minor) ** 2
