"""The past track, with each point improved by the sights that came after it.

At each round of sights, and a few times between, the rivals take a copy of the position among their
unknowns. Later sights then correct the copy along with the rest, until it is too old to gain from
them (a fixed-point smoother). These are the track's knots. Other points are laid between them, so
the spacing that is asked for changes neither the track nor the memory that it takes.
"""

from array import array

from sumner import const
from sumner.errors import InputError, NoAnswer
from sumner.nav.reckoning.between import between, point_at
from sumner.nav.reckoning.estimate import locate
from sumner.nav.reckoning.passage import find_position
from sumner.nav.reckoning.rival import EAST, FIRST_DR, LEG, LOST, NORTH, UNKNOWNS, Rival
from sumner.nav.sailings.courses import difference, rhumb_line
from sumner.nav.track import Track
from sumner.sky.instant import HOUR_MS, MINUTE_MS, add_ms, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Instant, Position
    from sumner.nav.reckoning.hints import PastTrack, Reckoned, TrackPoint
    from sumner.nav.reckoning.rivals import Reckoning
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

EVERY_H = 6.0
ROUND_MS = 30 * MINUTE_MS  # sights this close are one round, and only its last gets a point

_KNOT_MS = 4 * HOUR_MS  # knots between rounds are at least this far apart
_MOST_PARTS = const(4)  # into which they divide the time between two rounds
_MOST_OPEN = const(12)  # knots that are being improved at one time
_SHARES = const(4)  # into which a handheld divides those, if they do not fit in its heap
_MOST_POINTS = const(5000)
_ROUGH_NM = const(40)  # the doubt in a start that is carried back from the first fix
_ROUGH_KN = const(1.0)  # and how fast it grows


def find_track(
    sights: "list[Sight]",
    track: Track,
    almanac: "Almanac",
    at: "Instant | None" = None,
    clock_doubt: float = 0.0,
    every_h: float = EVERY_H,
) -> "PastTrack":
    """As `find_position`, with a point at each leg, DR and round, and every so many hours."""
    sighted = sorted([sight.time for sight in sights if sight.use is not False])
    entered = [time for time, _, _ in track.legs + track.drs]
    if not sights and not entered:
        raise NoAnswer("there is no track to draw: give a DR or some sights")
    end = at or max([sight.time for sight in sights] + entered)
    sighted = [time for time in sighted if time <= end]
    rounds = [a for a, b in zip(sighted, sighted[1:]) if ms_between(a, b) > ROUND_MS] + sighted[-1:]
    start = min([time for time, _, _ in track.drs[:1] or track.legs[:1]] + sighted[:1] + [end])
    times = _point_times(start, end, rounds + entered, round(every_h * 60) * MINUTE_MS)
    knot_times = _knot_times(start, end, rounds, [time for time, _, _ in track.drs])

    smoother = _Smoother(knot_times, sighted, clock_doubt)
    found: "Any" = smoother.work(sights, track, almanac)
    result: "PastTrack" = found
    knots = smoother.trusted()
    unfounded = knots[0]["time"] > start  # there was no DR, or no sight agreed with it
    if unfounded or smoother.restarted:
        # The passage is worked again from where the later sights say that it began.
        first = [knot for knot in knots if knot["time"] >= (smoother.restarted or start)][0]
        where = track.carry((first["lat"], first["lon"]), first["time"], start)
        miles = _ROUGH_NM + _ROUGH_KN * ms_between(start, first["time"]) / HOUR_MS
        smoother = _Smoother(knot_times, sighted, clock_doubt, (where, miles * miles))
        restated = Track(track.legs, [(start, where[0], where[1])] + track.drs[1:])
        again = smoother.work(sights, restated, almanac)
        if unfounded or (_used(again) >= _used(result) and not smoother.restarted):
            knots, result["sights"] = smoother.trusted(), again["sights"]
            result["warnings"] = [each for each in result["warnings"] if each["code"] != "outlier"]
            result["warnings"] += [each for each in again["warnings"] if each["code"] == "outlier"]
    knots[-1] = point_at(end, (result["lat"], result["lon"]), result["ellipse"])
    result["points"] = _points(times, knots, track)
    return result


def _used(result: "Reckoned") -> int:
    return len([sight for sight in result["sights"] if sight["used"]])


