"""Keying a date, or a time in UTC or in zone time."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import DAY_MS, MINUTE_MS, SECOND_MS, add_ms, from_date
from sumner.ui.keying import keyed
from sumner.ui.kinds import fill
from sumner.ui.kit import Back

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.ui.hints import Lines, Screen
    from sumner.ui.station import Station


def zone_ms(zone: float) -> int:
    """What is added to zone time to give UTC."""
    return round(zone * 60) * MINUTE_MS


def date(app: "Station", title: str, value: "Instant | None", lines: "Lines") -> "Screen[Instant]":
    """The instant at which the day keyed begins."""

    def read(digits: str) -> "Instant":
        if value and not digits:
            return value[0], 0
        if len(digits) < 8 or not "1500" <= digits < "2700":
            raise InputError("Year, month and day: 20270117")
        return from_date(int(digits[:4]), int(digits[4:6]), int(digits[6:]))

    def show(digits: str) -> str:
        return notation.date((value[0], 0)) if value and not digits else fill("____-__-__", digits)

    digits = ""
    while True:
        hint = "year-month-day\nUP, DOWN: a day" if value else "year-month-day"
        key, digits, found = yield from keyed(app, title, lines, hint, 8, digits, show, read)
        if found:
            return found
        if value and key != "SIGN" and not digits:
            value = value[0] + (1 if key == "UP" else -1), 0


def time(app: "Station", title: str, value: "Instant | None", lines: "Lines") -> "Screen[Instant]":
    """An instant. `app.zoned` remembers whether the navigator keys zone time."""
    zone = zone_ms(app.logbook.settings["zone"])
    day, digits = None, ""

    def read(digits: str) -> "Instant":
        if local and not digits:
            return add_ms((today[0], local[1]), offset)
        if len(digits) not in (4, 6):
            raise InputError("Four or six digits")
        digits += "00"
        days, ms = from_date(2000, 1, 1, int(digits[:2]), int(digits[2:4]), int(digits[4:6]))
        return add_ms((today[0] + days, ms), offset)

    def show(digits: str) -> str:
        text = fill("__:__:__", digits)
        if local and not digits:  # never rounded up into the day after the one shown
            text = notation.clock((0, min(local[1], DAY_MS - SECOND_MS)))
        return text + (" zone" if offset else " UTC")

    def above() -> list[str]:
        return list((lines() if callable(lines) else lines) or ()) + [notation.date((today[0], 0))]

    while True:
        offset = zone if app.zoned else 0
        local = value and add_ms(value, -offset)
        if not (day or local):
            day = yield from date(app, title, None, lines)
        today = day or local or (0, 0)
        hint = "UP date"
        if zone:
            hint += "\tSIGN UTC" if offset else "\tSIGN zone"
        key, digits, found = yield from keyed(app, title, above, hint, 6, digits, show, read)
        if found:
            return found
        if key == "SIGN":
            app.zoned = bool(zone) and not app.zoned
        else:
            try:
                day = yield from date(app, title, today, lines)
            except Back:
                pass
