"""The board's clock, with the error and rate that its checks have shown taken off."""

from math import sqrt

from sumner import const
from sumner.errors import DeviceError, InputError
from sumner.logbook.journal import BIN
from sumner.logbook.rating import (
    CLOCK_CHIP,
    PLAIN_CRYSTAL,
    SIGNAL_S,
    Rating,
    after_check,
    from_stored,
    rating_at,
    record_check,
)
from sumner.logbook.store import TIMES
from sumner.sky.instant import DAY_MS, MINUTE_MS, add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.logbook.book import Logbook
    from sumner.logbook.hints import TimeCheck, WatchStatus
    from sumner.ui.board import Clock

TICKS_PERIOD = 1 << 29  # a clock's ticks are milliseconds, and start again from 0 at this

_UNCHECKED_S = const(2.0)  # a guess at the doubt of a clock that was never checked
_RESET_MS = 10 * MINUTE_MS  # a clock that reads this much before its last check has been reset
_SECOND_THOUGHTS_DAYS = 1 / 24  # within this, a check that contradicts the last one replaces it
_KNOWN_RATE_VARIANCE = const(0.25)


class Watch:
    """`rating` is None before the first check. The journal keeps it, and the one before it."""

    pending = True  # False once it is known that no corrected times are waiting

    def __init__(self, clock: "Clock", logbook: "Logbook") -> None:
        self.clock = clock
        self.logbook = logbook
        self.rating: "Rating | None" = None
        self.trusted = True  # not so after the power failed while the clock was being set
        if clock.backed_up:
            try:
                stored, _ = logbook.recall("watch") or (None, None)
                self.rating, self.trusted = from_stored(stored), stored != []
            except DeviceError:
                self.trusted = False

    @property
    def model(self) -> "list[float] | None":
        """The rating as the journal holds it: empty while the clock cannot be trusted."""
        return self.rating.stored() if self.rating else None if self.trusted else []

    def utc(self, ticks: int) -> "Instant | None":
        reading, rating = self.clock.read(ticks), self.rating
        if not (reading and self.trusted):
            return None
        if not rating:
            return reading
        if reading < add_ms(rating.reading, -_RESET_MS):
            return None
        gained_ms = round(rating.rate * rating.days_to(reading) * 1000)
        return add_ms(reading, -rating.error_ms - gained_ms)

    def check(
        self, true: "Instant", ticks: int, set_clock: bool = False, doubt: float = 0.3
    ) -> "float | None":
        """It was `true` at `ticks`, give or take `doubt` seconds.

        Returns how many seconds fast `utc` was, if it had a time. A clock with none is always set.
        """
        if not 0 < doubt < DAY_MS // 1000:
            raise InputError("the doubt in a time check must be between nothing and a day")
        reading, shown, last = self.clock.read(ticks), self.utc(ticks), self.rating
        last_checked = add_ms(last.reading, -last.error_ms) if last else None
        if reading and shown:
            rating, last = self._rate(reading, true, doubt)
        else:
            rating, last = self._rate_afresh(true, doubt), None
            reading, set_clock = true, True
        if set_clock:
            self._set(true, ticks)
            for each in (rating, last):
                if each:
                    each.move(ms_between(reading, true))
            self.rating, self.trusted = rating, True
        if self.clock.backed_up:
            self.logbook.keep("watch", [rating.stored(), last and last.stored()])
        self.rating = rating

        found = ms_between(true, shown) / 1000 if shown else None
        check: "TimeCheck" = {"time": true, "found_s": found, "doubt_s": doubt, "set": set_clock}
        try:
            if shown and found and doubt <= SIGNAL_S:  # a lunar moves its own sights
                from sumner.logbook.undo import offer_times

                self.pending = True
                offer_times(self.logbook, last_checked, shown, true)
            record_check(self.logbook, check, rating)
        except DeviceError as error:
            self.logbook.journal.report(str(error))  # the check holds, and only its history is lost
        return found

    def times_waiting(self) -> bool:
        """Whether a check has left corrected times for the navigator to accept or decline."""
        self.pending = self.pending and bool(self.logbook.journal.read(BIN, TIMES, ()))
        return self.pending

    def doubt(self, when: "Instant") -> float:
        """Seconds, 1 sigma, in a time stamped at `when`."""
        rating = self.rating
        if rating and _age(rating, when) < -0.001:
            rating = rating_at(self.logbook, when)
        return sqrt(rating.variance(max(_age(rating, when), 0))) if rating else _UNCHECKED_S

    def status(self, ticks: int) -> "WatchStatus":
        now, reading, rating = self.utc(ticks), self.clock.read(ticks), self.rating
        if not (now and reading and rating):
            return {"error_s": None, "rate_s_day": None, "age_s": None}
        known = rating.rate_variance < max(rating.rate**2, _KNOWN_RATE_VARIANCE)
        return {
            "error_s": ms_between(now, reading) / 1000,
            "rate_s_day": rating.rate if known else None,
            "age_s": max(ms_between(rating.reading, reading) // 1000, 0),
        }

    def _rate(
        self, reading: "Instant", true: "Instant", doubt: float
    ) -> "tuple[Rating, Rating | None]":
        """The new rating of a running clock, and the rating that it follows from."""
        last = self.rating
        rating, surprise = after_check(last, reading, true, doubt)
        if surprise and last and last.days_to(reading) < _SECOND_THOUGHTS_DAYS:
            earlier = self._earlier()
            if earlier:
                return after_check(earlier, reading, true, doubt)[0], earlier
        if not (last or self.clock.backed_up):
            rating.rate_variance = PLAIN_CRYSTAL
        return rating, last

    def _rate_afresh(self, true: "Instant", doubt: float) -> Rating:
        """The clock stopped or was reset, but its crystal is the same, and so is its rate."""
        known = self.rating or self._earlier()
        if known:
            return Rating(true, 0, known.rate, doubt * doubt, 0.0, known.rate_variance)
        variance = CLOCK_CHIP if self.clock.backed_up else PLAIN_CRYSTAL
        return Rating(true, 0, 0.0, doubt * doubt, 0.0, variance)

    def _earlier(self) -> "Rating | None":
        """The rating before the last check."""
        _, stored = (self.clock.backed_up and self.logbook.recall("watch")) or (None, None)
        return from_stored(stored)

    def _set(self, true: "Instant", ticks: int) -> None:
        if self.clock.backed_up and self.rating:
            # If the power fails now, the old error must not be taken off the new reading.
            self.logbook.keep("watch", [[], self.rating.stored()])
            self.rating, self.trusted = None, False
        self.clock.set(true, ticks)


def _age(rating: Rating, when: "Instant") -> float:
    """Days from a check to a corrected time."""
    return rating.days_to(add_ms(when, rating.error_ms))
