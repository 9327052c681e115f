"""A Sumner line: the chord between the time sights for two parallels (Umland ch. 4)."""

from math import atan2, degrees

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.methods.cuts import PARALLEL, choose, cuts, miles_to
from sumner.nav.methods.uncertainty import CLOCK_NM, SIGMAS_95, sum_up
from sumner.nav.methods.working import altitudes, opening
from sumner.nav.sphere import wrap
from sumner.nav.track import stretch
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from sumner.hints import Caution, Place, Position
    from sumner.nav.line import Line
    from sumner.nav.methods.hints import Cut, OtherLine, SumnerLine, SumnerLineOptions, SumnerLines
    from sumner.nav.reduction import Circle
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def default_parallels(lat: float) -> list[float]:
    """Two parallels about 20' each side of `lat`, on the 10' lines of a plotting sheet."""
    middle = max(-536, min(536, round(lat * 6)))  # in tens of minutes, and short of the poles
    return [(middle - 2) / 6, (middle + 2) / 6]


def sumner_lines(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    **options: "Unpack[SumnerLineOptions]",
) -> "SumnerLines":
    """A line for each sight, at its own time. Of several, each warning names its sight."""
    warnings: list[Caution] = []
    lines = altitudes(sights, track, almanac, warnings)
    chords = []
    for line in lines:
        chord, cautions = _chord(line, track, **options)
        chords.append(chord)
        name = "%s %s: " % (chord["body"], notation.clock(chord["time"])) if len(lines) > 1 else ""
        for caution in cautions:
            warn(warnings, caution["code"], name + caution["message"])
    return {"lines": chords, "warnings": warnings}


def _chord(
    line: "Line",
    track: "Track",
    parallels: "list[float] | None" = None,
    bore: "str | None" = None,
    clock_doubt: float = 0.0,
) -> "tuple[SumnerLine, list[Caution]]":
    """The Sumner line of one sight, and its warnings."""
    sight = line.sight
    circle, dr = line.circle, track.dr(sight.time)
    assert circle
    on_first, on_second = _cut_parallels(circle, parallels, dr)
    likely = choose(on_first, miles_to(on_first, dr) if dr else None, bore)
    # Each parallel is cut east and west of the body, and the line joins two cuts on one side.
    side = on_first.index(likely[0])
    start, end = on_first[side], on_second[side]
    bearing, bulge, zn = _join(line, start, end)
    sheet = opening(circle, *start[:2])
    for lat, lon, _ in (start, end):
        sheet += [
            ("Parallel", lat, "lat"),
            ("t", -wrap(circle.gha + lon), "lon"),
            ("Longitude", lon, "lon"),
        ]
    sheet += [("Line runs", bearing, "bearing"), ("Zn", zn, "bearing"), ("Curvature", bulge, "nm")]
    warnings: list[Caution] = []
    other: OtherLine | None = None
    if len(likely) > 1:
        _, _, other_zn = likely[1]
        points = _points(on_first[1 - side], on_second[1 - side])
        other = {"points": points, "zn": other_zn}
        text = "%s. If it bore %s, the line is the other one."
        text %= "The DR cannot tell" if dr else "No DR", "east" if other_zn < 180 else "west"
        warn(warnings, "ambiguous", text)
    if abs(wrap(2 * zn)) < 60:  # The body is within 30° of north or of south.
        warn(warnings, "weak_cut", "Too near the meridian: the line runs along the parallels.")
    if bulge > 1:
        text = "The circle bends %.1f nm from this line: choose closer parallels."
        warn(warnings, "curved", text % bulge)
    off = abs(line.measure(dr)[0]) if dr else 0
    errors = SIGMAS_95 * line.sigma + bulge, clock_doubt * CLOCK_NM
    spread = sum_up(sheet, warnings, [line], off, errors)
    chord: SumnerLine = {
        "body": sight.body,
        "time": sight.time,
        "bearing": bearing,
        "zn": zn,
        "points": _points(start, end),
        "uncertainty_nm": spread,
        "worksheet": sheet,
    }
    if other:
        chord["alternative"] = other
    return chord, warnings


def _cut_parallels(
    circle: "Circle", parallels: "list[float] | None", dr: "Position | None"
) -> "list[list[Cut]]":
    """For each of the two parallels, the circle's two cuts."""
    if not parallels:
        if not dr:
            raise InputError("a Sumner line needs two parallels, or a DR")
        parallels = default_parallels(dr[0])
    if abs(parallels[1] - parallels[0]) < 0.01:
        raise InputError("the two parallels must differ")
    both = []
    for lat in parallels[:2]:
        found = cuts(circle, PARALLEL, lat)
        if len(found) < 2:
            text = "the circle does not reach %s: move that parallel, or work the latitude"
            raise NoAnswer(text % notation.angle(lat, "NS"))
        both.append(found)
    return both


def _join(line: "Line", start: "Cut", end: "Cut") -> tuple[float, float, float]:
    """The bearing of the straight line between two cuts on a Mercator chart. Then, at its middle
    latitude, the miles by which the circle bulges from it, and the body's bearing.
    """
    (lat, lon, _), (end_lat, end_lon, _) = start, end
    north, east = end_lat - lat, wrap(end_lon - lon)
    bearing = degrees(atan2(east / stretch(lat, north), north)) % 360
    share = stretch(lat, north / 2) / stretch(lat, north) / 2
    bulge, zn = line.measure((lat + north / 2, lon + east * share))
    return bearing, abs(bulge), zn


def _points(*found: "Cut") -> "list[Place]":
    return [{"lat": lat, "lon": lon} for lat, lon, _ in found]
