"""Where the reckoning stands: all that the screens need of it, in a few hundred bytes."""

from sumner import const
from sumner.logbook import trails
from sumner.logbook.journal import LEGS
from sumner.logbook.record import unpack
from sumner.logbook.timeline import since
from sumner.nav.track import Track, rhumb
from sumner.sky.instant import DAY_MS, HOUR_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Ellipse, Instant, Position
    from sumner.logbook.journal import Journal
    from sumner.nav.reckoning.hints import Estimate

_STEADY_MS = const(900_000)  # for so long the course and speed made good are taken to hold


class Effect:
    """What one sight did. The position `before` or `after` is None where there was none."""

    before: "Position | None" = None
    after: "Position | None" = None
    ellipse: "Ellipse | None" = None  # after
    miss = 0.0  # miles from the position before, to the line

    def __init__(self, id: int) -> None:
        self.id = id


class Standing:
    """`estimate` is None where there is no position."""

    estimate: "Estimate | None" = None
    effect: "Effect | None" = None  # of the sight last entered, if that has just been taken
    is_last_left_out = False
    way = 0.0, 0.0  # the course and speed of the leg

    def __init__(self, time: "Instant", trail: bytes, left_out: list[int]) -> None:
        self.time = self.until = time  # `until` is when it should next be brought up to date
        self.left_out = left_out  # the ids of recent sights, the latest first
        self._trail = trail

    def trail(self) -> "list[tuple[Instant, Position, float]]":
        """Where she was thought to be in the last day or two, and within how many miles."""
        return trails.points(self._trail)

    def is_fresh(self, now: "Instant") -> bool:
        return 0 <= ms_between(self.time, now) <= _STEADY_MS

    def run_on(self, when: "Instant") -> "Position":
        """At the course and speed that she is making good."""
        assert self.estimate
        it = self.estimate
        miles = it["speed"] * ms_between(self.time, when) / HOUR_MS
        return rhumb((it["lat"], it["lon"]), it["course"], miles)

    def position(self, journal: "Journal", when: "Instant") -> "Position | None":
        """Run by the legs and the current from the nearest time at which the position is known.

        None for a time that is long before any of those.
        """
        it = self.estimate
        if not it:
            return None
        if self.is_fresh(when) and LEGS not in journal.changed:
            return self.run_on(when)
        known = [(time, where) for time, where, _ in self.trail()]
        known.append((self.time, (it["lat"], it["lon"])))
        if ms_between(when, known[0][0]) > DAY_MS:
            return None
        _, time, where = min([(abs(ms_between(when, each[0])),) + each for each in known])
        legs: "list[tuple[Instant, float, float]]" = []
        for text in since(journal, LEGS, min(time, when)):
            leg = unpack(LEGS, text)
            if legs and leg["time"] > max(time, when):
                break
            legs.append((leg["time"], leg["course"], leg["speed"]))
        track = Track(legs)
        hours = max(-24, min(ms_between(time, when) / HOUR_MS, 24)) if track.motion(when)[1] else 0
        current = it["current"]
        return rhumb(track.carry(where, time, when), current["set"], current["drift"] * hours)
