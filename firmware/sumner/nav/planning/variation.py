"""Magnetic variation at sea level, from the World Magnetic Model."""

from binascii import crc32
from math import atan2, cos, degrees, radians, sin, sqrt
from struct import unpack_from

from sumner import const
from sumner.errors import DeviceError, NoAnswer
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn
from sumner.sky.instant import from_date, to_date
from sumner.sky.tables import open_data

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant, Position, Vector
    from sumner.nav.planning.hints import Variation

# The ellipsoid of WGS 84, and the radius of the sphere to which the model refers.
_EQUATOR_KM = const(6378.137)
_EARTH_E2 = const(0.00669438)  # the square of the eccentricity
_MODEL_KM = const(6371.2)

_LIFE = const(5)  # the years for which a model is made
_REACH = const(20)  # the years by which it may be extrapolated, each way


def read_model(folder: "str | None" = None) -> bytes:
    """The model's file, checked.

    It opens with "SWMM", the version (1), the model's degree and its first year. Then come the
    coefficients g and h and their yearly changes, in tenths of a nanotesla, by order and then by
    degree. It ends with a CRC-32 of all that.
    """
    with open_data("wmm.bin", folder) as file:
        data: bytes = file.read(2048)
    if len(data) < 12 or crc32(data[:-4]) != unpack_from("<I", data, len(data) - 4)[0]:
        raise DeviceError("the magnetic model, wmm.bin, is damaged: install again")
    if data[:5] != b"SWMM\x01":
        raise DeviceError("the magnetic model, wmm.bin, is of a version not known here")
    return data


def variation(when: "Instant", where: "Position") -> "Variation":
    """East is positive. Outside the model's five years it is extrapolated, for up to twenty."""
    data = read_model()
    (first,) = unpack_from("<H", data, 6)
    year = to_date(when)[0]
    new_year, _ = from_date(year, 1, 1)
    next_year, _ = from_date(year + 1, 1, 1)
    years = year - first + (when[0] - new_year) / (next_year - new_year)
    warnings: "list[Caution]" = []
    in_date = first <= year < first + _LIFE
    if not in_date:
        if year < first:
            code, text = "model_not_begun", "WMM%d had not begun: it starts in %d" % (first, first)
        else:
            code, text = "model_expired", "WMM%d expired at the end of %d"
            text %= first, first + _LIFE - 1
        if not -_REACH <= years < _LIFE + _REACH:
            raise NoAnswer(text + ", too far from this date. Take the variation from the chart")
        warn(warnings, code, text + ". The variation is extrapolated: check it with the chart.")
    north, east, down = _field(data, years, where)
    value, horizontal = degrees(atan2(east, north)), sqrt(north * north + east * east)
    next_north, next_east, _ = _field(data, years + 1, where)
    change = wrap(degrees(atan2(next_east, next_north)) - value) * 60
    # These are the model's own "caution" and "blackout" zones, in nanotesla.
    if horizontal < 6000:
        text = "a compass is unreliable" if horizontal > 2000 else "a compass is of no use"
        warn(warnings, "magnetic_pole", "Near a magnetic pole: %s here." % text)
    if abs(where[0]) > 89:
        warn(warnings, "pole", "So near the pole, variation changes with every mile.")
    return {
        "variation": value,
        "annual_change_arcmin": change,
        "doubt": _doubt(horizontal) if in_date else None,
        "model": "WMM%d" % first,
        "worksheet": [
            ("Model", "WMM%d" % first, "text"),
            ("Date", when, "date"),
            ("Lat", where[0], "lat"),
            ("Lon", where[1], "lon"),
            ("North", north, "nT"),
            ("East", east, "nT"),
            ("Down", down, "nT"),
            ("Horizontal", horizontal, "nT"),
            ("Variation", value, "lon"),
            ("A year", change, "arcmin"),
        ],
        "warnings": warnings,
    }


def _doubt(horizontal: float) -> float:
    """The variation's error in degrees, by the formula that the makers of WMM2025 give."""
    return min(sqrt(0.26**2 + (5417 / max(horizontal, 1)) ** 2), 180)


def _field(data: bytes, years: float, where: "Position") -> "Vector":
    """The field to the north, to the east and downward, in nanotesla, `years` into the model.

    This is the sum of spherical harmonics of the WMM's technical report, in its symbols: `n` is
    the degree, `m` the order, and `p` Schmidt's semi-normalised Legendre function.
    """
    lat, lon = radians(where[0]), radians(where[1])
    # The place on the ellipsoid becomes a radius, in units of the model's, and the cosine `c` and
    # sine `s` of a latitude that is measured at the Earth's centre.
    normal = _EQUATOR_KM / _MODEL_KM / sqrt(1 - _EARTH_E2 * sin(lat) ** 2)
    c, s = normal * max(cos(lat), 1e-6), normal * (1 - _EARTH_E2) * sin(lat)
    radius = sqrt(c * c + s * s)
    c, s = c / radius, s / radius
    north = east = down = 0.0
    degree, offset = data[5], 8
    diagonal = 1.0  # p where n equals m, from which each order's recurrence starts
    for m in range(degree + 1):
        if m:
            diagonal *= c * (sqrt(1 - 0.5 / m) if m > 1 else 1)
        p, slope = diagonal, m * s * diagonal / c  # The slope is that of p, toward the south.
        last_p = last_slope = last_k = 0.0
        cos_m, sin_m = cos(m * lon), sin(m * lon)
        for n in range(max(m, 1), degree + 1):
            if n > m:
                k = sqrt(n * n - m * m)
                next_p = ((2 * n - 1) * s * p - last_k * last_p) / k
                next_slope = ((2 * n - 1) * (s * slope - c * p) - last_k * last_slope) / k
                last_p, last_slope, last_k = p, slope, k
                p, slope = next_p, next_slope
            g, h, g_rate, h_rate = unpack_from("<iihh", data, offset)
            offset += 12
            g, h = g + years * g_rate, h + years * h_rate
            scale = 0.1 / radius ** (n + 2)
            term = scale * (g * cos_m + h * sin_m)
            north += term * slope
            east += scale * m * (g * sin_m - h * cos_m) * p / c
            down -= (n + 1) * term * p
    # The field is turned from the line to the Earth's centre to the local vertical.
    tilt = atan2(s, c) - lat
    return north * cos(tilt) - down * sin(tilt), east, north * sin(tilt) + down * cos(tilt)
