"""Figures as a navigator writes them. Each is rounded once, in integers, so 59.96' carries."""

from sumner.sky.instant import add_ms, to_date

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Instant


def number(value: float, places: int = 1, plus: str = "") -> str:
    """A decimal that is never minus zero."""
    scale = 10**places
    units = int(abs(value) * scale + 0.5)
    sign = "-" if value < 0 and units else plus
    return sign + str(units // scale) + ("." + str(scale + units % scale)[1:] if places else "")


def angle(degrees: float, signs: str = "", circle: bool = False) -> str:
    """-0°30.0'; with `signs` "NS", 0°30.0'S; on a `circle`, 359°59.96' reads 0°00.0'."""
    tenths = int(abs(degrees % 360 if circle else degrees) * 600 + 0.5) % 216000
    negative = degrees < 0 and tenths > 0 and not circle
    text = "%d°%02d.%d'" % (tenths // 600, tenths % 600 // 10, tenths % 10)
    return text + signs[negative] if signs else "-" * negative + text


def bearing(degrees: float, places: int = 0) -> str:
    tenths = int(degrees % 360 * 10 + 0.5) % 3600
    return "%03d.%d°" % divmod(tenths, 10) if places else "%03d°" % (int(degrees % 360 + 0.5) % 360)


def position(lat: float, lon: float) -> str:
    return angle(lat, "NS") + " " + angle(lon, "EW")


def clock(when: "Instant") -> str:
    return "%02d:%02d:%02d" % to_date(add_ms(when, 500))[3:6]


def date(when: "Instant") -> str:
    """The date that goes with `clock`."""
    return "%04d-%02d-%02d" % to_date(add_ms(when, 500))[:3]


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
        return number(abs(value)) + " nm " + "TA"[value < 0]
    if unit == "time":
        return clock(value)
    if unit == "date":
        return date(value)
    if unit == "seconds":
        return duration(value, "+")
    return (number(value) + " " + unit).rstrip()


def east_west(angle: "float | None") -> str:
    """12.8°E."""
    return "unknown" if angle is None else number(abs(angle)) + "°" + "EW"[angle <= -0.05]
