"""The current triangles: set and drift, the course to steer and the course made good."""

from math import asin, degrees, sqrt

from sumner.errors import InputError, NoAnswer
from sumner.nav.sailings.courses import as_course, components, difference, resultant, rhumb_line
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Position, Worksheet
    from sumner.nav.sailings.hints import CurrentTriangle, SetAndDrift


def set_and_drift(start: "Position", end: "Position", hours: float) -> "SetAndDrift":
    """The current that took the vessel from the DR at `start` to the fix at `end`."""
    if hours <= 0:
        raise InputError("the time since the DR began must be more than nothing")
    dlat, dlon = difference(start, end)
    miles, course = rhumb_line(start[0], dlat, dlon)
    warnings: "list[Caution]" = []
    if miles > 6 * hours:
        warn(warnings, "strong_current", "Over 6 knots: check the DR, the fix and the hours.")
    elif 0 < miles < 2:
        warn(warnings, "small_offset", "Under 2 nm: the error of a celestial fix could be as much.")
    return {
        "set": course,
        "drift": miles / hours,
        "distance_nm": miles,
        "worksheet": [
            ("D.lat", dlat, "lat"),
            ("D.lon", dlon, "lon"),
            ("Set", course, "bearing"),
            ("Distance", miles, "nm"),
            ("Time", hours, "h"),
            ("Drift", miles / hours, "kn"),
        ],
        "warnings": warnings,
    }


def course_to_steer(course: float, speed: float, setting: float, drift: float) -> "CurrentTriangle":
    """The heading that makes `course` good in a current of that set (`setting`) and drift.

    Where two headings do, it is the faster.
    """
    along, across = components(setting - course, drift)
    if abs(across) > speed * 1.00001:  # The margin is for rounding, where the two are equal.
        raise NoAnswer(
            "the current sets %.1f kn across the track, more than the vessel's speed" % abs(across)
        )
    ahead = sqrt(max(speed * speed - across * across, 0))
    if ahead + along < 0.01:
        raise NoAnswer("the vessel cannot stem the current: she makes no way along the track")
    allowance = -degrees(asin(max(-1, min(1, across / speed)))) if speed else 0.0
    warnings: "list[Caution]" = []
    if abs(allowance) > 45:
        warn(warnings, "strong_current", "A little more current and this track cannot be held.")
    steps = [("Along", along, "kn"), ("Across", across, "kn"), ("Allowance", allowance, "deg")]
    return _triangle(as_course(course + allowance), course % 360, ahead + along, steps, warnings)


def made_good(course: float, speed: float, setting: float, drift: float) -> "CurrentTriangle":
    """The way over the ground of a vessel that steers `course`."""
    along, across = components(setting - course, drift)
    speed, turn = resultant(speed + along, across)
    track = None if turn is None or speed < 0.001 else as_course(course + turn)
    steps = [("Along", along, "kn"), ("Across", across, "kn")]
    return _triangle(course % 360, track, speed, steps, [])


def _triangle(
    heading: float,
    course: "float | None",
    speed: float,
    sheet: "Worksheet",
    warnings: "list[Caution]",
) -> "CurrentTriangle":
    sheet += [("Steer", heading, "bearing"), ("Track", course, "bearing"), ("Speed", speed, "kn")]
    return {
        "heading": heading,
        "course": course,
        "speed": speed,
        "worksheet": sheet,
        "warnings": warnings,
    }