def _point_times(
    start: "Instant", end: "Instant", entries: "list[Instant]", step: int
) -> "list[Instant]":
    """The entries, and each `step` from the first day's midnight unless an entry is close by."""
    if ms_between(start, end) // step > _MOST_POINTS:
        raise InputError("that track has over %d points: space them more widely" % _MOST_POINTS)
    near = min(step // 12, ROUND_MS)
    found, regular = [start], (start[0], 0)
    for time in sorted({time for time in entries + [end] if start < time <= end}):
        while ms_between(regular, time) > near:
            if ms_between(found[-1], regular) > near:
                found.append(regular)
            regular = add_ms(regular, step)
        found.append(time)
    return found


def _knot_times(
    start: "Instant", end: "Instant", rounds: "list[Instant]", drs: "list[Instant]"
) -> "list[Instant]":
    found, needed = [start], set(rounds + [end])
    for time in sorted({time for time in rounds + drs + [end] if start < time <= end}):
        last = found[-1]
        span = ms_between(last, time)
        if time in needed or span >= _KNOT_MS:
            parts = min(span // _KNOT_MS, _MOST_PARTS)
            found += [add_ms(last, span * i // parts) for i in range(1, parts)] + [time]
    return found


def _points(times: "list[Instant]", knots: "list[TrackPoint]", track: Track) -> "list[TrackPoint]":
    points: "list[TrackPoint]" = []
    i = 0
    for time in [time for time in times if time >= knots[0]["time"]]:
        while knots[i]["time"] < time:
            i += 1
        on_knot = knots[i]["time"] == time
        point = knots[i] if on_knot else between(knots[i - 1], knots[i], time, track)
        try:
            dr = track.dr(time)
        except NoAnswer:  # the legs alone run into the pole
            dr = None
        if dr:
            point["dr"] = {"lat": dr[0], "lon": dr[1]}
        if points:
            last = points[-1]
            change = difference((last["lat"], last["lon"]), (point["lat"], point["lon"]))
            miles, point["course"] = rhumb_line(last["lat"], *change)
            point["distance_nm"] = miles
            point["speed"] = miles * HOUR_MS / ms_between(last["time"], time)
        points.append(point)
    return points


class _Smoother:
    """Watches a reckoning. `seed` is a position and its variance, to begin from instead."""

    def __init__(
        self,
        times: "list[Instant]",
        sighted: "list[Instant]",
        clock_doubt: float,
        seed: "tuple[Position, float] | None" = None,
    ) -> None:
        self.times, self.sighted, self.clock_doubt, self.seed = times, sighted, clock_doubt, seed
        self.knots: "dict[Instant, TrackPoint]" = {}
        self.open: list[int] = []  # the indexes in `times` of the knots that the rivals carry
        # Between each of these pairs of times the reckoning was astray, and has not been mended.
        self.astray: "set[tuple[Instant | None, Instant]]" = set()
        self.restarted: "Instant | None" = None  # when the sights first overruled the reckoning

    def work(self, sights: "list[Sight]", track: Track, almanac: "Almanac") -> "Reckoned":
        """Finds the knots. Short of memory, it takes several passes, which give the same knots."""
        shares, share, end = 1, 0, self.times[-1]
        while True:
            self.wanted, self.next, self.open = range(share, len(self.times), shares), 0, []
            try:
                result = find_position(sights, track, almanac, end, self.clock_doubt, self._watch)
                self._watch(self.reckoning, add_ms(end, 1))
                while self.open:
                    self._close()
            except MemoryError:
                if shares > 1:
                    raise
                shares = _SHARES
            else:
                share += 1
                if share == shares:
                    return result
                del result
            if self.next:
                self.reckoning.rivals = []  # their room is needed for the next pass

    def _watch(self, reckoning: "Reckoning", until: "Instant") -> None:
        """Opens each knot that comes before the next entry."""
        if self.seed and not self.next and not reckoning.count:
            reckoning.rivals = [Rival(*self.seed)]
        self.reckoning = reckoning
        self._note_troubles()
        while self.next < len(self.times) and self.times[self.next] < until:
            self._open(self.next)
            self.next += 1

    def trusted(self) -> "list[TrackPoint]":
        """The knots that can be trusted. The last is at the reckoning's end."""
        knots = [self.knots[time] for time in sorted(self.knots)]
        for since, until in self.astray:
            knots = [
                knot for knot in knots if knot["time"] >= until or (since and knot["time"] <= since)
            ]
        return knots

    def _note_troubles(self) -> None:
        """Finds the times at which a knot would claim more than is known.

        A fresh start owes nothing to the positions before it, so it cannot correct them. And a leg
        that was missed may have begun at any time between two sights.
        """
        now, rivals = self.reckoning.time, self.reckoning.rivals
        for cause in rivals[0].causes if rivals else ():
            # These are early by a minute, for the rounding of hours that were summed in floats.
            began = add_ms(now, -round(cause.hours * 60 + 1) * MINUTE_MS)
            shown = add_ms(now, -round(cause.age * 60 + 1) * MINUTE_MS)
            if cause.kind == LEG:
                self.astray.add((add_ms(began, 2 * MINUTE_MS), shown))
            elif cause.kind in (FIRST_DR, LOST):
                believed = [time for time in self.sighted if time < began]
                self.astray.add((believed[-1] if believed and cause.kind == LOST else None, shown))
                self.restarted = self.restarted or shown

    def _open(self, index: int) -> None:
        reckoning, time = self.reckoning, self.times[index]
        if reckoning.rivals and time >= reckoning.time:
            if self.open and index - self.open[0] >= _MOST_OPEN:
                self._close()
            for _ in reckoning.sail(time):
                pass
            if index in self.wanted:
                self.open.append(index)
                for rival in reckoning.rivals:
                    rival.past = rival.past + [(time, rival.where)]
                    _select(rival, list(range(len(rival.state))) + [NORTH, EAST])

    def _close(self) -> None:
        rivals = self.reckoning.rivals
        where, ellipse, _ = locate(rivals, 0, self.clock_doubt)
        time = self.times[self.open.pop(0)]
        self.knots[time] = point_at(time, where, ellipse)
        for rival in rivals:
            rival.past = rival.past[1:]
            _select(rival, list(range(UNKNOWNS)) + list(range(UNKNOWNS + 2, len(rival.state))))


def _select(rival: Rival, unknowns: list[int]) -> None:
    """Gives it just these unknowns, in this order. One may be named twice."""
    rows = rival.covariance
    rival.state = array("f", [rival.state[i] for i in unknowns])
    rival.covariance = [array("f", [rows[i][j] for j in unknowns]) for i in unknowns]
