"""The past track, with each point improved by the sights that came after it.

At each point the rivals take a copy of the position among their unknowns. Later sights then correct
the copy along with the rest, until it is too old to gain from them (a fixed-point smoother).
"""

from array import array

from sumner import const
from sumner.errors import InputError
from sumner.nav.reckoning.estimate import locate
from sumner.nav.reckoning.passage import find_position
from sumner.nav.reckoning.rival import EAST, NORTH, UNKNOWNS
from sumner.nav.sailings.courses import difference, rhumb_line
from sumner.sky.instant import HOUR_MS, MINUTE_MS, add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Instant
    from sumner.nav.reckoning.hints import PastTrack, TrackPoint
    from sumner.nav.reckoning.rival import Rival
    from sumner.nav.reckoning.rivals import Reckoning
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac

_ROUND_MS = 30 * MINUTE_MS  # only the last sight of a round gets a point
_MOST_OPEN = const(40)  # points that are being improved at one time
_ENOUGH_SIGHTS = const(10)  # a point gains little from any sight after so many more
_MOST_POINTS = const(5000)


def find_track(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    at: "Instant | None" = None,
    clock_doubt: float = 0.0,
    every_h: float = 6.0,
) -> "PastTrack":
    """As `find_position`, with a point at each leg, DR and round, and every so many hours."""
    smoother = _Smoother(_times(sights, track, at, round(every_h * 60) * MINUTE_MS), clock_doubt)
    found: "Any" = find_position(sights, track, almanac, at, clock_doubt, smoother.watch)
    result: "PastTrack" = found
    points = result["points"] = smoother.finish()
    for i, point in enumerate(points):
        dr = track.dr(point["time"])
        if dr:
            point["dr"] = {"lat": dr[0], "lon": dr[1]}
        if i:
            last = points[i - 1]
            change = difference((last["lat"], last["lon"]), (point["lat"], point["lon"]))
            miles, point["course"] = rhumb_line(last["lat"], *change)
            point["distance_nm"] = miles
            point["speed"] = miles * HOUR_MS / ms_between(last["time"], point["time"])
    return result


def _times(
    sights: "list[Sight]", track: "Track", at: "Instant | None", step: int
) -> "list[Instant]":
    taken = sorted([sight.time for sight in sights])
    entries = [time for time, _, _ in track.legs + track.drs]
    times = [a for a, b in zip(taken, taken[1:]) if ms_between(a, b) > _ROUND_MS]
    times = sorted(set(times + taken[-1:] + entries))
    end = at or max(times + [(0, 0)][len(times) :])
    found: "list[Instant]" = []
    for time in [time for time in times if time < end] + [end]:
        if found and len(found) + ms_between(found[-1], time) // step > _MOST_POINTS:
            raise InputError("that track has over %d points: ask for fewer" % _MOST_POINTS)
        while found and ms_between(found[-1], time) > step + _ROUND_MS:
            found.append(add_ms(found[-1], step))
        found.append(time)
    return found


class _Smoother:
    def __init__(self, times: "list[Instant]", clock_doubt: float) -> None:
        self.times, self.clock_doubt = times, clock_doubt
        self.counts: list[int] = []  # of the sights taken before each point that is still open
        self.points: "list[TrackPoint]" = []

    def watch(self, reckoning: "Reckoning", until: "Instant") -> None:
        """Opens each point that comes before the next entry."""
        self.reckoning = reckoning
        while self.counts and reckoning.count - self.counts[0] > _ENOUGH_SIGHTS:
            self._close()
        while self.times and self.times[0] < until:
            self._open(self.times.pop(0))

    def finish(self) -> "list[TrackPoint]":
        for time in self.times:
            self._open(time)
        while self.counts:
            self._close()
        return self.points

    def _open(self, time: "Instant") -> None:
        reckoning = self.reckoning
        if reckoning.rivals and time >= reckoning.time:
            for _ in reckoning.sail(time):
                pass
            if len(self.counts) == _MOST_OPEN:
                self._close()
            self.counts.append(reckoning.count)
            for rival in reckoning.rivals:
                rival.past = rival.past + [(time, rival.where)]
                _select(rival, list(range(len(rival.state))) + [NORTH, EAST])

    def _close(self) -> None:
        rivals = self.reckoning.rivals
        (lat, lon), ellipse, _ = locate(rivals, 0, self.clock_doubt)
        time, _ = rivals[0].past[0]
        self.points.append(
            {
                "time": time,
                "lat": lat,
                "lon": lon,
                "ellipse": ellipse,
                "course": None,
                "speed": None,
                "distance_nm": None,
            }
        )
        self.counts.pop(0)
        for rival in rivals:
            rival.past = rival.past[1:]
            _select(rival, list(range(UNKNOWNS)) + list(range(UNKNOWNS + 2, len(rival.state))))


def _select(rival: "Rival", unknowns: list[int]) -> None:
    """Gives it just these unknowns, in this order. One may be named twice."""
    rows = rival.covariance
    rival.state = array("f", [rival.state[i] for i in unknowns])
    rival.covariance = [array("f", [rows[i][j] for j in unknowns]) for i in unknowns]
