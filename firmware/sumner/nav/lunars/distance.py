"""The lunar distance that a sextant would show at a place and time (Umland ch. 7, run forwards).

The local sky is treated as a globe, with altitude for latitude and azimuth for longitude.
"""

from math import cos, radians, sin, sqrt

from sumner.nav.corrections import refraction
from sumner.nav.reduction import phase_shift
from sumner.nav.sphere import altitude_azimuth, distance_bearing, position, toward, vector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position, Worksheet
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac


def ground_point(body: str, when: "Instant", almanac: "Almanac") -> "Position":
    gha, dec = almanac.place(body, when)[:2]
    return dec, -gha


def geocentric_distance(body: str, when: "Instant", almanac: "Almanac") -> float:
    """Arcminutes between the centres, as the old almanacs gave it."""
    moon = ground_point("Moon", when, almanac)
    return distance_bearing(moon, ground_point(body, when, almanac))[0]


def lit_limb(body: str, when: "Instant", almanac: "Almanac") -> "str | None":
    """The Moon's bright limb on the line to a body; None where either might serve."""
    moon, sun, other = (ground_point(name, when, almanac) for name in ("Moon", "Sun", body))
    minutes, bearing = distance_bearing(moon, sun)
    facing = cos(radians(bearing - distance_bearing(moon, other)[1]))
    return None if minutes > 10500 or abs(facing) < 0.2 else "near" if facing > 0 else "far"


def _seen(
    body: str, when: "Instant", almanac: "Almanac", where: "Position", squash: float
) -> "tuple[Position, float]":
    """Airless altitude and azimuth, and the augmented semidiameter; `squash` is the Earth's e²."""
    gha, dec, hp, sd = almanac.place(body, when)
    north, east, up = vector(*altitude_azimuth(where[0], where[1], gha, dec))
    lat, ratio = radians(where[0]), sin(radians(hp / 60))
    radius = sqrt(1 - squash * sin(lat) ** 2)
    north += ratio * squash * sin(lat) * cos(lat) / radius
    up -= ratio * radius
    return position((north, east, up)), sd / sqrt(north * north + east * east + up * up)


def _refracted(point: "Position", sight: "Sight", low: float = -90) -> "Position":
    ha = point[0]
    for _ in range(7 if ha < 10 else 2):
        ha = point[0] + refraction(max(ha, low), sight.temp, sight.pressure) / 60
    return ha, point[1]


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
    moon, moon_sd = _seen("Moon", when, almanac, where, 0.00669438)
    other, sd = _seen(body, when, almanac, where, 0.00669438)
    airless, bearing = distance_bearing(moon, other)
    if sight.limb == "far":
        moon_sd = -moon_sd
    # Each point of contact is refracted for its own altitude, which flattens the discs.
    edge = other
    if body == "Sun":
        edge = toward(other, distance_bearing(other, moon)[1], sd)
    elif body == "Venus" or body == "Mars":
        sunward = distance_bearing(other, _seen("Sun", when, almanac, where, 0)[0])[1]
        edge = toward(other, sunward, phase_shift(body, when, sd, almanac))
    limb = _refracted(toward(moon, bearing, moon_sd), sight, low)
    expected = distance_bearing(limb, _refracted(edge, sight, low))[0]
    if sheet is not None:
        inward = airless - distance_bearing(moon, edge)[0]
        moon_seen, other_seen = _refracted(moon, sight), _refracted(other, sight)
        centres = distance_bearing(moon_seen, other_seen)[0]
        on_sphere = distance_bearing(
            _seen("Moon", when, almanac, where, 0)[0], _seen(body, when, almanac, where, 0)[0]
        )[0]
        sheet += [("Moon Ha", moon_seen[0], "angle"), ("Body Ha", other_seen[0], "angle")]
        sheet += [("Ds", sight.hs, "angle"), ("IC", sight.ic, "arcmin")]
        sheet.append(("Moon SD", moon_sd, "arcmin"))
        if edge is not other:
            sheet.append(("Sun SD" if body == "Sun" else "Phase", inward, "arcmin"))
        sheet += [
            ("Oval discs", centres - expected - moon_sd - inward, "arcmin"),
            ("Refraction", airless - centres, "arcmin"),
            ("Parallax", geocentric_distance(body, when, almanac) - on_sphere, "arcmin"),
            ("Flattening", on_sphere - airless, "arcmin"),
        ]
    return expected, min(moon[0], other[0])
