"""What a printed almanac gives beside GHA and declination."""

from math import cos, radians, sin

from sumner import const
from sumner.sky.timescales import ut1

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.sky.almanac import Almanac
    from sumner.sky.hints import AlmanacPage, MoonPhase

_SECONDS_PER_DEGREE = const(240)  # of the Earth's turning
# Of the ecliptic, 23.44°.
_COS_TILT = const(0.9175)
_SIN_TILT = const(0.3978)
# The phase angle changes by 12° a day, so these give each named phase a little over a day.
_NEAR_FULL_OR_NEW = const(8)
_NEAR_QUARTER = const(7)


def read_page(
    almanac: "Almanac", when: "Instant", bodies: "list[str] | None" = None
) -> "AlmanacPage":
    """The figures for an instant: for the bodies named, or for all."""
    aries = almanac.aries(when)
    rows = (
        ((body,) + almanac.place(body, when) + (almanac.magnitude(body, when),) for body in bodies)
        if bodies is not None
        else almanac.places(when)
    )
    return {
        "time": when,
        "aries": aries,
        "equation_of_time_s": equation_of_time(almanac, when),
        "moon": moon_phase(almanac, when),
        "bodies": {
            body: {
                "gha": gha,
                "sha": (gha - aries) % 360 % 360,  # the first remainder can round up to 360
                "dec": dec,
                "hp_arcmin": hp,
                "sd_arcmin": sd,
                "magnitude": magnitude,
            }
            for body, gha, dec, hp, sd, magnitude in rows
        },
    }


def equation_of_time(almanac: "Almanac", when: "Instant") -> float:
    """Apparent less mean time, in seconds: positive when the Sun transits before 12:00."""
    gha, _, _, _ = almanac.place("Sun", when)
    ahead = gha - ut1(when, almanac.dut1) / (_SECONDS_PER_DEGREE * 1000)
    return (ahead % 360 - 180) * _SECONDS_PER_DEGREE


def moon_phase(almanac: "Almanac", when: "Instant") -> "MoonPhase":
    """The fraction of the Moon that is lit, whether that is growing, and the phase's name."""
    angle, lit = almanac.phase("Moon", when)
    # The Moon waxes while it is east of the Sun along the ecliptic.
    sun_x, sun_y = _on_ecliptic(almanac, "Sun", when)
    moon_x, moon_y = _on_ecliptic(almanac, "Moon", when)
    waxing = sun_x * moon_y > sun_y * moon_x
    if angle < _NEAR_FULL_OR_NEW:
        name = "full"
    elif angle > 180 - _NEAR_FULL_OR_NEW:
        name = "new"
    elif abs(angle - 90) < _NEAR_QUARTER:
        name = "first quarter" if waxing else "last quarter"
    else:
        name = ("waxing " if waxing else "waning ") + ("gibbous" if angle < 90 else "crescent")
    return {"lit": lit, "phase_angle": angle, "waxing": waxing, "name": name}


def _on_ecliptic(almanac: "Almanac", body: str, when: "Instant") -> tuple[float, float]:
    """A body's direction in the plane of the ecliptic: toward Aries, and 90° east of that."""
    gha, dec, _, _ = almanac.place(body, when)
    ra, dec = radians(almanac.aries(when) - gha), radians(dec)
    return cos(dec) * cos(ra), _COS_TILT * cos(dec) * sin(ra) + _SIN_TILT * sin(dec)
