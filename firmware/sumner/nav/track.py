"""The vessel's way over the ground: legs along rhumb lines, and the DR that follows from them."""

from math import cos, log, radians, sin

from sumner.errors import NoAnswer
from sumner.nav.sphere import wrap
from sumner.sky.instant import HOUR_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from sumner.hints import Instant, Position


def stretch(lat: float, change: float) -> float:
    """Minutes of longitude in a mile of departure, while latitude changes by `change` degrees.

    This is the difference of meridional parts over that of latitude, in a form that loses no
    digits on a course near east or west: tanh(parts / 2) = sin(change / 2) / cos(mid-latitude).
    """
    half, middle = radians(change / 2), cos(radians(lat + change / 2))
    x = sin(half) / middle
    if abs(x) > 0.1:
        return log(max(1 + x, 1e-7) / max(1 - x, 1e-7)) / (2 * half)
    x *= x  # for a small x, the series of the same logarithm is more accurate
    return (1 + x * (1 / 3 + x / 5)) * (sin(half) / half if half else 1) / middle


def follow(start: "Position", runs: "Iterable[tuple[float, float]]") -> "Position":
    """Where these courses and miles lead."""
    start_lat, start_lon = start
    # The changes are summed first, since a board's floats lose digits in each sum with a position.
    north = east = 0.0
    for course, miles in runs:
        lat, course = start_lat + north, radians(course)
        change = miles * cos(course) / 60
        if abs(lat + change) > 90:
            raise NoAnswer("that course runs into the pole")
        north += change
        east += miles * sin(course) / 60 * stretch(lat, change)
    return start_lat + north, wrap(start_lon + east)


def rhumb(start: "Position", course: float, miles: float) -> "Position":
    """Where a steady course leads. Negative miles run it backwards."""
    return follow(start, ((course, miles),))


class Track:
    """`legs` are (time, course, knots), each from its time on; the first also holds before it.

    `drs` are (time, lat, lon). Of two entries with one time, the later given counts.
    """

    inferred = False  # whether the legs were worked out from the DRs

    def __init__(
        self,
        legs: "Iterable[tuple[Instant, float, float]]" = (),
        drs: "Iterable[tuple[Instant, float, float]]" = (),
    ) -> None:
        # MicroPython's sort may reorder equal times, so a dict first keeps the last of each.
        legs = sorted({leg[0]: leg for leg in legs}.values())
        # A leg that changes neither course nor speed is left out.
        self.legs = [leg for i, leg in enumerate(legs) if not i or leg[1:] != legs[i - 1][1:]]
        self.drs = sorted({dr[0]: dr for dr in drs}.values())

    def motion(self, when: "Instant") -> tuple[float, float]:
        """Course and speed."""
        if not self.legs:
            return 0.0, 0.0
        _, course, speed = _in_force(self.legs, when)
        return course, speed

    def runs(self, start: "Instant", end: "Instant") -> list[tuple[float, float]]:
        """Each course and its miles, in the order sailed; backwards in time, miles are negative."""
        if end < start:
            return [(course, -miles) for course, miles in reversed(self.runs(end, start))]
        runs = []
        course, speed = self.motion(start)
        for time, next_course, next_speed in self.legs + [(end, 0.0, 0.0)]:
            time = min(time, end)
            if time > start:
                if speed:
                    runs.append((course, speed * ms_between(start, time) / HOUR_MS))
                start, course, speed = time, next_course, next_speed
        return runs

    def carry(self, where: "Position", start: "Instant", end: "Instant") -> "Position":
        """Where a vessel that is at `where` at `start` is at `end`, earlier or later."""
        return follow(where, self.runs(start, end))

    def dr(self, when: "Instant") -> "Position | None":
        """Reckoned from the last DR given by then, or else back from the first."""
        if not self.drs:
            return None
        time, lat, lon = _in_force(self.drs, when)
        return self.carry((lat, lon), time, when)


def _in_force(
    entries: "list[tuple[Instant, float, float]]", when: "Instant"
) -> "tuple[Instant, float, float]":
    """The last entry made by then, or else the first of all."""
    found = entries[0]
    for entry in entries:
        time, _, _ = entry
        if time <= when:
            found = entry
    return found
