"""The watch's error from altitudes at a known position: the time sight, turned round."""

from math import cos, radians, sin

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.fix.lines import make_lines
from sumner.nav.lunars.watch_error import WatchAlmanac, conclude, weigh
from sumner.nav.reduction import reduce_sight
from sumner.nav.sphere import corner, wrap
from sumner.nav.warning import warn, warn_low

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data, Instant, Position
    from sumner.nav.lunars.hints import WatchError
    from sumner.nav.lunars.watch_error import Miss
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def find_watch_error(sights: "list[Sight]", track: "Track", almanac: "Almanac") -> "WatchError":
    """The DR is taken as exact. Of two errors that fit, the smaller is taken and both are given."""
    sights = [sight for sight in sights if sight.kind == "altitude" and sight.use is not False]
    if not sights:
        raise InputError("there is no altitude to find the time from")
    at = max(sight.time for sight in sights)
    where = track.dr(at)
    if not where:
        raise InputError("the known position is needed, as the DR")
    watch: Any = WatchAlmanac(almanac)
    # A body is at one altitude twice a day, so the first and last sights offer four starts.
    found = []
    for line in make_lines([sights[0], sights[-1]][: len(sights)], almanac, track, at):
        assert line
        lat, lon = line.vessel(where)
        angle = corner((90 - lat) * 60, (90 - line.centre[0]) * 60, line.radius)
        for sign in (1, -1):
            watch.fast = round(wrap(lon - line.centre[1] - sign * angle) * 240_000)
            for _ in range(8):
                misses = _misses(sights, track, watch, where, at)
                seconds, sigma, used, agree = weigh(misses)
                watch.fast += round(1000 * max(-600, min(seconds, 600)))
                if abs(seconds) < 0.1:
                    break
            # One wild sight must not outvote the rest.
            cost = sum(min((miss[0] / miss[2]) ** 2, 16) for miss in misses)
            found.append((cost, watch.fast, sigma, used, agree))
    least = min(each[0] for each in found)
    found = sorted((each for each in found if each[0] < least + 9), key=lambda each: abs(each[1]))
    _, watch.fast, sigma, used, agree = found[0]
    if sigma > 600:
        raise NoAnswer("the body is too near the meridian to give the time")
    sight = sights[used.index(True)]
    line_of_position = reduce_sight(sight, watch, track.carry(where, at, sight.time))
    if all(abs(miss[0]) > 30 for miss in _misses(sights, track, watch, where, at)):
        raise NoAnswer("at no time is the body at that altitude here: check it and the position")
    sheet = line_of_position["worksheet"]
    sheet[:2] = [("Body", sight.body, "text"), ("Watch", sight.time, "time")]
    sheet.append(("at UTC", watch.utc(sight.time), "time"))
    warnings: list[Data] = []
    result = {"time": watch.utc(at), "worksheet": sheet, "warnings": warnings}
    result["lat"], result["lon"] = where
    others = [each[1] for each in found if abs(each[1] - watch.fast) > 3000 * sigma]
    # A watch that is ten minutes out has been stopped or guessed, and may as well be hours out.
    if others and (abs(others[0]) < 3_600_000 or abs(watch.fast) > 600_000):
        result["alternative"] = {"watch_error_s": others[0] / 1000}
        text = "Across the meridian, %s fits too. Take a second body."
        warn(warnings, "ambiguous", text % notation.duration(others[0] / 1000, "+"))
    if max(abs(miss[1]) for miss in misses) < 0.06:
        warn(warnings, "weak_cut", "The altitude changes slowly. Take a body to the east or west.")
    warn_low(warnings, line_of_position["ho"])
    return conclude(result, watch.fast / 1000, sigma, used, agree)


def _misses(
    sights: "list[Sight]", track: "Track", watch: "Any", where: "Position", at: "Instant"
) -> "list[Miss]":
    misses = []
    for line in make_lines(sights, watch, track, at):
        assert line
        vessel = line.vessel(where)
        miles, zn = line.measure(vessel)
        misses.append((miles, 0.25 * cos(radians(vessel[0])) * sin(radians(zn)), line.sigma))
    return misses
