"""Figures as a navigator writes them. Each is rounded once, in integers, so 59.96' carries."""

from sumner import const
from sumner.sky.instant import SECOND_MS, add_ms, to_date

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Instant

_TENTHS_PER_DEGREE = const(600)  # tenths of an arcminute


def number(value: float, places: int = 1, plus: str = "") -> str:
    """A decimal that is never minus zero. `plus` is written before it if it is not negative."""
    scale = 10**places
    units = int(abs(value) * scale + 0.5)
    sign = "-" if value < 0 and units else plus
    whole, fraction = divmod(units, scale)
    # Adding `scale`, and then cutting off its 1, keeps the fraction's leading zeros.
    return sign + str(whole) + ("." + str(scale + fraction)[1:] if places else "")


def angle(degrees: float, signs: str = "", circle: bool = False) -> str:
    """-0°30.0'; with `signs` "NS", 0°30.0'S; on a `circle`, 359°59.96' reads 0°00.0'."""
    tenths = int(abs(degrees % 360 if circle else degrees) * _TENTHS_PER_DEGREE + 0.5)
    tenths %= 360 * _TENTHS_PER_DEGREE
    negative = degrees < 0 and tenths > 0 and not circle
    whole, tenths = divmod(tenths, _TENTHS_PER_DEGREE)
    text = "%d°%02d.%d'" % (whole, tenths // 10, tenths % 10)
    if signs:
        return text + (signs[1] if negative else signs[0])
    return "-" + text if negative else text


def bearing(degrees: float, places: int = 0) -> str:
    """045°, or with `places`, 045.0°."""
    if places:
        return "%03d.%d°" % divmod(int(degrees % 360 * 10 + 0.5) % 3600, 10)
    return "%03d°" % (int(degrees % 360 + 0.5) % 360)


def position(lat: float, lon: float) -> str:
    return angle(lat, "NS") + " " + angle(lon, "EW")


def clock(when: "Instant") -> str:
    """The time of day, to the nearest second."""
    _, _, _, hour, minute, second, _ = to_date(add_ms(when, SECOND_MS // 2))
    return "%02d:%02d:%02d" % (hour, minute, second)


def date(when: "Instant") -> str:
    """The date that goes with `clock`."""
    year, month, day, _, _, _, _ = to_date(add_ms(when, SECOND_MS // 2))
    return "%04d-%02d-%02d" % (year, month, day)


def duration(seconds: float, plus: str = "") -> str:
    """4.5s, 1m32s or 2h05m10s."""
    if abs(seconds) < 59.95:
        return number(seconds, 1, plus) + "s"
    minutes, whole = divmod(int(abs(seconds) + 0.5), 60)
    text = "%dh%02dm" % divmod(minutes, 60) if minutes > 59 else "%dm" % minutes
    return ("-" if seconds < 0 else plus) + text + "%02ds" % whole


def show(value: "Any", unit: str) -> str:
    """The value of a worksheet line. A unit not named here follows a number with one decimal."""
    if value is None:
        return "none"
    if unit == "text":
        return str(value)
    if unit in ("angle", "circle"):
        return angle(value, "", unit == "circle")
    if unit in ("lat", "lon"):
        return angle(value, "NS" if unit == "lat" else "EW")
    if unit == "bearing":
        return bearing(value, 1)
    if unit == "arcmin":
        return number(value, 1, "+") + "'"
    if unit == "intercept":
        return number(abs(value)) + (" nm A" if value < 0 else " nm T")
    if unit == "time":
        return clock(value)
    if unit == "date":
        return date(value)
    if unit == "seconds":
        return duration(value, "+")
    return (number(value) + " " + unit).rstrip()


def east_west(angle: "float | None") -> str:
    """12.8°E. What rounds to zero is called east."""
    if angle is None:
        return "unknown"
    return number(abs(angle)) + ("°W" if angle <= -0.05 else "°E")
