"""What the ways of finding the watch's error share."""

from math import sqrt

from sumner.errors import InputError
from sumner.nav.warning import warn
from sumner.sky.instant import add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from sumner.hints import Data, Instant
    from sumner.sky.almanac import Almanac

    # Arcminutes observed less expected; how fast the expected grows, a second; its sigma.
    Miss = tuple[float, float, float]


class WatchAlmanac:
    """An almanac asked by a watch that is `fast` milliseconds fast: the log needs no redating."""

    def __init__(self, almanac: "Almanac") -> None:
        self.almanac, self.fast = almanac, 0

    def utc(self, when: "Instant") -> "Instant":
        return add_ms(when, -self.fast)

    def place(self, body: str, when: "Instant") -> tuple[float, float, float, float]:
        return self.almanac.place(body, self.utc(when))

    def places(self, when: "Instant") -> "Iterator[tuple[Any, ...]]":
        return self.almanac.places(self.utc(when))

    def phase(self, body: str, when: "Instant") -> tuple[float, float]:
        return self.almanac.phase(body, self.utc(when))


def weigh(misses: "list[Miss]") -> tuple[float, float, list[bool], bool]:
    """Seconds by which the watch is faster than was supposed, and their sigma.

    Then which observations stand, and whether those agree. Any are left out only where a majority
    agree without them.
    """
    if len(misses) > 500:  # leaving them out one by one is slow
        raise InputError("the watch's error is found from at most 500 readings")
    used = [True] * len(misses)
    first = None
    while True:
        kept = [miss for miss, use in zip(misses, used) if use]
        weight = sum((rate / sigma) ** 2 for _, rate, sigma in kept) + 1e-12
        seconds = -sum(miss * rate / sigma**2 for miss, rate, sigma in kept) / weight
        chi2, worst, most = 0.0, 0, 0.0
        for i, (miss, rate, sigma) in enumerate(misses):
            if used[i]:
                square = ((miss + rate * seconds) / sigma) ** 2
                chi2 += square
                square /= max(1 - (rate / sigma) ** 2 / weight, 0.01)
                if square > most:
                    worst, most = i, square
        dof = len(kept) - 1
        agree = chi2 < 8 + 3 * dof
        found = seconds, sqrt(max(1, chi2 / max(dof, 1)) / weight), used[:], agree
        first = first or found
        # The worst must stand out from the scatter of the rest, unless more may be wrong.
        clear = most > 16 * max(1, (chi2 - most) / max(dof - 1, 1)) or most > 100
        if not (clear and 2 * dof > len(misses)):
            return found if agree else first
        used[worst] = False


def conclude(result: "Data", seconds: float, sigma: float, used: list[bool], agree: bool) -> "Data":
    """Adds the watch's error, good to `sigma`, and what `weigh` had to say."""
    result["watch_error_s"], result["uncertainty_s"] = seconds, 1.96 * sigma
    result["worksheet"] += [("Watch fast", seconds, "seconds"), ("95% within", 1.96 * sigma, "s")]
    if False in used:
        text = "%d of %d left out: far off the rest." % (used.count(False), len(used))
        warn(result["warnings"], "outlier", text)
    if not agree:
        text = "The readings disagree, and none shows as wrong. Take more."
        warn(result["warnings"], "inconsistent", text)
    return result
