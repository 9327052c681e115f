"""Latitude by meridian altitude, at upper or lower transit (Bowditch 2010; Umland ch. 6).

The navigator's word that the body was on the meridian is better than a rough time and DR
longitude. So those only choose between the two answers, and raise a warning if they disagree.
"""

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.methods.cuts import MERIDIAN, choose, cuts, cuts_this_side
from sumner.nav.methods.transit import Passage
from sumner.nav.methods.uncertainty import SIGMAS_95, conclude
from sumner.nav.methods.working import altitudes, opening
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Position, Worksheet
    from sumner.nav.methods.hints import Coordinate, Cut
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
    """The latitude from one sight. The body `bore` "north" or "south"; `lower` is below the pole.

    Under way, or with a changing declination, the altitude does not peak at transit. `highest`
    says whether the reading is that peak. If it is None the reading is taken as at transit, with
    a warning where the difference matters.
    """
    warnings: list[Caution] = []
    lines = altitudes(sights, track, almanac, warnings)
    line = lines[0]
    circle, body, when = line.circle, line.sight.body, line.sight.time
    if len(lines) > 1 or not circle:
        raise InputError("a meridian altitude is one sight")
    dr = track.dr(when)
    found = _likely_cuts(circle, dr, bore, lower)
    lat, lon, zn = found[0]
    lower = _below_pole(circle, lon)
    ho, _, _ = circle.observe(lat, lon)
    sheet = opening(circle, lat, lon) + _rule(ho, circle.dec, zn, lower)
    errors = [SIGMAS_95 * line.sigma]

    peak = None if highest is False else _if_peak(circle, (lat, lon), lower, track, almanac)
    if peak:
        peak_lat, peak_lon, seconds = peak
        change = (peak_lat - lat) * 60
        if highest:
            sheet += [("Wilson", -seconds, "seconds"), ("To transit", change, "arcmin")]
            lat, lon = peak_lat, peak_lon
        else:
            errors.append(change)
            if abs(change) > 0.3:
                text = "Taken as the altitude at transit. If it was the %s, the latitude is %s."
                text %= "lowest" if lower else "highest", notation.angle(peak_lat, "NS")
                warn(warnings, "highest_altitude", text)
    elif highest:
        raise NoAnswer("here the altitude has no clear turning point")
    sheet.append(("Latitude", lat, "lat"))

    result: Coordinate = {
        "body": body,
        "time": when,
        "ho": ho,
        "dec": circle.dec,
        "lat": lat,
        "lon": dr[1] if dr else None,
        "zn": 180.0 if _side(zn) == "south" else 0.0,
        "lower": _below_pole(circle, lon),
        "uncertainty_nm": 0.0,
        "worksheet": sheet,
        "warnings": warnings,
    }
    if dr:
        errors.append(_check_on_meridian(result, circle, lon, dr[1], lower))
    if len(found) > 1:
        _offer_other(result, circle, found[1], lower)
    return conclude(result, lines, abs(lat - dr[0]) * 60 if dr else 0, *errors)


def _below_pole(circle: "Circle", lon: float) -> bool:
    """Whether the body is nearer its lower transit than its upper, at that longitude."""
    return abs(wrap(circle.gha + lon)) > 90


def _side(zn: float) -> str:
    return "south" if 90 < zn < 270 else "north"


def _likely_cuts(
    circle: "Circle", dr: "Position | None", bore: "str | None", lower: "bool | None"
) -> "list[Cut]":
    """Where the circle cuts the body's own meridian, the likelier place first."""
    found = cuts(circle, MERIDIAN, wrap(-circle.gha))
    if lower is not None:
        found = [(lat, lon, zn) for lat, lon, zn in found if _below_pole(circle, lon) == lower]
        if not found:
            raise NoAnswer("%s is never so high at lower transit" % circle.sight.body)

    def unlikeliness(cut: "Cut") -> float:
        lat, lon, _ = cut
        below = _below_pole(circle, lon)
        if not dr:  # An upper transit is the likelier, and after that a low latitude.
            return abs(lat) + (90 if below else 0)
        # It is the miles from the DR, and 150 more if the DR expects the other transit.
        return abs(lat - dr[0]) * 60 + (0 if below == _below_pole(circle, dr[1]) else 150)

    if dr:
        return choose(found, [unlikeliness(cut) for cut in found], bore)
    return choose(sorted(found, key=unlikeliness), None, bore)


