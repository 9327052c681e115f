"""A Sumner line: the chord between the time sights for two parallels (Umland ch. 4)."""

from math import atan2, degrees

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.methods.working import altitudes, choose, conclude, cuts, opening, write
from sumner.nav.sphere import distance_bearing, wrap
from sumner.nav.track import stretch
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data
    from sumner.nav.fix.lines import Line
    from sumner.nav.methods.hints import SumnerLines
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def default_parallels(lat: float) -> list[float]:
    """Ruled lines of a plotting sheet, about 20' each side."""
    middle = max(-536, min(536, round(lat * 6)))
    return [(middle - 2) / 6, (middle + 2) / 6]


def sumner_lines(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", **options: "Any"
) -> "SumnerLines":
    """A line for each sight, at its own time."""
    warnings: list[Data] = []
    lines = [_chord(line, track, **options) for line in altitudes(sights, track, almanac, warnings)]
    for line in lines:
        name = "%s %s: " % (line["body"], notation.clock(line["time"])) if len(lines) > 1 else ""
        for warning in line.pop("warnings"):
            warn(warnings, warning["code"], name + warning["message"])
    return {"lines": lines, "warnings": warnings}


def _chord(
    line: "Line",
    track: "Track",
    parallels: "list[float] | None" = None,
    bore: "str | None" = None,
    clock_doubt: float = 0.0,
) -> "Data":
    """Its two `points`, and its `bearing` from the first. `bore` is "east" or "west"."""
    warnings: list[Data] = []
    sight = line.sight
    circle, dr = line.circle, track.dr(sight.time)
    assert circle
    if not parallels:
        if not dr:
            raise InputError("a Sumner line needs two parallels, or a DR")
        parallels = default_parallels(dr[0])
    change = parallels[1] - parallels[0]
    if abs(change) < 0.01:
        raise InputError("the two parallels must differ")
    sides = [cuts(circle, 1, lat) for lat in parallels]
    for lat, found in zip(parallels, sides):
        if len(found) < 2:
            text = "the circle does not reach %s: move that parallel, or work the latitude"
            raise NoAnswer(text % notation.angle(lat, "NS"))
    miles = dr and [distance_bearing(dr, cut[:2])[0] for cut in sides[0]]
    likely = choose(sides[0], miles, bore)
    side = sides[0].index(likely[0])
    a, b = sides[0][side], sides[1][side]
    east = wrap(b[1] - a[1])
    bearing = degrees(atan2(east / stretch(a[0], change), change)) % 360
    # How far the circle bulges from the middle of the straight line on a Mercator chart.
    middle = a[0] + change / 2
    share = stretch(a[0], change / 2) / stretch(a[0], change) / 2
    bulge, zn = line.measure((middle, a[1] + east * share))
    sheet = opening(circle, a[0], a[1])
    for cut in (a, b):
        write(sheet, "Parallel:lat|t:lon|Longitude:lon", cut[0], -wrap(circle.gha + cut[1]), cut[1])
    write(sheet, "Line runs:bearing|Zn:bearing|Curvature:nm", bearing, zn, abs(bulge))
    result: Data = {"body": sight.body, "time": sight.time, "bearing": bearing, "zn": zn}
    result["points"] = [{"lat": cut[0], "lon": cut[1]} for cut in (a, b)]
    result["worksheet"], result["warnings"] = sheet, warnings
    if len(likely) > 1:
        points = [{"lat": found[1 - side][0], "lon": found[1 - side][1]} for found in sides]
        result["alternative"] = {"points": points, "zn": likely[1][2]}
        text = "%s. If it bore %s, the line is the other one."
        text %= "The DR cannot tell" if dr else "No DR", "east" if likely[1][2] < 180 else "west"
        warn(warnings, "ambiguous", text)
    if abs(wrap(2 * zn)) < 60:
        warn(warnings, "weak_cut", "Too near the meridian: the line runs along the parallels.")
    if abs(bulge) > 1:
        text = "The circle bends %.1f nm from this line: choose closer parallels."
        warn(warnings, "curved", text % abs(bulge))
    off = abs(line.measure(dr)[0]) if dr else 0
    return conclude(result, [line], off, 1.96 * line.sigma + abs(bulge), clock_doubt * 0.49)
