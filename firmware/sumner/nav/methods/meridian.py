"""Latitude by meridian altitude, at upper or lower transit (Bowditch 2010; Umland ch. 6).

The navigator's word that the body was on the meridian is better than a rough time and DR
longitude. So those only choose between the two answers, and raise a warning if they disagree.
"""

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.methods.transit import Passage
from sumner.nav.methods.working import altitudes, choose, conclude, cuts, opening, write
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.methods.hints import Coordinate
    from sumner.nav.methods.working import Cut
    from sumner.nav.reduction import Circle
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def meridian_latitude(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    bore: "str | None" = None,
    lower: "bool | None" = None,
    highest: "bool | None" = None,
) -> "Coordinate":
    """`bore` is "north" or "south". `highest` says whether the reading is the turning point
    of the altitude rather than its value at transit; left None, the doubt is reported.
    """
    warnings: list[Data] = []
    lines = altitudes(sights, track, almanac, warnings)
    line = lines[0]
    circle, when = line.circle, line.sight.time
    if len(lines) > 1 or not circle:
        raise InputError("a meridian altitude is one sight")
    dr = track.dr(when)
    found = cuts(circle, 0, wrap(-circle.gha))
    if lower is not None:
        found = [cut for cut in found if _below(circle, cut[1]) == lower]
        if not found:
            raise NoAnswer("%s is never so high at lower transit" % line.sight.body)
    misses = None
    if dr:
        misses = [
            abs(cut[0] - dr[0]) * 60 + 150 * (_below(circle, cut[1]) != _below(circle, dr[1]))
            for cut in found
        ]
    else:  # an upper transit in a low latitude is the likelier
        found.sort(key=lambda cut: abs(cut[0]) + 90 * _below(circle, cut[1]))
    found = choose(found, misses, bore)
    lat, lon, zn = found[0]
    lower = _below(circle, lon)
    sheet = opening(circle, lat, lon)
    ho = circle.observe(lat, lon)[0]
    write(sheet, "Transit:text|Bore:text", "lower" if lower else "upper", _side(zn))
    if lower:
        write(sheet, "Polar dist:angle", 90 - abs(circle.dec))
    else:
        write(sheet, "Zenith dst:lat", 90 - ho if _side(zn) == "south" else ho - 90)
    result: Data = {"body": line.sight.body, "time": when, "ho": ho, "dec": circle.dec}
    errors = [1.96 * line.sigma]
    try:
        peak = highest is not False and Passage(line.sight.body, when, (lat, lon), track, almanac)
        turn = peak.peak(0, lower) if peak else None
    except NoAnswer:
        turn = None
    other = _nearest(circle, lat, lon + turn[0]) if turn else None
    if highest and other is None:
        raise NoAnswer("here the altitude has no clear turning point")
    if turn and other is not None:
        if highest:
            write(sheet, "Wilson:seconds|To transit:arcmin", -turn[1], (other - lat) * 60)
            lat, lon = other, lon + turn[0]
        else:
            errors.append((other - lat) * 60)
            if abs(errors[-1]) > 0.3:
                text = "Taken as the altitude at transit. If it was the %sest, the latitude is %s."
                text %= "low" if lower else "high", notation.angle(other, "NS")
                warn(warnings, "highest_altitude", text)
    write(sheet, "Latitude:lat", lat)
    if dr:
        miles = abs(circle.observe(lat, lon)[1] - circle.observe(lat, dr[1])[1]) * 60
        if miles > 1:
            other = result["ex_meridian_lat"] = _nearest(circle, lat, dr[1])
            _warn_off_meridian(wrap(circle.gha + dr[1] - 180 * lower), other, warnings)
            miles = miles if other is None else abs(other - lat) * 60
        errors.append(miles)
    result.update(_answer(circle, (lat, lon, zn), dr))
    if len(found) > 1:
        answer = result["alternative"] = _answer(circle, found[1], dr)
        how = "bore " + _side(answer["zn"])
        if answer["lower"] != lower:
            how = "was %s the pole" % ("above" if lower else "below")
        text = "%s. If it %s, the latitude is %s."
        text %= "The DR cannot tell" if dr else "No DR", how, notation.angle(answer["lat"], "NS")
        warn(warnings, "ambiguous", text)
    result["worksheet"], result["warnings"] = sheet, warnings
    return conclude(result, lines, abs(lat - dr[0]) * 60 if dr else 0, *errors)


def _below(circle: "Circle", lon: float) -> bool:
    """Whether the body is nearer its lower transit than its upper, at that longitude."""
    return abs(wrap(circle.gha + lon)) > 90


def _side(zn: float) -> str:
    return "south" if 90 < zn < 270 else "north"


def _answer(circle: "Circle", cut: "Cut", dr: "tuple[float, float] | None") -> "Data":
    zn = 180.0 if _side(cut[2]) == "south" else 0.0
    return {"lat": cut[0], "lon": dr and dr[1], "zn": zn, "lower": _below(circle, cut[1])}


def _nearest(circle: "Circle", lat: float, lon: float) -> "float | None":
    """The latitude, near `lat`, that the sight gives on another meridian."""
    found = [(abs(cut[0] - lat), cut[0]) for cut in cuts(circle, 0, lon) if cut[1] == lon]
    return min(found)[1] if found else None


def _warn_off_meridian(angle: float, other: "float | None", warnings: "list[Data]") -> None:
    text = "By the DR this is %s %s transit. "
    text %= notation.duration(abs(angle) * 240), "before" if angle < 0 else "after"
    if other is None:
        text += "Check the time and the DR."
    else:
        text += "If so, it is an ex-meridian sight, giving %s." % notation.angle(other, "NS")
    warn(warnings, "off_meridian", text)
