"""The board's clock, with the error and rate that its checks have shown taken off."""

from math import sqrt

from sumner.errors import DeviceError
from sumner.sky.instant import add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data, Instant
    from sumner.logbook.book import Logbook
    from sumner.ui.board import Clock


class Watch:
    """`model` is None before any check, and empty while the clock's reading cannot be trusted.

    Else it is what the last check left: the day and ms of the clock's reading, its error in ms
    (fast is positive), its rate in seconds a day, and the variance of the error, the covariance
    and the variance of the rate, in seconds and days.
    """

    pending = True  # whether corrected times for some sights may be waiting in the bin

    def __init__(self, clock: "Clock", logbook: "Logbook") -> None:
        self.clock = clock
        self.logbook = logbook
        self.model: "list[Any] | None" = None
        if clock.backed_up:
            try:
                self.model = (logbook.recall("watch") or [None])[0]
            except DeviceError:
                self.model = []

    def utc(self, ticks: int) -> "Instant | None":
        reading = self.clock.read(ticks)
        model = self.model
        if reading is None or model is None:
            return reading
        # A clock that reads earlier than its last check has been reset.
        if not model or reading < add_ms((model[0], model[1]), -600000):
            return None
        return add_ms(reading, -model[2] - round(model[3] * days(model, reading) * 1000))

    def check(
        self, true: "Instant", ticks: int, set_clock: bool = False, doubt: float = 0.3
    ) -> "float | None":
        """It was `true` at `ticks`, give or take `doubt` seconds.

        Returns how many seconds fast `utc` was, if it had a time. A clock with none is always set.
        """
        from sumner.logbook.rating import check

        return check(self, true, ticks, set_clock, doubt)

    def doubt(self, when: "Instant") -> float:
        """Seconds, 1 sigma, in a time stamped at `when`; a guess if the clock was unchecked."""
        model = self.model
        if model and days(model, add_ms(when, model[2])) < -0.001:
            from sumner.logbook.rating import model_at

            model = model_at(self.logbook, when)
        return sqrt(variance(model, max(days(model, add_ms(when, model[2])), 0))) if model else 2.0

    def status(self, ticks: int) -> "Data":
        """Each is None until it is known; the rate, until checks have said something about it."""
        now, reading, model = self.utc(ticks), self.clock.read(ticks), self.model
        if not (now and reading and model):
            return {"error_s": None, "rate_s_day": None, "age_s": None}
        return {
            "error_s": ms_between(now, reading) / 1000,
            "rate_s_day": model[3] if model[3] ** 2 > model[6] or model[6] < 0.25 else None,
            "age_s": max(ms_between((model[0], model[1]), reading) // 1000, 0),
        }


def days(model: "list[Any]", reading: "Instant") -> float:
    return float(reading[0] - model[0] + (reading[1] - model[1]) / 86400000)


def variance(model: "list[Any]", age: float) -> float:
    """Of the error, `age` days on. The rate wanders by about 0.03 s a day in a day."""
    return float(model[4] + age * (2 * model[5] + age * (model[6] + age * 0.001 / 3)))
