"""Instants as integers (day, millisecond), on the Gregorian calendar. They sort as tuples do."""

from sumner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant

SECOND_MS = 1000
MINUTE_MS = 60_000
HOUR_MS = 3_600_000
DAY_MS = 86_400_000


def from_date(
    year: int, month: int, day: int, hour: int = 0, minute: int = 0, second: int = 0, ms: int = 0
) -> "Instant":
    """Refuses a day or a time that does not exist. A leap second runs on into the next day."""
    # Counting from March puts the leap day last.
    y, m = (year, month - 3) if month > 2 else (year - 1, month + 9)
    days = 365 * y + y // 4 - y // 100 + y // 400 + (153 * m + 2) // 5 + day - 730426
    if to_date((days, 0))[:3] != (year, month, day):
        raise InputError("there is no such day as %04d-%02d-%02d" % (year, month, day))
    seconds = 61 if (hour, minute) == (23, 59) else 60
    if not (0 <= hour < 24 and 0 <= minute < 60 and 0 <= second < seconds):
        raise InputError("there is no such time as %02d:%02d:%02d" % (hour, minute, second))
    return add_ms((days, 0), ((hour * 60 + minute) * 60 + second) * 1000 + ms)


def to_date(when: "Instant") -> tuple[int, int, int, int, int, int, int]:
    """Year, month, day, hour, minute, second and millisecond."""
    century, days = divmod(4 * (when[0] + 730425) + 3, 146097)
    year, days = divmod(days | 3, 1461)
    month, days = divmod(5 * (days // 4) + 2, 153)
    seconds, ms = divmod(when[1], 1000)
    return (
        100 * century + year + (month > 9),
        (month + 2) % 12 + 1,
        days // 5 + 1,
        seconds // 3600,
        seconds // 60 % 60,
        seconds % 60,
        ms,
    )


def add_ms(when: "Instant", ms: int) -> "Instant":
    ms += when[1]
    return when[0] + ms // DAY_MS, ms % DAY_MS


def add_seconds(when: "Instant", seconds: float) -> "Instant":
    whole = int(seconds)
    return add_ms(when, whole * 1000 + round((seconds - whole) * 1000))


def ms_between(start: "Instant", end: "Instant") -> int:
    return (end[0] - start[0]) * DAY_MS + end[1] - start[1]


def seconds_between(start: "Instant", end: "Instant") -> float:
    return ms_between(start, end) / 1000


def to_iso(when: "Instant") -> str:
    """2027-01-17T16:02:31Z, with milliseconds only where there are any."""
    date = to_date(when)
    return "%04d-%02d-%02dT%02d:%02d:%02d" % date[:6] + (".%03dZ" % date[6] if date[6] else "Z")


def from_iso(text: str) -> "Instant":
    """Reads what `to_iso` writes, with or without the Z. The host reads other spellings."""
    if isinstance(text, str) and text[4:5] + text[7:8] + text[13:14] + text[16:17] == "--::":
        tail = text[19:].rstrip("Z") or ".0"
        parts = [text[:4]] + [text[i : i + 2] for i in range(5, 18, 3)] + [tail[1:]]
        if text[10] in "T " and tail[0] == "." and all(_digits(part) for part in parts):
            parts[6] = (parts[6] + "00")[:3]
            return from_date(*[int(part) for part in parts])
    raise InputError("a time must read like 2027-01-17T16:02:31, not %.40r" % (text,))


def _digits(text: str) -> bool:
    return text != "" and text.strip("0123456789") == ""
