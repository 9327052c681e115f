"""One coordinate from the other: Polaris, ex-meridian and time sights, risings and settings.

Each is the point where the sight's circle cuts a known meridian or parallel (Umland ch. 6 and 8).
"""

from math import cos, radians, sin

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.methods.working import (
    DR_DOUBT,
    Trial,
    altitudes,
    choose,
    combine,
    conclude,
    cuts,
    opening,
    write,
)
from sumner.nav.sight import Sight
from sumner.nav.sphere import distance_bearing, wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data, Instant, Position
    from sumner.nav.fix.lines import Line
    from sumner.nav.methods.hints import Coordinate
    from sumner.nav.methods.working import Cut
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def find_latitude(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", **options: "Any"
) -> "Coordinate":
    """With no longitude at all, two altitudes will do."""
    bodies = [each.body for each in sights if each.kind == "altitude" and each.use is not False]
    two = len(bodies) == 2 and bodies != ["Polaris"] * 2
    if two and options.get("known") is None and not track.dr(sights[0].time):
        from sumner.nav.methods.two_altitudes import two_altitudes

        options.pop("doubt", None)
        return two_altitudes(sights, track, almanac, **options)
    return _cross(sights, track, almanac, 0, **options)


def find_longitude(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", **options: "Any"
) -> "Coordinate":
    return _cross(sights, track, almanac, 1, **options)


def _cross(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    axis: int,
    known: "float | None" = None,
    bore: "str | None" = None,
    doubt: float = DR_DOUBT,
    clock_doubt: float = 0.0,
) -> "Data":
    """The latitude (`axis` 0) or longitude (1) at the latest sight; of several sights, the mean.

    `known` is the other coordinate then, in place of the DR's, and `doubt` its error in miles at
    95%. A rising or a setting is a sight whose reading is 0.
    """
    warnings: list[Data] = []
    lines = altitudes(sights, track, almanac, warnings)
    when = max(line.sight.time for line in lines)
    result: Data = {"time": when, "warnings": warnings}
    dr = track.dr(when)
    for line in lines:
        if line.sight.hs == 0:  # refraction at the horizon is erratic by a minute or so of time
            line.sigma = max(line.sigma, 10.0)
    if known is None and not dr:
        if axis or lines[-1].sight.body != "Polaris":
            raise InputError("this needs the %s, or a DR" % ("longitude", "latitude")[axis])
        return _rough_polaris(lines[-1], result)
    given = known is not None
    start = dr or (0.0, 0.0)
    if known is not None:
        start = (known, start[1]) if axis else (start[0], known)
    line, found = _first(lines, axis, start, bool(dr), bore)
    where = _moved(start, line, found[0], axis)
    if len(lines) > 2:
        kept = _screen(lines, Trial(track, when, where), almanac, axis, doubt, warnings)
        if line not in kept:
            line, found = _first(kept, axis, start, bool(dr), bore)
            where = _moved(start, line, found[0], axis)
    else:
        kept = lines
    scale = 60 * cos(radians(where[0])) if axis else 60
    miles = abs(wrap(where[axis] - dr[axis])) * scale if dr else 0
    if not given:  # a DR that is wrong one way is likely to be as wrong the other
        doubt = max(doubt, 1.5 * miles)
    entries, values, used = [], [], []
    for each in lines:
        entry: Data = {"body": each.sight.body, "time": each.sight.time, "used": False}
        entries.append(entry)
        vessel = each.vessel(where)
        near = [(distance_bearing(vessel, cut[:2])[0], cut) for cut in _cuts(each, axis, vessel)]
        if near:
            cut = min(near)[1]
            entry["lat"], entry["lon"] = place = _moved(where, each, cut, axis)
            entry["zn"], entry["used"] = cut[2], each in kept
        elif each in kept:
            text = "%s %s left out: its line misses."
            warn(warnings, "outlier", text % (entry["body"], notation.clock(entry["time"])))
        if entry["used"]:
            along, across = sin(radians(cut[2])), cos(radians(cut[2]))
            if not axis:
                along, across = across, along
            along = along if abs(along) > 0.001 else 0.001
            sigma = (each.sigma**2 + each.doubt**2) ** 0.5 / abs(along)
            values.append((wrap(place[axis] - where[axis]) * scale, sigma, -across / along))
            used.append(each)
    if not values:
        raise NoAnswer("the line of position only grazes there: take a sight on another bearing")
    mean, sigma, lean = combine(values, doubt, warnings)
    lat, lon = (
        (where[0], wrap(where[1] + mean / scale)) if axis else (where[0] + mean / 60, where[1])
    )
    result.update({"body": line.sight.body, "lat": lat, "lon": lon, "zn": found[0][2]})
    result.update({"dr_effect": abs(lean), "dr_doubt_nm": doubt, "sights": entries})
    result["worksheet"] = _worksheet(line, found[0], axis, result, almanac)
    if len(found) > 1:
        place = _moved(start, line, found[1], axis)
        result["alternative"] = {"lat": place[0], "lon": place[1], "zn": found[1][2]}
        text = "%s. If it bore %s, the answer is %s."
        value = notation.show(place[axis], ("lat", "lon")[axis])
        text %= "The DR cannot tell" if dr else "No DR", notation.bearing(found[1][2]), value
        warn(warnings, "ambiguous", text)
    if min(abs(value[2]) for value in values) > (0.36, 1.73)[axis]:
        text = "Too %s the meridian: each mile of error in the %s moves it %.1f nm."
        text %= ("far from", "near")[axis], ("longitude", "latitude")[axis], abs(lean)
        warn(warnings, "weak_cut", text)
    elif lat > 85 and line.sight.body == "Polaris":
        warn(warnings, "high_latitude", "Above 85° Polaris needs a good longitude.")
    clock = clock_doubt * cos(radians(lat)) * 0.49 * (1 if axis else lean)
    return conclude(result, used, miles, 1.96 * sigma, lean * doubt, clock)