def _rule(ho: float, dec: float, zn: float, lower: bool) -> "Worksheet":
    """The worksheet's lines for the rule by which a navigator would work it on paper."""
    sheet: Worksheet = [("Transit", "lower" if lower else "upper", "text")]
    sheet.append(("Bore", _side(zn), "text"))
    if lower:
        sheet.append(("Polar dist", 90 - abs(dec), "angle"))
    else:
        sheet.append(("Zenith dst", 90 - ho if _side(zn) == "south" else ho - 90, "lat"))
    return sheet


def _if_peak(
    circle: "Circle", where: "Position", lower: bool, track: "Track", almanac: "Almanac"
) -> "tuple[float, float, float] | None":
    """The latitude, longitude and seconds after transit, if the reading was the turning point."""
    sight, (lat, lon) = circle.sight, where
    try:
        peak = Passage(sight.body, sight.time, where, track, almanac).peak(0, lower)
    except NoAnswer:
        return None
    if not peak:
        return None
    lha, seconds = peak
    other = _latitude_on(circle, lon + lha, lat)
    return None if other is None else (other, lon + lha, seconds)


def _latitude_on(circle: "Circle", lon: float, near: float) -> "float | None":
    """The latitude that the sight gives on another meridian: of two, the one nearer to `near`."""
    found = [(abs(lat - near), lat) for lat, _, _ in cuts_this_side(circle, lon)]
    if not found:
        return None
    _, lat = min(found)
    return lat


def _check_on_meridian(
    result: "Coordinate", circle: "Circle", lon: float, dr_lon: float, lower: bool
) -> float:
    """The miles by which the latitude is wrong if the DR's longitude is right, and `lon` is not.

    If that is over a mile, the result gets a warning and the ex-meridian latitude.
    """
    lat = result["lat"]
    _, hc, _ = circle.observe(lat, lon)
    _, dr_hc, _ = circle.observe(lat, dr_lon)
    miles = abs(hc - dr_hc) * 60
    if miles <= 1:
        return miles
    other = result["ex_meridian_lat"] = _latitude_on(circle, dr_lon, lat)
    angle = wrap(circle.gha + dr_lon - (180 if lower else 0))
    seconds = abs(angle) * 240  # The Earth turns a degree in four minutes.
    text = "By the DR this is %s %s transit. "
    text %= notation.duration(seconds), "before" if angle < 0 else "after"
    if other is None:
        text += "Check the time and the DR."
    else:
        text += "If so, it is an ex-meridian sight, giving %s." % notation.angle(other, "NS")
        miles = abs(other - lat) * 60
    warn(result["warnings"], "off_meridian", text)
    return miles


def _offer_other(result: "Coordinate", circle: "Circle", cut: "Cut", lower: bool) -> None:
    """`lower` says which transit the first answer has, and `cut` is the second answer."""
    lat, lon, zn = cut
    below, dr_lon = _below_pole(circle, lon), result["lon"]
    zn = 180.0 if _side(zn) == "south" else 0.0
    result["alternative"] = {"lat": lat, "lon": dr_lon, "zn": zn, "lower": below}
    how = "bore " + _side(zn)
    if below != lower:
        how = "was below the pole" if below else "was above the pole"
    text = "%s. If it %s, the latitude is %s."
    text %= "No DR" if dr_lon is None else "The DR cannot tell", how, notation.angle(lat, "NS")
    warn(result["warnings"], "ambiguous", text)
