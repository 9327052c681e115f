"""Magnetic variation at sea level, from the World Magnetic Model."""

from binascii import crc32
from math import atan2, cos, degrees, radians, sin, sqrt
from struct import unpack_from

from sumner.errors import DeviceError, NoAnswer
from sumner.nav.sphere import wrap
from sumner.nav.warning import warn
from sumner.sky.instant import from_date, to_date
from sumner.sky.tables import open_data

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Position, Vector
    from sumner.nav.planning.hints import Variation


def read_model(folder: "str | None" = None) -> bytes:
    """The file, checked: "SWMM", version 1, the degree, the first year; g, h and their yearly
    changes in tenths of a nanotesla, by order and then degree; a CRC-32 of all that.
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
    first, year = unpack_from("<H", data, 6)[0], to_date(when)[0]
    start = from_date(year, 1, 1)[0]
    years = year - first + (when[0] - start) / (from_date(year + 1, 1, 1)[0] - start)
    warnings: "list[Data]" = []
    if not 0 <= year - first < 5:
        text = "WMM%d " % first + (
            "had not begun: it starts in %d" % first
            if year < first
            else "expired at the end of %d" % (first + 4)
        )
        if not -20 <= years < 25:
            raise NoAnswer(text + ", too far from this date. Take the variation from the chart")
        code = "model_not_begun" if year < first else "model_expired"
        warn(warnings, code, text + ". The variation is extrapolated: check it with the chart.")
    north, east, down = _field(data, years, where)
    later = _field(data, years + 1, where)
    value, across = degrees(atan2(east, north)), sqrt(north * north + east * east)
    change = wrap(degrees(atan2(later[1], later[0])) - value) * 60
    # The zones and the doubt are those that the model's makers state.
    if across < 6000:
        text = "a compass is unreliable" if across > 2000 else "a compass is of no use"
        warn(warnings, "magnetic_pole", "Near a magnetic pole: %s here." % text)
    if abs(where[0]) > 89:
        warn(warnings, "pole", "So near the pole, variation changes with every mile.")
    doubt = None if warnings and warnings[0]["code"][:5] == "model" else _doubt(across)
    return {
        "variation": value,
        "annual_change_arcmin": change,
        "doubt": doubt,
        "model": "WMM%d" % first,
        "worksheet": [
            ("Model", "WMM%d" % first, "text"),
            ("Date", when, "date"),
            ("Lat", where[0], "lat"),
            ("Lon", where[1], "lon"),
            ("North", north, "nT"),
            ("East", east, "nT"),
            ("Down", down, "nT"),
            ("Horizontal", across, "nT"),
            ("Variation", value, "lon"),
            ("A year", change, "arcmin"),
        ],
        "warnings": warnings,
    }


def _doubt(across: float) -> float:
    return min(sqrt(0.26**2 + (5417 / max(across, 1)) ** 2), 180)


def _field(data: bytes, years: float, where: "Position") -> "Vector":
    """North, east and down in nanotesla, by Schmidt's semi-normalised spherical harmonics."""
    lat, lon = radians(where[0]), radians(where[1])
    # From the WGS 84 ellipsoid to a radius, in units of the model's 6371.2 km, and its latitude.
    normal = 6378.137 / 6371.2 / sqrt(1 - 0.00669438 * sin(lat) ** 2)
    c, s = normal * max(cos(lat), 1e-6), normal * (1 - 0.00669438) * sin(lat)
    radius = sqrt(c * c + s * s)
    c, s = c / radius, s / radius
    north = east = down = 0.0
    place, diagonal = 8, 1.0
    for m in range(data[5] + 1):
        if m:
            diagonal *= c * (sqrt(1 - 0.5 / m) if m > 1 else 1)
        p, slope, last_p, last_slope, last_k = diagonal, m * s * diagonal / c, 0.0, 0.0, 0.0
        cos_m, sin_m = cos(m * lon), sin(m * lon)
        for n in range(max(m, 1), data[5] + 1):
            if n > m:
                k = sqrt(n * n - m * m)
                next_p = ((2 * n - 1) * s * p - last_k * last_p) / k
                next_slope = ((2 * n - 1) * (s * slope - c * p) - last_k * last_slope) / k
                last_p, last_slope, last_k, p, slope = p, slope, k, next_p, next_slope
            g, h, g_rate, h_rate = unpack_from("<iihh", data, place)
            place += 12
            g, h, scale = g + years * g_rate, h + years * h_rate, 0.1 / radius ** (n + 2)
            term = scale * (g * cos_m + h * sin_m)
            north += term * slope
            east += scale * m * (g * sin_m - h * cos_m) * p / c
            down -= (n + 1) * term * p
    tilt = atan2(s, c) - lat
    return north * cos(tilt) - down * sin(tilt), east, north * sin(tilt) + down * cos(tilt)