def _cuts(line: "Line", axis: int, vessel: "Position") -> "list[Cut]":
    assert line.circle
    value = vessel[1 - axis]
    return [cut for cut in cuts(line.circle, axis, value) if cut[1 - axis] == value]


def _moved(where: "Position", line: "Line", cut: "Cut", axis: int) -> "Position":
    """`where`, moved along its parallel or meridian so that the vessel was at that cut."""
    change = cut[axis] - line.vessel(where)[axis]
    return (where[0], wrap(where[1] + change)) if axis else (where[0] + change, where[1])


def _first(
    lines: "list[Line]", axis: int, start: "Position", reckoned: bool, bore: "str | None"
) -> "tuple[Line, list[Cut]]":
    """The sight best placed for the job, and its likely cuts."""
    tries = []
    for i, line in enumerate(lines):
        found = _cuts(line, axis, line.vessel(start))
        if found:
            tries.append((abs(sin(radians(found[0][2] - 90 * axis))), i, found))
    if not tries:
        text = "no place on that %s has the body at that altitude: check it and the time, or "
        text += "work the %s instead"
        raise NoAnswer(text % (("meridian", "longitude"), ("parallel", "latitude"))[axis])
    _, i, found = min(tries)
    line, miles = lines[i], None
    if reckoned:
        miles = [distance_bearing(line.vessel(start), cut[:2])[0] for cut in found]
    elif len(lines) > 1:  # the other sights may tell
        places = [_moved(start, line, cut, axis) for cut in found]
        miles = [sum(abs(each.measure(each.vessel(p))[0]) for each in lines) for p in places]
    return line, choose(found, miles, bore)


def _screen(
    lines: "list[Line]",
    track: "Track",
    almanac: "Almanac",
    axis: int,
    doubt: float,
    warnings: "list[Data]",
) -> "list[Line]":
    """The lines that pass the fix's search for blunders, with the known coordinate as one more."""
    from sumner.nav.fix import find_fix

    when: Instant = track.drs[0][0]
    kind, value = ("longitude", "latitude")[axis], track.drs[0][2 - axis]
    known = Sight(when, kind=kind, value=value, sigma=max(doubt, 1), use=True)
    sights = [line.sight.changed(sigma=line.sigma) for line in lines]
    try:
        result = find_fix(sights + [known], track, almanac, when)
    except NoAnswer:
        return lines
    warnings += [warning for warning in result["warnings"] if warning["code"] == "outlier"]
    return [line for line, entry in zip(lines, result["sights"]) if entry["used"]]


def _worksheet(
    line: "Line", cut: "Cut", axis: int, result: "Data", almanac: "Almanac"
) -> "list[tuple[str, object, str]]":
    circle, (lat, lon, zn) = line.circle, cut
    assert circle
    sheet = opening(circle, lat, lon)
    ho, t = circle.observe(lat, lon)[0], wrap(circle.gha + lon)
    if axis:
        write(sheet, "At lat:lat|t:lon|LHA:circle|Longitude:lon", lat, -t, t % 360, lon)
    else:
        write(sheet, "At lon:lon|t:lon", lon, -t)
        if line.sight.body == "Polaris":
            lha = (almanac.aries(line.sight.time) + lon) % 360
            write(sheet, "LHA Aries:circle|Correction:arcmin", lha, (lat - ho) * 60)
        elif line.sight.hs != 0:
            on = circle.observe(lat, wrap(180 * (abs(t) > 90) - circle.gha))[1]
            write(sheet, "Reduction:arcmin|Merid alt:angle", (on - ho) * 60, on)
        write(sheet, "Latitude:lat", lat)
    write(sheet, "Zn:bearing", zn)
    key = ("lat", "lon")[axis]
    if len(result["sights"]) > 1:
        for entry in result["sights"]:
            value = (entry[key], key) if entry["used"] else ("left out", "text")
            sheet.append((notation.clock(entry["time"]), value[0], value[1]))
        write(sheet, "Mean:" + key, result[key])
    write(sheet, "DR doubt:nm", result["dr_doubt_nm"])
    return sheet


def _rough_polaris(line: "Line", result: "Data") -> "Data":
    """With no longitude, Polaris may stand anywhere on its small circle."""
    assert line.circle
    lat = line.circle.ho
    sheet = result["worksheet"] = opening(line.circle, lat, 0)
    write(sheet, "Latitude:lat", lat)
    result.update({"body": "Polaris", "time": line.sight.time, "lat": lat, "lon": None, "zn": 0.0})
    warn(result["warnings"], "no_dr", "With no longitude this is only the altitude of Polaris.")
    return conclude(result, [line], 0, (90 - line.circle.dec) * 60 + 2 * line.sigma)
