"""Latitude by two altitudes with no longitude, and then the direct position (Umland ch. 6).

The circles are crossed by the fix's solver, which carries the first sight along the run.
"""

from math import cos, radians, sin

from sumner import const
from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.fix import find_fix
from sumner.nav.methods.cuts import choose, miles_to
from sumner.nav.methods.uncertainty import FAR_NM, warn_far
from sumner.nav.methods.working import Trial, altitudes, opening
from sumner.nav.sphere import distance_bearing, wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Ellipse, Worksheet
    from sumner.nav.fix.hints import Fix
    from sumner.nav.line import Line
    from sumner.nav.methods.hints import Coordinate, Cut, Solution
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

_ROUGHER = const(5)  # a rough latitude may be this many times as far out as a DR


def two_altitudes(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    known: "float | None" = None,
    bore: "str | None" = None,
    clock_doubt: float = 0.0,
) -> "Coordinate":
    """Both `solutions`, the likelier first.

    That is chosen by which way the body of the first sight `bore`, and then by `known`, a rough
    latitude, or else by the DR.
    """
    warnings: list[Caution] = []
    lines = sorted(altitudes(sights, track, almanac, warnings), key=lambda line: line.sight.time)
    if len(lines) != 2:
        raise InputError("this takes two altitudes, not %d" % len(lines))
    first, second = lines
    when, sights = second.sight.time, [first.sight, second.sight]
    dr = track.dr(when)
    try:
        # Given no DR, the fix reports both crossings.
        found = _crossings(find_fix(sights, Trial(track, when, None), almanac, when), first)
    except NoAnswer as error:
        raise NoAnswer(str(error))  # The fix's `partial` result is no part of this method's.
    miles = None
    if known is not None:
        miles = [abs(lat - known) * (60 // _ROUGHER) for lat, _, _ in found]
    elif dr:
        miles = miles_to(found, dr)
    likely = choose(found, miles, bore)
    off = miles[found.index(likely[0])] if miles else 0
    found.sort(key=lambda cut: cut is not likely[0])
    lat, lon, zn = likely[0]

    # It is worked again from the chosen crossing, for that one's ellipse and warnings.
    fix = find_fix(sights, Trial(track, when, (lat, lon)), almanac, when, clock_doubt)
    warnings += [warning for warning in fix["warnings"] if warning["code"] != "ambiguous"]
    spread = _latitude_error(fix["ellipse"])
    solutions: list[Solution] = [{"lat": lat, "lon": lon, "zn": zn} for lat, lon, zn in found]
    result: Coordinate = {
        "body": first.sight.body,
        "time": when,
        "lat": lat,
        "lon": lon,
        "zn": zn,
        "uncertainty_nm": spread,
        "ellipse": fix["ellipse"],
        "solutions": solutions,
        "worksheet": _worksheet(first, second, found, spread),
        "warnings": warnings,
    }
    if len(likely) > 1:
        other = result["alternative"] = solutions[1]
        text = "Both solutions fit. If %s bore %s, it is the second."
        warn(warnings, "ambiguous", text % (first.sight.body, notation.bearing(other["zn"])))
    if off > FAR_NM + spread:
        warn_far(warnings, off if known is None else off * _ROUGHER)
    return result


def _crossings(fix: "Fix", first: "Line") -> "list[Cut]":
    """The fix and its alternative, each with the bearing that the first body had from there."""
    found = []
    for place in (fix, fix.get("alternative")):
        if place:
            lat, lon = place["lat"], place["lon"]
            _, zn = first.measure(first.vessel((lat, lon)))
            found.append((lat, lon, zn))
    return found


def _latitude_error(ellipse: "Ellipse") -> float:
    """Miles at 95%. One coordinate needs only 1.96 sigmas, or 0.8 of the ellipse's 2.45."""
    turn = radians(ellipse["bearing"])
    major, minor = ellipse["major_nm"] * cos(turn), ellipse["minor_nm"] * sin(turn)
    return 0.8 * (major**2 + minor**2) ** 0.5


def _worksheet(first: "Line", second: "Line", found: "list[Cut]", spread: float) -> "Worksheet":
    """`found` has the chosen crossing first. A GP is the point that has the body overhead."""
    lat, lon, _ = found[0]
    sheet: Worksheet = []
    for line in (first, second):
        assert line.circle
        sheet += opening(line.circle, *line.vessel((lat, lon)))
    (_, first_lon), (_, second_lon) = first.centre, second.centre
    apart, _ = distance_bearing(first.centre, second.centre)
    sheet += [
        ("d GHA", wrap(first_lon - second_lon), "angle"),
        ("GPs apart", apart / 60, "angle"),
        ("Run", first.miles, "nm"),
    ]
    for label, (solution, _, _) in zip(("Lat 1", "Lat 2"), found):
        sheet.append((label, solution, "lat"))
    return sheet + [
        ("Latitude", lat, "lat"),
        ("95% within", spread, "nm"),
        ("t", wrap(second_lon - lon), "lon"),
        ("Longitude", lon, "lon"),
    ]
