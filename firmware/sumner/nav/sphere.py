"""Geometry on the sphere, in degrees. Vectors and atan2 keep it accurate in a board's floats."""

from math import atan2, cos, degrees, radians, sin, sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position, Vector

QUADRANT_NM = 5400  # 90° of a great circle


def wrap(angle: float) -> float:
    """The same angle within ±180°. One that is there already is untouched, to keep its digits."""
    if -180 <= angle <= 180:
        return angle
    angle -= 360 * round(angle / 360)
    # In a board's floats, an angle very near 180° can come out just beyond it.
    return angle if -180 <= angle <= 180 else 180.0


def vector(lat: float, lon: float) -> "Vector":
    lat, lon = radians(lat), radians(lon)
    across = cos(lat)
    return across * cos(lon), across * sin(lon), sin(lat)


def position(v: "Vector") -> "Position":
    """Where a vector of any length points."""
    x, y, z = v
    return degrees(atan2(z, sqrt(x * x + y * y))), degrees(atan2(y, x))


def dot(a: "Vector", b: "Vector") -> float:
    (ax, ay, az), (bx, by, bz) = a, b
    return ax * bx + ay * by + az * bz


def cross(a: "Vector", b: "Vector") -> "Vector":
    (ax, ay, az), (bx, by, bz) = a, b
    return ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx


def angle(a: "Vector", b: "Vector") -> float:
    normal = cross(a, b)
    return degrees(atan2(sqrt(dot(normal, normal)), dot(a, b)))


def altitude_azimuth(lat: float, lon: float, gha: float, dec: float) -> tuple[float, float]:
    """Hc and Zn."""
    lha, lat, dec = radians(wrap(gha + lon)), radians(lat), radians(dec)
    sin_lat, cos_lat, sin_dec, cos_dec = sin(lat), cos(lat), sin(dec), cos(dec)
    toward = cos_dec * cos(lha)
    north = cos_lat * sin_dec - sin_lat * toward
    east = -cos_dec * sin(lha)
    hc = atan2(sin_lat * sin_dec + cos_lat * toward, sqrt(north * north + east * east))
    return degrees(hc), degrees(atan2(east, north)) % 360


def distance_bearing(start: "Position", end: "Position") -> tuple[float, float]:
    """Miles along the great circle, and its initial bearing."""
    lat, lon = start
    end_lat, end_lon = end
    altitude, bearing = altitude_azimuth(lat, lon, -end_lon, end_lat)
    return (90 - altitude) * 60, bearing


def offset(start: "Position", north_nm: float, east_nm: float) -> "Position":
    """Where the great circle that sets off by these amounts ends, over a pole if need be."""
    miles = sqrt(north_nm * north_nm + east_nm * east_nm)
    if not miles:
        return start
    lat, lon = start
    arc, lat = radians(miles / 60), radians(lat)
    up, along = cos(arc), sin(arc) / miles
    north, sin_lat, cos_lat = north_nm * along, sin(lat), cos(lat)
    lat, dlon = position(
        (up * cos_lat - north * sin_lat, east_nm * along, up * sin_lat + north * cos_lat)
    )
    return lat, wrap(lon + dlon)


def toward(start: "Position", bearing: float, miles: float) -> "Position":
    """Where the great circle that sets off on this bearing is, so many miles on."""
    bearing = radians(bearing)
    return offset(start, miles * cos(bearing), miles * sin(bearing))


def corner(first: float, second: float, opposite: float) -> float:
    """The angle between two sides of a triangle, all in miles; 0° or 180° if they cannot close.

    This is the half-angle formula, which keeps its digits in a small triangle.
    """
    first, second, opposite = radians(first / 120), radians(second / 120), radians(opposite / 120)
    over = sin(opposite + first - second) * sin(opposite - first + second)
    under = sin(first + second + opposite) * sin(first + second - opposite)
    return 2 * degrees(atan2(sqrt(max(over, 0)), sqrt(max(under, 0))))
