"""A sight worked as with printed tables, to check a working on paper (Umland ch. 11)."""

from math import atan2, cos, degrees, log, radians, sin, sqrt

from sumner import const
from sumner.nav.reduction import reduce_sight
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Position, Worksheet
    from sumner.nav.hints import PaperReduction
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

_A_PER_LOG = const(43429.448)  # 100000 / ln 10


def reduce_on_paper(
    sight: "Sight", almanac: "Almanac", where: "Position", whole: bool, ageton: bool
) -> "PaperReduction":
    """As `reduce_sight`, with the `lat` and `lon` that it is worked from.

    `whole` assumes a position that makes latitude and LHA whole degrees, as printed tables need.
    `ageton` shows how Ageton's table gives Hc and Zn.
    """
    lat, lon = where
    if whole:
        gha, _, _, _ = almanac.place(sight.body, sight.time)
        lat, lon = float(round(lat)), wrap(round(gha + lon) - gha)
    reduced = reduce_sight(sight, almanac, (lat, lon))
    gha, dec, hc, sheet = reduced["gha"], reduced["dec"], reduced["hc"], reduced["worksheet"]
    warnings: list[Caution] = []
    if whole and hc is not None and hc > 80:
        text = "So high a body's line curves: plotted straight from here it is wrong."
        warn(warnings, "high_altitude", text)
    if ageton:
        # His working takes the place of Hc and Zn, the two lines before the intercept.
        sheet[-3:-1] = _ageton(lat, dec, wrap(gha + lon), warnings)
    return {
        "time": sight.time,
        "body": sight.body,
        "limb": sight.limb,
        "gha": gha,
        "dec": dec,
        "ho": reduced["ho"],
        "hc": hc,
        "zn": reduced["zn"],
        "intercept_nm": reduced["intercept_nm"],
        "worksheet": sheet,
        "lat": lat,
        "lon": lon,
        "warnings": warnings,
    }


def _a(angle: float) -> str:
    """Ageton's A: 100000 times the log cosecant. His B is the A of the complement."""
    return "%d" % (-_A_PER_LOG * log(max(abs(sin(radians(angle))), 1e-7)) + 0.5)


def _ageton(lat: float, dec: float, t: float, warnings: "list[Caution]") -> "Worksheet":
    """`t` is the meridian angle. The perpendicular R from the body meets our meridian at K."""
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
        warn(warnings, "near_ninety", text)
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
        ("Z from S" if lat < 0 else "Z from N", z, "angle"),
        ("Zn", 360 - zn if t > 0 else zn, "bearing"),
    ]
