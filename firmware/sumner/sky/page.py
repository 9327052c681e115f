"""What a printed almanac gives beside GHA and declination."""

from math import cos, radians, sin

from sumner.sky.timescales import ut1

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.sky.almanac import Almanac
    from sumner.sky.hints import AlmanacPage, MoonPhase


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
                "sha": (gha - aries) % 360 % 360,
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
    ahead = almanac.place("Sun", when)[0] - ut1(when, almanac.dut1) / 240_000
    return (ahead % 360 - 180) * 240


def moon_phase(almanac: "Almanac", when: "Instant") -> "MoonPhase":
    """The fraction lit, whether it grows, and the phase's name (a quarter's for about a day)."""
    angle, lit = almanac.phase("Moon", when)
    aries = almanac.aries(when)
    # It waxes while it is east of the Sun along the ecliptic, whose tilt these factors give.
    points = []
    for body in ("Sun", "Moon"):
        gha, dec = almanac.place(body, when)[:2]
        ra, dec = radians(aries - gha), radians(dec)
        points += [cos(dec) * cos(ra), 0.9175 * cos(dec) * sin(ra) + 0.3978 * sin(dec)]
    waxing = points[0] * points[3] > points[1] * points[2]
    if angle < 8 or angle > 172:
        name = "full" if angle < 8 else "new"
    elif 83 < angle < 97:
        name = "first quarter" if waxing else "last quarter"
    else:
        name = ("waxing " if waxing else "waning ") + ("gibbous" if angle < 90 else "crescent")
    return {"lit": lit, "phase_angle": angle, "waxing": waxing, "name": name}
