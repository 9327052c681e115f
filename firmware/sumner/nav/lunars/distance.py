"""The lunar distance that a sextant would show at a place and time (Umland ch. 7, run forwards).

The local sky is treated as a globe, with altitude for latitude and azimuth for longitude.
"""

from math import cos, radians, sin, sqrt

from sumner import const
from sumner.nav.corrections import refraction
from sumner.nav.reduction import phase_shift
from sumner.nav.sphere import altitude_azimuth, distance_bearing, position, toward, vector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position, Worksheet
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

_EARTH_E2 = const(0.00669438)  # the square of the Earth's eccentricity, by WGS 84


def ground_point(body: str, when: "Instant", almanac: "Almanac") -> "Position":
    """The place that has the body overhead."""
    gha, dec, _, _ = almanac.place(body, when)
    return dec, -gha


def geocentric_distance(body: str, when: "Instant", almanac: "Almanac") -> float:
    """Arcminutes between the centres, as the old almanacs gave it."""
    return _apart(ground_point("Moon", when, almanac), ground_point(body, when, almanac))


def _apart(first: "Position", second: "Position") -> float:
    arcmin, _ = distance_bearing(first, second)
    return arcmin


def lit_limb(body: str, when: "Instant", almanac: "Almanac") -> "str | None":
    """The Moon's bright limb on the line to a body; None where either might serve."""
    moon, sun, other = (ground_point(name, when, almanac) for name in ("Moon", "Sun", body))
    from_sun, sunward = distance_bearing(moon, sun)
    _, bearing = distance_bearing(moon, other)
    facing = cos(radians(sunward - bearing))
    # Both limbs are lit when the Moon is full, or when the body lies off one of its horns.
    if from_sun > 175 * 60 or abs(facing) < 0.2:
        return None
    return "near" if facing > 0 else "far"


def _seen(
    body: str, when: "Instant", almanac: "Almanac", where: "Position", e2: float
) -> "tuple[Position, float]":
    """The altitude and azimuth from the surface, with no air, and the semidiameter seen there.

    `e2` is the square of the Earth's eccentricity, or 0 to take it as a sphere.
    """
    gha, dec, hp, sd = almanac.place(body, when)
    north, east, up = vector(*altitude_azimuth(where[0], where[1], gha, dec))
    # The observer's place is taken from the body's, in units of the body's distance.
    lat, ratio = radians(where[0]), sin(radians(hp / 60))
    radius = sqrt(1 - e2 * sin(lat) ** 2)
    north += ratio * e2 * sin(lat) * cos(lat) / radius
    up -= ratio * radius
    return position((north, east, up)), sd / sqrt(north * north + east * east + up * up)


def _refracted(point: "Position", sight: "Sight", low: float = -90) -> "Position":
    """Where the air shows a point. Refraction depends on the answer, so it is refined."""
    altitude, azimuth = point
    ha = altitude
    for _ in range(7 if ha < 10 else 2):
        ha = altitude + refraction(max(ha, low), sight.temp, sight.pressure) / 60
    return ha, azimuth


def expected_distance(
    sight: "Sight",
    when: "Instant",
    almanac: "Almanac",
    where: "Position",
    sheet: "Worksheet | None" = None,
    low: float = -90,
) -> tuple[float, float]:
    """Arcminutes from the Moon's limb to a star, a planet or the Sun's near limb, at UTC `when`.

    With it comes the lower of the two altitudes. `sheet` gets each step of the clearing.
    Refraction grows no further below the altitude `low`.
    """
    body = sight.body
    moon, moon_sd = _seen("Moon", when, almanac, where, _EARTH_E2)
    other, sd = _seen(body, when, almanac, where, _EARTH_E2)
    airless, bearing = distance_bearing(moon, other)
    if sight.limb == "far":
        moon_sd = -moon_sd
    # Each point of contact is refracted for its own altitude, which flattens the discs.
    edge = other
    if body == "Sun":
        _, moonward = distance_bearing(other, moon)
        edge = toward(other, moonward, sd)
    elif body in ("Venus", "Mars"):  # The eye takes the middle of the lit part for the planet.
        sun, _ = _seen("Sun", when, almanac, where, 0)
        _, sunward = distance_bearing(other, sun)
        edge = toward(other, sunward, phase_shift(body, when, sd, almanac))
    limb = _refracted(toward(moon, bearing, moon_sd), sight, low)
    expected = _apart(limb, _refracted(edge, sight, low))
    if sheet is not None:
        inward = airless - _apart(moon, edge)
        moon_seen, other_seen = _refracted(moon, sight), _refracted(other, sight)
        centres = _apart(moon_seen, other_seen)
        moon_on_sphere, _ = _seen("Moon", when, almanac, where, 0)
        other_on_sphere, _ = _seen(body, when, almanac, where, 0)
        on_sphere = _apart(moon_on_sphere, other_on_sphere)
        sheet += [
            ("Moon Ha", moon_seen[0], "angle"),
            ("Body Ha", other_seen[0], "angle"),
            ("Ds", sight.hs, "angle"),
            ("IC", sight.ic, "arcmin"),
            ("Moon SD", moon_sd, "arcmin"),
        ]
        if edge is not other:
            sheet.append(("Sun SD" if body == "Sun" else "Phase", inward, "arcmin"))
        sheet += [
            ("Oval discs", centres - expected - moon_sd - inward, "arcmin"),
            ("Refraction", airless - centres, "arcmin"),
            ("Parallax", geocentric_distance(body, when, almanac) - on_sphere, "arcmin"),
            ("Flattening", on_sphere - airless, "arcmin"),
        ]
    return expected, min(moon[0], other[0])
