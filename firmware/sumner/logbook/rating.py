"""The clock's error and rate, learned from time checks by a two-state Kalman filter.

The filter starts from a rate of nothing, give or take a second a day, so checks close together
move it little.
"""

import json

from sumner import const
from sumner.logbook.journal import CHECKS
from sumner.logbook.record import time_of
from sumner.logbook.timeline import enter, since
from sumner.sky.instant import DAY_MS, add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from sumner.hints import Instant
    from sumner.logbook.hints import TimeCheck
    from sumner.logbook.store import Store

# The variance of an unknown rate, in (seconds a day) squared.
CLOCK_CHIP, PLAIN_CRYSTAL = 1.0, 9.0
SIGNAL_S = 1  # a check with no more doubt than this is a time signal, and is simply believed

_WANDER = const(0.001)  # the rate's variance grows by this in a day: about 0.03 s a day
_LEAST_RATE_VARIANCE = const(0.0001)
_POOREST_RATE = const(30)  # seconds a day
_LEAST_DAYS = const(0.2)  # between two checks that can show a poor rate


class Rating:
    """What the last check left. Variances are in seconds and days."""

    def __init__(
        self,
        reading: "Instant",
        error_ms: int,
        rate: float,
        error_variance: float,
        covariance: float,
        rate_variance: float,
    ) -> None:
        self.reading = reading  # the clock's own, at that check
        self.error_ms = error_ms  # fast is positive
        self.rate = rate  # seconds gained in a day
        self.error_variance = error_variance
        self.covariance = covariance
        self.rate_variance = rate_variance

    def stored(self) -> list[float]:
        """As the journal holds it."""
        day, ms = self.reading
        spreads = [self.error_variance, self.covariance, self.rate_variance]
        return [day, ms, self.error_ms, self.rate] + spreads

    def days_to(self, reading: "Instant") -> float:
        return reading[0] - self.reading[0] + (reading[1] - self.reading[1]) / DAY_MS

    def variance(self, days: float) -> float:
        """Of the error, so many days after the check."""
        growth = 2 * self.covariance + days * (self.rate_variance + days * _WANDER / 3)
        return self.error_variance + days * growth

    def move(self, ms: int) -> None:
        """Allows for the clock's being set on by so much."""
        self.reading = add_ms(self.reading, ms)
        self.error_ms += ms


def from_stored(cells: "list[Any] | None") -> "Rating | None":
    return Rating((cells[0], cells[1]), *cells[2:7]) if cells else None


def after_check(
    last: "Rating | None", reading: "Instant", true: "Instant", doubt: float
) -> "tuple[Rating, bool]":
    """The rating after a check, and whether the check was over three sigmas from its forecast."""
    error_ms, noise = ms_between(true, reading), doubt * doubt
    if not last:
        return Rating(reading, error_ms, 0.0, noise, 0.0, CLOCK_CHIP), False
    days, rough = max(last.days_to(reading), 0), doubt > SIGNAL_S
    miss = (error_ms - last.error_ms) / 1000 - last.rate * days
    variance = last.variance(days)
    covariance = last.covariance + days * (last.rate_variance + days * _WANDER / 2)
    rate_variance = last.rate_variance + days * _WANDER
    surprise = miss * miss > 9 * (variance + noise)
    if surprise:
        if rough or days < _LEAST_DAYS or abs(miss) > _POOREST_RATE * days:
            # The clock has jumped, which says nothing about its rate.
            return Rating(reading, error_ms, last.rate, noise, 0.0, rate_variance), True
        # The crystal is a poor one, so the rate is made free to follow it.
        variance += miss * miss * 4
        covariance += miss * miss * 4 / days
        rate_variance += (miss / days) ** 2 * 4
    total = variance + noise
    if rough:  # a lunar is weighed against what is known
        error_ms -= round(miss * noise / total * 1000)
    rating = Rating(
        reading,
        error_ms,
        last.rate + miss * covariance / total,
        noise * variance / total if rough else noise,
        covariance * noise / total,
        max(rate_variance - covariance * covariance / total, _LEAST_RATE_VARIANCE),
    )
    return rating, surprise


def record_check(logbook: "Store", check: "TimeCheck", rating: Rating) -> None:
    cells = [check["found_s"], check["doubt_s"], check["set"], rating.stored()]
    enter(logbook.journal, CHECKS, [("%d|%d|" % check["time"] + json.dumps(cells)).encode()])


def history(logbook: "Store") -> "Iterator[TimeCheck]":
    """Every check, oldest first."""
    for text in since(logbook.journal, CHECKS):
        yield _read(text)[0]


def rating_at(logbook: "Store", when: "Instant") -> "Rating | None":
    """The rating as it stood at an earlier time."""
    for text in since(logbook.journal, CHECKS, when):
        check, rating = _read(text)
        return rating if check["time"] <= when else None
    return None


def _read(text: bytes) -> "tuple[TimeCheck, Rating | None]":
    found, doubt, was_set, rating = json.loads(text.split(b"|")[2])
    check: "TimeCheck" = {"time": time_of(text), "found_s": found, "doubt_s": doubt, "set": was_set}
    return check, from_stored(rating)
