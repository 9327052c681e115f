"""Workings to check paper against: a whole-degree position, and Ageton's (Umland ch. 11)."""

from math import atan2, cos, degrees, log, radians, sin, sqrt

from sumner.nav.reduction import reduce_sight
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position, Worksheet
    from sumner.nav.hints import PaperReduction
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac


def reduce_on_paper(
    sight: "Sight", almanac: "Almanac", where: "Position", whole: bool, ageton: bool
) -> "PaperReduction":
    """As `reduce_sight`, with the `lat` and `lon` that it is worked from."""
    lat, lon = where
    if whole:
        gha = almanac.place(sight.body, sight.time)[0]
        lat, lon = float(round(lat)), wrap(round(gha + lon) - gha)
    result = reduce_sight(sight, almanac, (lat, lon))
    result["lat"], result["lon"], result["warnings"] = lat, lon, []
    if result["hc"] > 80 and whole:
        text = "So high a body's line curves: plotted straight from here it is wrong."
        warn(result["warnings"], "high_altitude", text)
    if ageton:
        result["worksheet"][-3:-1] = _divided(result, lat, wrap(result["gha"] + lon))
    return result


def _a(angle: float) -> str:
    """Ageton's A: 100000 times the log cosecant. His B is the A of the complement."""
    return "%d" % (-43429.448 * log(max(abs(sin(radians(angle))), 1e-7)) + 0.5)


def _divided(result: "PaperReduction", lat: float, t: float) -> "Worksheet":
    """The perpendicular R from the body meets the observer's meridian at latitude K."""
    dec = result["dec"]
    across, up = cos(radians(dec)), sin(radians(dec))
    west, out = across * sin(radians(t)), across * cos(radians(t))
    r = degrees(atan2(abs(west), sqrt(out * out + up * up)))
    k = degrees(atan2(up, out))
    gap = wrap(k - lat)
    across = cos(radians(r))
    up, north = across * cos(radians(gap)), across * sin(radians(gap))
    hc = degrees(atan2(up, sqrt(north * north + west * west)))
    # Z is counted from the observer's own pole, toward the side that the body is on.
    z = degrees(atan2(abs(west), -north if lat < 0 else north))
    zn = 180 - z if lat < 0 else z
    if 82 < abs(k) < 98:
        text = "K is near 90°, where the printed table can be some miles out."
        warn(result["warnings"], "near_ninety", text)
    return [
        ("t west" if t > 0 else "t east", abs(t), "angle"),
        ("A(t)", _a(t), "text"),
        ("+B(Dec)", _a(90 - dec), "text"),
        ("=A(R)", _a(r), "text"),
        ("A(Dec)", _a(dec), "text"),
        ("-B(R)", _a(90 - r), "text"),
        ("=A(K)", _a(k), "text"),
        ("K", k, "lat"),
        ("K~Lat", abs(gap), "angle"),
        ("B(K~Lat)", _a(90 - gap), "text"),
        ("+B(R)", _a(90 - r), "text"),
        ("=A(Hc)", _a(hc), "text"),
        ("Hc", hc, "angle"),
        ("A(R)", _a(r), "text"),
        ("-B(Hc)", _a(90 - hc), "text"),
        ("=A(Z)", _a(z), "text"),
        ("Z from " + "NS"[lat < 0], z, "angle"),
        ("Zn", 360 - zn if t > 0 else zn, "bearing"),
    ]
