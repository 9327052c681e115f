"""Course and distance by great circle, rhumb line and mid-latitude (Umland ch. 12).

Each takes a latitude and the differences of latitude and longitude from it, because differences
keep their digits on a short leg. A course is None where there is no distance to sail.
"""

from math import atan2, cos, degrees, log, radians, sin, sqrt, tan

from sumner.nav.sphere import wrap
from sumner.nav.track import stretch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position


def difference(start: "Position", end: "Position") -> tuple[float, float]:
    """D.lat and d.lon, the short way round. A pole lies on every meridian."""
    polar = abs(start[0]) == 90 or abs(end[0]) == 90
    return end[0] - start[0], 0.0 if polar else wrap(end[1] - start[1])


def resultant(north: float, east: float) -> "tuple[float, float | None]":
    """Length and direction."""
    size = sqrt(north * north + east * east)
    return size, as_course(degrees(atan2(east, north))) if size else None


def as_course(angle: float) -> float:
    """From 0° to 360°. Due north is 0°, even where rounding has left it a hair to the west."""
    angle %= 360
    return 0.0 if angle > 359.9995 else angle


def components(course: float, miles: float) -> tuple[float, float]:
    """North and east."""
    return miles * cos(radians(course)), miles * sin(radians(course))


def great_circle(lat: float, dlat: float, dlon: float) -> "tuple[float, float | None]":
    """Miles and the initial course."""
    lat, dlat, dlon = radians(lat), radians(dlat), radians(dlon)
    across = cos(lat + dlat)
    bend = 2 * across * sin(dlon / 2) ** 2
    size, course = resultant(sin(dlat) + sin(lat) * bend, across * sin(dlon))
    return degrees(atan2(size, cos(dlat) - cos(lat) * bend)) * 60, course


def rhumb_line(lat: float, dlat: float, dlon: float) -> "tuple[float, float | None]":
    if not dlon:
        return resultant(dlat * 60, 0)
    scale = dlat / (_parts(lat + dlat) - _parts(lat)) if abs(dlat) > 90 else 1 / stretch(lat, dlat)
    return resultant(dlat * 60, dlon * 60 * scale)


def _parts(lat: float) -> float:
    """Meridional parts in degrees. `stretch` is too coarse from one pole toward the other."""
    parts = degrees(log(tan(radians(max(90 - abs(lat), 1e-5) / 2))))
    return parts if lat < 0 else -parts


def mid_latitude(lat: float, dlat: float, dlon: float) -> "tuple[float, float | None]":
    return resultant(dlat * 60, dlon * 60 * cos(radians(lat + dlat / 2)))
