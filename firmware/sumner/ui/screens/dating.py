"""The day of a keyed time, where it may lie on the other side of midnight."""

from sumner.nav import notation
from sumner.sky.instant import DAY_MS, MINUTE_MS, add_ms, ms_between
from sumner.ui.kit import pick
from sumner.ui.times import zone_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_EARLY_MS = 10 * MINUTE_MS  # a time may be keyed this far ahead without a question


def which_day(app: "Station", when: "Instant", last: "Instant | None" = None) -> "Screen[Instant]":
    """A keyed time that should lie in the past. `last` is that of the entry before it.

    A time takes the date that was showing, so 23:58 keyed at 00:05 would be a day late.
    """
    now = app.now()
    if last and -DAY_MS < ms_between(last, when) < -DAY_MS // 2:
        title, likelier = "PAST MIDNIGHT?", add_ms(when, DAY_MS)
    elif now and _EARLY_MS < ms_between(now, when) < DAY_MS and not (last and last > now):
        title, likelier = "THAT IS YET TO COME", add_ms(when, -DAY_MS)
    else:
        return when
    offset = zone_ms(app.logbook.settings["zone"]) if app.zoned else 0
    unit = " zone" if offset else " UTC"
    days = [(notation.date(add_ms(day, -offset)) + unit, day) for day in (likelier, when)]
    return (yield from pick(app, title, days, "Which day was it?"))
