"""What the tables hold: each body's motion, and the sky's, in the frame that the firmware uses."""

from typing import Any

import numpy as np
from skyfield.functions import mxm, mxv, rot_x, rot_z, to_spherical
from skyfield.nutationlib import iau2000b_radians

from sumner_host.tables import sources
from sumner_host.tables.sources import Array

UNITS_PER_DEGREE = 65536
UNITS_PER_RADIAN = np.degrees(UNITS_PER_DEGREE)
_OBLIQUITY = np.radians(23.44)
_J2000_JD = 2451545
_SIDEREAL_AT_J2000, _SIDEREAL_PER_DAY = 280.46061837, 360.98564736629  # degrees (IAU 1982)


def body_motion(body: str, days: Array, unit_km: float) -> Array:
    """Longitude, latitude and distance in table units. The firmware adds the bending of light."""
    time, _, to_frame = _frame(days)
    seen = sources.ephemeris()["earth"].at(time).observe(sources.target(body))
    km = mxv(rot_x(-_OBLIQUITY), mxv(to_frame, seen.apparent(deflectors=()).xyz.km))
    distance, lat, lon = to_spherical(km)
    return np.array([np.unwrap(lon) * UNITS_PER_RADIAN, lat * UNITS_PER_RADIAN, distance / unit_km])


def sky_motion(days: Array) -> Array:
    """Twice the Gibbs vector from the catalogue into the frame, and Aries less `rotation`."""
    _, equinox, m = _frame(days)
    gibbs = np.array([m[2, 1] - m[1, 2], m[0, 2] - m[2, 0], m[1, 0] - m[0, 1]]) / (1 + np.trace(m))
    return np.array([*(2 * gibbs), equinox]) * UNITS_PER_RADIAN


def _frame(days: Array) -> tuple[Any, Array, Array]:
    """The true equator of date, from the point whose GHA is `timescales.rotation`."""
    time = sources.table_time(days)
    # The short nutation series is good to milliarcseconds, and far quicker.
    time._nutation_angles_radians = iau2000b_radians(time)
    # Delta T all but cancels in the difference below, so no forecast of it enters the tables.
    time.delta_t = np.zeros_like(days)
    ut1 = time.whole - _J2000_JD + time.ut1_fraction
    rotation = _SIDEREAL_AT_J2000 + _SIDEREAL_PER_DAY * ut1
    equinox = np.radians((time.gast * 15 - rotation + 180) % 360 - 180)
    return time, equinox, mxm(rot_z(-equinox), time.M)
