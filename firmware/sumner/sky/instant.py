"""Instants as integers (day, millisecond), on the Gregorian calendar. They sort as tuples do."""

from sumner import const
from sumner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant

SECOND_MS = 1000
MINUTE_MS = 60_000
HOUR_MS = 3_600_000
DAY_MS = 86_400_000

# The calendar is Neri and Schneider's (2022). Its years begin in March, which puts the leap day
# last, and from then on every five months have 153 days.
_DAY_ZERO = const(730425)  # days from 1 March of the year 0 to 2000-01-01
_DAYS_IN_400_YEARS = const(146097)
_DAYS_IN_4_YEARS = const(1461)
_DAYS_IN_5_MONTHS = const(153)


def from_date(
    year: int, month: int, day: int, hour: int = 0, minute: int = 0, second: int = 0, ms: int = 0
) -> "Instant":
    """Refuses a day or a time that does not exist. A leap second runs on into the next day."""
    y, m = (year, month - 3) if month > 2 else (year - 1, month + 9)
    days = 365 * y + y // 4 - y // 100 + y // 400 - _DAY_ZERO
    days += (_DAYS_IN_5_MONTHS * m + 2) // 5 + day - 1
    if to_date((days, 0))[:3] != (year, month, day):
        raise InputError("there is no such day as %04d-%02d-%02d" % (year, month, day))
    seconds = 61 if (hour, minute) == (23, 59) else 60
    if not (0 <= hour < 24 and 0 <= minute < 60 and 0 <= second < seconds):
        raise InputError("there is no such time as %02d:%02d:%02d" % (hour, minute, second))
    return add_ms((days, 0), ((hour * 60 + minute) * 60 + second) * SECOND_MS + ms)


def to_date(when: "Instant") -> tuple[int, int, int, int, int, int, int]:
    """Year, month, day, hour, minute, second and millisecond."""
    days, ms = when
    century, days = divmod(4 * (days + _DAY_ZERO) + 3, _DAYS_IN_400_YEARS)
    year, days = divmod(days | 3, _DAYS_IN_4_YEARS)
    month, days = divmod(5 * (days // 4) + 2, _DAYS_IN_5_MONTHS)
    if month > 9:  # January or February
        year += 1
    seconds, ms = divmod(ms, SECOND_MS)
    return (
        100 * century + year,
        (month + 2) % 12 + 1,
        days // 5 + 1,
        seconds // 3600,
        seconds // 60 % 60,
        seconds % 60,
        ms,
    )


def add_ms(when: "Instant", ms: int) -> "Instant":
    day, start = when
    ms += start
    return day + ms // DAY_MS, ms % DAY_MS


def add_seconds(when: "Instant", seconds: float) -> "Instant":
    whole = int(seconds)
    return add_ms(when, whole * SECOND_MS + round((seconds - whole) * SECOND_MS))


def ms_between(start: "Instant", end: "Instant") -> int:
    start_day, start_ms = start
    end_day, end_ms = end
    return (end_day - start_day) * DAY_MS + end_ms - start_ms


def seconds_between(start: "Instant", end: "Instant") -> float:
    return ms_between(start, end) / SECOND_MS


def to_iso(when: "Instant") -> str:
    """2027-01-17T16:02:31Z, with milliseconds only where there are any."""
    year, month, day, hour, minute, second, ms = to_date(when)
    text = "%04d-%02d-%02dT%02d:%02d:%02d" % (year, month, day, hour, minute, second)
    return text + (".%03dZ" % ms if ms else "Z")


def from_iso(text: str) -> "Instant":
    """Reads what `to_iso` writes, with or without the Z. The host reads other spellings."""
    if isinstance(text, str) and text[4:5] + text[7:8] + text[13:14] + text[16:17] == "--::":
        parts = [text[:4], text[5:7], text[8:10], text[11:13], text[14:16], text[17:19]]
        tail = text[19:].rstrip("Z") or ".0"
        point, fraction = tail[0], tail[1:]
        if text[10] in "T " and point == "." and all(map(_digits, parts + [fraction])):
            ms = (fraction + "00")[:3]
            return from_date(*map(int, parts + [ms]))
    raise InputError("a time must read like 2027-01-17T16:02:31, not %.40r" % (text,))


def _digits(text: str) -> bool:
    return text != "" and text.strip("0123456789") == ""
