"""Latitude by two altitudes with no longitude, and then the direct position (Umland ch. 6).

The circles are crossed by the fix's solver, which carries the first sight along the run.
"""

from math import cos, radians, sin

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.fix import find_fix
from sumner.nav.methods.working import Trial, altitudes, choose, opening, warn_far, write
from sumner.nav.sphere import distance_bearing, wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Worksheet
    from sumner.nav.methods.hints import Coordinate
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def two_altitudes(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    known: "float | None" = None,
    bore: "str | None" = None,
    clock_doubt: float = 0.0,
) -> "Coordinate":
    """Both `solutions`, the likelier first. It is chosen by `known`, a rough latitude; else by the
    DR; or by which way the body of the first sight `bore`.
    """
    warnings: list[Data] = []
    lines = sorted(altitudes(sights, track, almanac, warnings), key=lambda line: line.sight.time)
    if len(lines) != 2:
        raise InputError("this takes two altitudes, not %d" % len(lines))
    first, second = lines
    when, sights = second.sight.time, [first.sight, second.sight]
    dr = track.dr(when)
    try:
        result = find_fix(sights, Trial(track, when, None), almanac, when)
    except NoAnswer as error:
        raise NoAnswer(str(error))
    found = []
    for place in (result, result.get("alternative")):
        if place:
            where = place["lat"], place["lon"]
            found.append((where[0], where[1], first.measure(first.vessel(where))[1]))
    miles = None
    if known is not None:  # a rough latitude may be five times as far out as a DR
        miles = [abs(cut[0] - known) * 12 for cut in found]
    elif dr:
        miles = [distance_bearing(dr, cut[:2])[0] for cut in found]
    likely = choose(found, miles, bore)
    side = found.index(likely[0])
    found.sort(key=lambda cut: cut is not likely[0])
    lat, lon, zn = likely[0]
    fix = find_fix(sights, Trial(track, when, (lat, lon)), almanac, when, clock_doubt)
    warnings += [warning for warning in fix["warnings"] if warning["code"] != "ambiguous"]
    axes = fix["ellipse"]
    turn = radians(axes["bearing"])
    spread = (
        0.8 * ((axes["major_nm"] * cos(turn)) ** 2 + (axes["minor_nm"] * sin(turn)) ** 2) ** 0.5
    )
    sheet: Worksheet = []
    for line in lines:
        assert line.circle
        sheet += opening(line.circle, *line.vessel((lat, lon)))
    apart = distance_bearing(first.centre, second.centre)[0] / 60
    change = wrap(first.centre[1] - second.centre[1])
    write(sheet, "d GHA:angle|GPs apart:angle|Run:nm", change, apart, first.miles)
    write(sheet, "Lat 1:lat|Lat 2:lat", *[cut[0] for cut in found])
    table = "Latitude:lat|95% within:nm|t:lon|Longitude:lon"
    write(sheet, table, lat, spread, wrap(second.centre[1] - lon), lon)
    solutions = [{"lat": cut[0], "lon": cut[1], "zn": cut[2]} for cut in found]
    result = {"body": first.sight.body, "time": when, "lat": lat, "lon": lon, "zn": zn}
    result.update({"uncertainty_nm": spread, "ellipse": axes, "solutions": solutions})
    if len(likely) > 1:
        result["alternative"] = solutions[1]
        text = "Both solutions fit. If %s bore %s, it is the second."
        warn(warnings, "ambiguous", text % (first.sight.body, notation.bearing(likely[1][2])))
    if miles and miles[side] > 60 + spread:
        warn_far(warnings, miles[side] * (1 if known is None else 5))
    result["worksheet"], result["warnings"] = sheet, warnings
    return result
