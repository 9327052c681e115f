"""The sky as Skyfield, DE440 and Hipparcos 2 have it, with none of the firmware's arithmetic.

`when` is an instant or ISO text. Angles are degrees; ic, hp and sd are arcminutes.
"""

from datetime import datetime, timedelta
from functools import lru_cache
from math import atan2, cos, degrees, hypot, log, pi, radians, sin, sqrt, tan

import numpy as np
from skyfield.api import wgs84

from sumner_host.tables import sources

STARS = tuple(sources.STAR_NUMBERS)
BODIES = (*sources.TARGETS, *STARS)


def instant(when, seconds=0.0):
    """The (day, millisecond) that is `seconds` after `when`."""
    if isinstance(when, str):
        since = datetime.fromisoformat(when.rstrip("Z")) - datetime(2000, 1, 1)
        when = 0, round(since / timedelta(milliseconds=1))
    return divmod(when[0] * 86_400_000 + when[1] + round(seconds * 1000), 86_400_000)


def time(when, dut1=0.0, leap_seconds=0):
    """A Skyfield Time on Sumner's time scales."""
    return _time(*instant(when), dut1, leap_seconds)


_time = lru_cache(256)(sources.clock_time)


def place(body, when, dut1=0.0, leap_seconds=0):
    """Apparent (gha, dec, hp, sd) of the body's centre, from the Earth's."""
    return tuple(map(float, sources.apparent_place(body, time(when, dut1, leap_seconds))))


def aries(when, dut1=0.0):
    return float(time(when, dut1).gast * 15)


def geocentric(body, when, lat, lon, dut1=0.0):
    """(hc, zn): the altitude that a perfect sight gives when it is fully corrected."""
    gha, dec = place(body, when, dut1)[:2]
    arc, bearing = _arc(lat, lon, dec, -gha)
    return 90 - arc, bearing


def topocentric(body, when, lat, lon, dut1=0.0):
    """Airless (altitude, azimuth, sd) of the body's centre, from sea level on WGS84."""
    altitude, azimuth, distance = _seen(body, when, lat, lon, dut1).apparent().altaz()
    sd = sources.subtended(sources.RADII_KM.get(body, 0), distance.km)
    return float(altitude.degrees), float(azimuth.degrees), float(sd)


def refraction(ha, temp=10.0, pressure=1010.0):
    """Arcminutes, at an apparent altitude (Umland ch. 2)."""
    if ha >= 15:
        standard = 0.97127 / tan(radians(ha)) - 0.00137 / tan(radians(ha)) ** 3
    else:
        standard = (34.133 + 4.197 * ha + 0.00428 * ha**2) / (1 + 0.505 * ha + 0.0845 * ha**2)
    return standard * pressure / 1010 * 283 / (273 + temp)


def refracted(altitude, temp=10.0, pressure=1010.0):
    """The apparent altitude of an airless one."""
    ha = altitude
    for _ in range(30):
        ha = altitude + refraction(max(ha, -2), temp, pressure) / 60
    return ha


def dip(eye, shore=0.0):
    """Arcminutes, to the horizon or to a waterline `shore` miles off, if that is nearer."""
    if 0 < shore < 2.11 * sqrt(eye):  # Bowditch's dip short of the horizon
        return 60 * degrees(atan2(eye / (1852 * shore) + shore / 8268, 1))
    return 1.76 * sqrt(eye)


def hs(
    body,
    when,
    lat,
    lon,
    limb=None,
    ic=0.0,
    eye=0.0,
    horizon="sea",
    temp=10.0,
    pressure=1010.0,
    shore=0.0,
    dut1=0.0,
):
    """What a perfect instrument reads. With no limb, Venus and Mars are taken by their light."""
    altitude, azimuth, sd = topocentric(body, when, lat, lon, dut1)
    if limb in ("lower", "upper"):
        altitude += sd / 60 if limb == "upper" else -sd / 60
    elif body in ("Venus", "Mars"):
        # The centroid of an evenly lit phase lies toward the Sun.
        phase = _seen(body, when, lat, lon, dut1).phase_angle(sources.target("Sun")).radians
        toward_sun = _arc(altitude, azimuth, *topocentric("Sun", when, lat, lon, dut1)[:2])[1]
        altitude += sd / 60 * 4 / (3 * pi) * (1 - cos(phase)) * cos(radians(toward_sun))
    ha = refracted(altitude, temp, pressure)
    below = dip(eye or 0.0, shore) / 60
    readings = {
        "sea": ha + below,
        "artificial": 2 * ha,
        "bubble": ha,
        "theodolite": 90 - ha,
        "back": 180 - ha + below,
    }
    return readings[horizon] - ic / 60


def visible(when, lat, lon, low=10.0, high=80.0, bodies=BODIES):
    """(body, altitude, azimuth) of those between two altitudes, by azimuth, daylight or not."""
    here = _observer(instant(when), lat, lon, 0.0)
    found = []
    for body in bodies:
        seen = here.observe(sources.target(body)).apparent(deflectors=())
        altitude, azimuth, _ = seen.altaz()
        if low <= altitude.degrees <= high:
            found.append((body, float(altitude.degrees), float(azimuth.degrees)))
    return sorted(found, key=lambda row: row[2])


def sail(lat, lon, course, miles):
    """The (lat, lon) reached along a rhumb line, a mile being a minute of latitude."""
    north, east = miles / 60 * cos(radians(course)), miles / 60 * sin(radians(course))
    if abs(north) < 1e-5:
        stretch = 1 / cos(radians(lat + north / 2))
    else:
        ratio = tan(radians(45 + (lat + north) / 2)) / tan(radians(45 + lat / 2))
        stretch = log(ratio) / radians(north)
    return lat + north, (lon + east * stretch + 180) % 360 - 180


def miles(a, b):
    """The great-circle distance between two (lat, lon) pairs; also arcminutes on the sky."""
    return _arc(*a, *b)[0] * 60


@lru_cache(256)
def _observer(when, lat, lon, dut1):
    return (sources.ephemeris()["earth"] + wgs84.latlon(lat, lon)).at(time(when, dut1))


def _seen(body, when, lat, lon, dut1):
    return _observer(instant(when), lat, lon, dut1).observe(sources.target(body))


def _arc(lat1, lon1, lat2, lon2):
    """Degrees from one point of a sphere to another, and the bearing."""
    lat1, lat2, across = np.radians([lat1, lat2, lon2 - lon1])
    east = cos(lat2) * sin(across)
    north = cos(lat1) * sin(lat2) - sin(lat1) * cos(lat2) * cos(across)
    up = sin(lat1) * sin(lat2) + cos(lat1) * cos(lat2) * cos(across)
    return degrees(atan2(hypot(east, north), up)), degrees(atan2(east, north)) % 360
