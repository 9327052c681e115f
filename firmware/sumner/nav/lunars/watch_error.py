"""What the ways of finding the watch's error share."""

from math import sqrt

from sumner.errors import InputError
from sumner.nav.warning import warn
from sumner.sky.almanac import Almanac
from sumner.sky.instant import add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.hints import Instant
    from sumner.nav.lunars.hints import Miss, WatchError
    from sumner.sky.hints import BodyRow


class WatchAlmanac(Almanac):
    """An almanac that takes its times from a watch that is `fast` milliseconds fast.

    With it a watch error can be tried without changing the times of the sights and the legs.
    """

    def __init__(self, almanac: Almanac) -> None:
        super().__init__(almanac.folder, almanac.dut1, almanac.leap_seconds)
        self.almanac, self.fast = almanac, 0

    def utc(self, when: "Instant") -> "Instant":
        return add_ms(when, -self.fast)

    def place(self, body: str, when: "Instant") -> tuple[float, float, float, float]:
        return self.almanac.place(body, self.utc(when))

    def places(self, when: "Instant") -> "Iterator[BodyRow]":
        return self.almanac.places(self.utc(when))

    def aries(self, when: "Instant") -> float:
        return self.almanac.aries(self.utc(when))

    def magnitude(self, body: str, when: "Instant") -> float:
        return self.almanac.magnitude(body, self.utc(when))

    def phase(self, body: str, when: "Instant") -> tuple[float, float]:
        return self.almanac.phase(body, self.utc(when))


def weigh(misses: "list[Miss]") -> tuple[float, float, list[bool], bool]:
    """By least squares, the seconds by which the watch is faster than was supposed.

    After them come their sigma, which of the readings were used, and whether those agree.
    Readings are left out, the worst first, only if a majority remain and then agree.
    """
    if len(misses) > 500:  # Leaving them out one by one is slow.
        raise InputError("the watch's error is found from at most 500 readings")
    used = [True] * len(misses)
    with_all = None
    while True:
        kept = [miss for miss, use in zip(misses, used) if use]
        weight = sum((rate / sigma) ** 2 for _, rate, sigma in kept) + 1e-12
        seconds = -sum(miss * rate / sigma**2 for miss, rate, sigma in kept) / weight
        chi2, worst, worst_chi2 = 0.0, 0, 0.0
        for i, (miss, rate, sigma) in enumerate(misses):
            if used[i]:
                square = ((miss + rate * seconds) / sigma) ** 2
                chi2 += square
                # A reading pulls the answer toward itself. This is how far chi2 falls without it.
                square /= max(1 - (rate / sigma) ** 2 / weight, 0.01)
                if square > worst_chi2:
                    worst, worst_chi2 = i, square
        freedom = len(kept) - 1
        agree = chi2 < 8 + 3 * freedom
        found = seconds, sqrt(max(1, chi2 / max(freedom, 1)) / weight), used[:], agree
        with_all = with_all or found
        # A blunder is 4 times the scatter of the rest. One of 10 sigmas is a blunder whatever
        # their scatter, which a second blunder may have swollen.
        variance_of_rest = max(1, (chi2 - worst_chi2) / max(freedom - 1, 1))
        blunder = worst_chi2 > 16 * variance_of_rest or worst_chi2 > 100
        if not (blunder and 2 * freedom > len(misses)):
            return found if agree else with_all
        used[worst] = False


def conclude(
    result: "WatchError", seconds: float, sigma: float, used: list[bool], agree: bool
) -> "WatchError":
    """Fills in the watch's error and its uncertainty, and warns of what `weigh` found."""
    spread = 1.96 * sigma  # A normal error is within this 95 times in 100.
    result["watch_error_s"], result["uncertainty_s"] = seconds, spread
    result["worksheet"] += [("Watch fast", seconds, "seconds"), ("95% within", spread, "s")]
    if False in used:
        text = "%d of %d left out: far off the rest." % (used.count(False), len(used))
        warn(result["warnings"], "outlier", text)
    if not agree:
        text = "The readings disagree, and none shows as wrong. Take more."
        warn(result["warnings"], "inconsistent", text)
    return result
