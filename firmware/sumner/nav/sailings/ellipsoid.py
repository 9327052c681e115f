"""The shortest distance on the WGS 84 ellipsoid (Umland ch. 9), in miles of 1852 metres."""

from math import cos, radians, sin

from sumner import const
from sumner.nav.sailings.courses import components, difference, great_circle
from sumner.nav.sphere import offset

# The ellipsoid of WGS 84.
_EQUATOR_M = const(6378137)
_INVERSE_FLATTENING = const(298.257)

_METRES_PER_NM = const(1852)


def geodesic(lat: float, dlat: float, dlon: float) -> float:
    """The miles from a latitude to the place that is d.lat and d.lon from it."""
    miles, course = great_circle(lat, dlat, dlon)
    if course is None or miles < 120 * 60:
        return _andoyer(lat, dlat, dlon)

    # Toward the antipode the geodesic leaves the great circle for the nearer pole, and closed
    # formulas fail. They still hold for each half of the way, so it is measured through a point
    # that is 90° from the start on a trial course.
    def by_way_of(course: float) -> float:
        middle = offset((lat, 0), *components(course, 90 * 60))
        ends = (lat, 0), (lat + dlat, dlon)
        return sum(_andoyer(end[0], *difference(end, middle)) for end in ends)

    # The best course is in the same quadrant as the great circle's. Each step narrows it down.
    low = course // 90 * 90
    high = low + 90
    for _ in range(16):
        step = (high - low) * 0.45
        if by_way_of(low + step) < by_way_of(high - step):
            high -= step
        else:
            low += step
    return by_way_of((low + high) / 2)


def _andoyer(lat: float, dlat: float, dlon: float) -> float:
    """Andoyer's formula, of the first order in the flattening."""
    arc = radians(great_circle(lat, dlat, dlon)[0] / 60)
    if not arc:
        return 0.0
    middle, half = radians(lat + dlat / 2), radians(dlat / 2)
    shape = (3 * sin(arc) - arc) * (sin(middle) * cos(half) / cos(arc / 2)) ** 2
    shape -= (3 * sin(arc) + arc) * (cos(middle) * sin(half) / sin(arc / 2)) ** 2
    return _EQUATOR_M / _METRES_PER_NM * (arc + shape / (2 * _INVERSE_FLATTENING))
