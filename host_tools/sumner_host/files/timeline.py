"""Gives each row its instant in UTC, from its own time and the dates of the file."""

from sumner.errors import InputError
from sumner.hints import Instant
from sumner.nav import notation
from sumner.sky.instant import DAY_MS, HOUR_MS, add_ms
from sumner_host.files.dates import ORDERS, WrittenDate, settle_order
from sumner_host.files.findings import Findings
from sumner_host.files.layout import Layout
from sumner_host.files.text import quoted
from sumner_host.files.times import WrittenTime, zone_ms

# A time with no date is taken as the next day's if that puts it this soon after the row above.
OVER_MIDNIGHT_MS = 6 * HOUR_MS
OUT_OF_ORDER_MS = HOUR_MS  # it may also be this much earlier than the row above
_EXCEL_DAY_ZERO = {-36526, -36525}  # 1899-12-30 and 31, which Excel puts before a bare time of day


def read_time(texts: dict[str, str]) -> WrittenTime:
    """The `time` and `date` cells of a row, as one."""
    if "time" not in texts:
        raise InputError("there is no time")
    time = WrittenTime(texts["time"])
    if time.ms is None:
        raise InputError(f"{quoted(texts['time'])} has no time of day")
    if "date" in texts:
        date = WrittenTime(texts["date"], date_only=True)
        if not date.date or date.ms not in (None, 0, time.ms):
            raise InputError(f"the date {quoted(texts['date'])} holds another time of day")
        if time.date and not _EXCEL_DAY_ZERO & set(time.date.readings.values()):
            if not set(time.date.readings.values()) & set(date.date.readings.values()):
                raise InputError("the date and time columns give different days")
        else:
            time.date = date.date
    return time


class Timeline:
    def __init__(self, dates: list[WrittenDate], order: str | None, findings: Findings) -> None:
        if order and order not in ORDERS:
            raise InputError(f"the date order is one of {', '.join(ORDERS)}, not {quoted(order)}")
        self._told = order
        self._orders = {order} if order else settle_order(dates)
        self._findings = findings
        self._day: int | None = None
        self._ms: int | None = None
        self._refused = False

    def heading(self, line: int, text: str, date: WrittenDate | None, layout: Layout) -> None:
        """A date on a line of its own holds for the rows below.

        Any other heading with a figure in it might be a date too, so it ends the date above.
        """
        if date or any(char.isdigit() for char in text):
            self._day = self._ms = None
        if date:
            self._day = self._day_of(line, date, layout)

    def lose(self) -> None:
        """Notes that a row's time was refused, so that undated rows below add no more faults."""
        self._day, self._ms, self._refused = None, None, True

    def local(self, line: int, time: WrittenTime, layout: Layout) -> Instant | None:
        """The date and time as the watch showed them."""
        assert time.ms is not None
        back = 0 if self._ms is None else self._ms - time.ms
        if time.date:
            day = self._day_of(line, time.date, layout)
            if day == self._day and back > DAY_MS - HOUR_MS:
                message = "has the same date as the row above: has midnight passed?"
                self._findings.warn(line, "midnight", message)
        elif self._day is None:
            if self._refused:
                return None
            raise InputError("there is a time of day but no date")
        elif back >= DAY_MS - OVER_MIDNIGHT_MS:
            day = self._day + 1
            message = f"is taken as after midnight, on {notation.date((day, 0))}"
            self._findings.warn(line, "midnight", message)
        elif back > OUT_OF_ORDER_MS or -back >= DAY_MS - OUT_OF_ORDER_MS:
            raise InputError("the time is out of order and has no date: write which day it is")
        else:
            day = self._day
        self._day, self._ms = day, time.ms
        return add_ms((day, 0), time.ms)

    def _day_of(self, line: int, date: WrittenDate, layout: Layout) -> int:
        orders = self._orders
        headed = layout.column("date" if "date" in layout.places else "time").order
        if headed and not self._told:
            orders = {headed}
        if not date.plain and not orders:
            raise InputError(
                f"{quoted(date.text)} is among dates with the day first and dates with the month "
                "first: write them like 2027-04-03"
            )
        if "." in date.text and orders >= {"dmy", "mdy"} and len(set(date.readings.values())) > 1:
            orders = {"dmy"}
            message = "dates with points are read as day.month.year; --date-order changes that"
            self._findings.warn(line, "assumed", message)
        day = date.day(orders)
        if date.short_year:
            year = notation.date((day, 0))[:4]
            self._findings.warn(line, "assumed", f"the year {year[2:]} is read as {year}")
        return day


def to_utc(
    local: Instant, time: WrittenTime, layout: Layout, settings: dict[str, float], own_zone: bool
) -> Instant:
    """Applies the zone, once, and the watch's error. `own_zone` is whether this row states it."""
    column = layout.column("time")
    zone, stated = settings.get("zone"), time.zone
    if stated is None:
        stated = 0.0 if column.sense == "utc" else column.zone
    if stated is None:
        if zone is None and column.sense == "local":
            raise InputError("a local time needs a zone column, or an offset like -08:00")
    elif zone and zone != stated and (own_zone or time.zone is None):
        raise InputError(
            f"the time is given as UTC{-stated + 0.0:+g} but the zone {zone:+g} means "
            f"UTC{-zone:+g}: keep one"
        )
    else:
        zone = stated
    return add_ms(local, zone_ms(zone or 0) - round(settings.get("watch_error", 0) * 1000))
