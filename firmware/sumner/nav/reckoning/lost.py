"""A fresh start from the latest sights' own fix, if the reckoning has none or refuses them.

This is why good sights are never locked out: lines that agree win over any reckoning.
"""

from math import cos, radians, sin, sqrt

from sumner import const
from sumner.errors import NoAnswer
from sumner.nav.line import crossings
from sumner.nav.reckoning.readings import REMEMBERED, Readings, Spell
from sumner.nav.reckoning.rival import AGREEING, CLOCK, FIRST_DR, LOST, Cause, Rival
from sumner.nav.sailings.courses import components
from sumner.nav.sphere import distance_bearing, offset, wrap
from sumner.sky.instant import HOUR_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.hints import Instant, Position
    from sumner.nav.line import Line
    from sumner.nav.track import Track

_WRONG_DR = const(0.05)  # the chance that the first DR is nowhere near
_ASTRAY = const(0.03)  # the same for a tried reckoning: high, so that three lines outvote it
_ASTRAY_NM = const(50)  # about half of such errors are larger
_UNCHECKED = const(0.003)  # any two lines agree somewhere, so they count for this much less
_ROUGH_NM = const(1500)  # how well a mere hint is known
_LEAST_SINE = const(0.2)  # of the cut: about 12°
_START_NM = const(25)  # the doubt that a fresh start begins with, where the lines cut square
_ROUND_MS = const(1_800_000)
_FITS_NM = const(4)
_DUE_EAST = const(0.08)  # a shift with less northing than this, for its easting, is the clock's


def fresh_starts(
    lines: "list[Line]",
    evidence: list[float],
    track: "Track",
    best: "Rival | None",
    count: int,
    hint: "Position | None",
) -> "Iterator[Rival | None]":
    """A rival for each place where the last line crosses another, and None between steps.

    `lines` are the latest of `count`, and `evidence` is how likely the reckoning found each.
    """
    refused = [i for i in range(len(lines)) if not best or best.blunders >> len(lines) - 1 - i & 1]
    if len(refused) < 2:
        return
    begin = refused[0]
    last, first = lines[-1], lines[begin]
    try:
        pairs = [(_cut(lines[i], last), i) for i in range(begin, len(lines) - 1)]
        sine, i = max(pairs)
        places = _crossings(lines[i], last, track) if sine > _LEAST_SINE else []
        starts = [track.carry(where, last.sight.time, first.sight.time) for where in places]
    except NoAnswer:  # the run crosses the pole
        return
    retaken = len(lines) - begin
    hours = ms_between(first.sight.time, last.sight.time) / HOUR_MS
    variance = ((_START_NM + hours) / max(sine, _LEAST_SINE)) ** 2
    doubted = best.left_out(REMEMBERED) if best else count
    tested = count - doubted >= max(AGREEING, doubted)  # else it rests on little but its first DR
    for where, start in zip(places, starts):
        rival = best.copy() if best else Rival(start, variance)
        rival.restart(start, variance)
        rival.blunders >>= retaken
        rival.causes, rival.weight = [], 6.2832 * variance
        if best:
            miles, _ = distance_bearing(best.where, where)
            rival.weight *= (_ASTRAY if tested else _WRONG_DR) * _density(miles, _ASTRAY_NM)
        elif hint:
            miles, _ = distance_bearing(hint, where)
            rival.weight *= (1 + (miles / _ROUGH_NM) ** 2) ** -3
        when = first.sight.time
        for line, likelihood in list(zip(lines, evidence))[begin:]:
            rival, when = _take(rival, track, when, line, likelihood), line.sight.time
            yield None
        agreeing = retaken - rival.left_out(retaken)
        if begin and ms_between(lines[begin - 1].sight.time, first.sight.time) < _ROUND_MS:
            agreeing += abs(lines[begin - 1].measure(start)[0]) < _FITS_NM  # it may fit both places
        if count - doubted > 1 and agreeing < AGREEING:
            rival.weight *= _UNCHECKED
        if best:
            jumps = [cause.copy() for cause in best.causes if cause.kind == CLOCK]
            rival.causes = jumps[-1:] + [_cause(best.where, rival.where, hours, tested)]
        yield rival


def farthest_refused(lines: "list[Line]", track: "Track", best: Rival) -> float:
    """The miles to the farthest of these, the latest lines, that it has left out."""
    miles = 0.0
    for age, line in enumerate(reversed(lines)):
        if best.blunders >> age & 1:
            try:
                where = track.carry(best.where, lines[-1].sight.time, line.sight.time)
            except NoAnswer:  # the run crosses the pole
                where = best.where
            miles = max(miles, abs(line.measure(where)[0]))
    return miles


def _cause(reckoned: "Position", found: "Position", hours: float, tested: bool) -> Cause:
    """A wrong clock changes only the longitude. So may a wrong DR, but seldom by whole hours."""
    north, degrees = 60 * (found[0] - reckoned[0]), wrap(found[1] - reckoned[1])
    east = 60 * degrees * cos(radians(found[0]))
    zones = round(degrees / 15)
    clock = abs(north) < _DUE_EAST * abs(east) and (
        tested or zones and abs(degrees - 15 * zones) < 0.5
    )
    cause = Cause(CLOCK if clock else LOST if tested else FIRST_DR, hours, [0.0, 0.0])
    cause.shift = [north, east]
    return cause


def _take(rival: Rival, track: "Track", since: "Instant", line: "Line", evidence: float) -> Rival:
    """Runs it on to the line, and reads the line in the likelier way: as good or as a blunder."""
    until = line.sight.time
    for end in [time for time, _, _ in track.legs if since < time < until] + [until]:
        course, speed = track.motion(since)
        rival.sail(course, speed, ms_between(since, end) / HOUR_MS)
        since = end
    readings = Readings(rival, line, Spell(0.0, [0.0, 0.0], 0.0, True, True))
    chance, way = max(readings.chances())
    weight = min(rival.weight * (chance / evidence), 1e20)
    rival = readings.follow(way, until)
    rival.weight = weight
    return rival


def _cut(a: "Line", b: "Line") -> float:
    """The sine of the angle at which two lines cross."""
    where = crossings(a, b)[0]
    return abs(sin(radians(a.measure(where)[1] - b.measure(where)[1])))


def _crossings(a: "Line", b: "Line", track: "Track") -> "list[Position]":
    """Where she was at the second sight, if both lines are right and so is the run between them."""
    found = []
    for where in crossings(a, b):
        for _ in range(5):  # Newton's method, on the two intercepts
            a_miles, a_zn = a.measure(track.carry(where, b.sight.time, a.sight.time))
            b_miles, b_zn = b.measure(where)
            (a_north, a_east), (b_north, b_east) = components(a_zn, 1), components(b_zn, 1)
            sine = a_north * b_east - a_east * b_north
            if abs(sine) < _LEAST_SINE / 2:
                break
            north = (a_miles * b_east - b_miles * a_east) / sine
            where = offset(where, north, (b_miles * a_north - a_miles * b_north) / sine)
            if abs(a_miles) + abs(b_miles) < 5:
                if not (a.rules_out(where) or b.rules_out(where)):
                    found.append(where)
                break
    return found


def _density(miles: float, scale: float) -> float:
    """Cauchy's density on a plane, for each square mile."""
    return scale / (6.2832 * sqrt(scale * scale + miles * miles) ** 3)
