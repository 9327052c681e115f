"""The watch's error from altitudes at a known position: the time sight, turned round."""

from math import cos, radians, sin

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.lines import make_lines
from sumner.nav.lunars.watch_error import WatchAlmanac, conclude, weigh
from sumner.nav.reduction import reduce_sight
from sumner.nav.sphere import corner, wrap
from sumner.nav.warning import warn, warn_low
from sumner.sky.instant import HOUR_MS, MINUTE_MS, SECOND_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position
    from sumner.nav.lunars.hints import Miss, WatchError
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


class _Fit:
    """A watch error, `fast` milliseconds, and how well the sights fit it."""

    def __init__(self, fast: int, misses: "list[Miss]") -> None:
        self.fast = fast
        _, self.sigma, self.used, self.agree = weigh(misses)
        # No sight counts for more than 4 sigmas, so that a wild one cannot outvote the rest.
        self.cost = sum(min((miss / sigma) ** 2, 16) for miss, _, sigma in misses)


def find_watch_error(sights: "list[Sight]", track: "Track", almanac: "Almanac") -> "WatchError":
    """The DR is taken as exact. Of two errors that fit, the smaller is taken and both are given."""
    sights = [sight for sight in sights if sight.kind == "altitude" and sight.use is not False]
    if not sights:
        raise InputError("there is no altitude to find the time from")
    at = max(sight.time for sight in sights)
    where = track.dr(at)
    if not where:
        raise InputError("the known position is needed, as the DR")
    watch = WatchAlmanac(almanac)
    fits = []
    for guess in _first_guesses(sights, track, almanac, where, at):
        watch.fast = guess
        for _ in range(8):
            misses = _misses(sights, track, watch, where, at)
            seconds, _, _, _ = weigh(misses)
            watch.fast += round(SECOND_MS * max(-600, min(seconds, 600)))
            if abs(seconds) < 0.1:
                break
        fits.append(_Fit(watch.fast, misses))
    # Any error that fits within 3 sigmas of the best is possible, and the smallest is likeliest.
    least = min(fit.cost for fit in fits)
    fits = sorted((fit for fit in fits if fit.cost < least + 9), key=lambda fit: abs(fit.fast))
    best = fits[0]
    watch.fast = best.fast
    if best.sigma > 600:
        raise NoAnswer("the body is too near the meridian to give the time")
    sight = sights[best.used.index(True)]
    reduction = reduce_sight(sight, watch, track.carry(where, at, sight.time))
    if all(abs(miss) > 30 for miss, _, _ in _misses(sights, track, watch, where, at)):
        raise NoAnswer("at no time is the body at that altitude here: check it and the position")
    sheet = reduction["worksheet"]
    # The reduction opens with a date and a UTC, but these are only the watch's.
    sheet[:2] = [("Body", sight.body, "text"), ("Watch", sight.time, "time")]
    sheet.append(("at UTC", watch.utc(sight.time), "time"))
    lat, lon = where
    result: WatchError = {
        "time": watch.utc(at),
        "lat": lat,
        "lon": lon,
        "watch_error_s": 0.0,
        "uncertainty_s": 0.0,
        "worksheet": sheet,
        "warnings": [],
    }
    _offer_other(result, fits)
    if max(abs(rate) for _, rate, _ in misses) < 0.06:
        text = "The altitude changes slowly. Take a body to the east or west."
        warn(result["warnings"], "weak_cut", text)
    warn_low(result["warnings"], reduction["ho"])
    return conclude(result, best.fast / SECOND_MS, best.sigma, best.used, best.agree)


def _first_guesses(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", where: "Position", at: "Instant"
) -> list[int]:
    """Rough watch errors, in milliseconds, from the first sight and from the last.

    Each gives two, because a body has one altitude twice a day: east and west of the meridian.
    """
    ends = [sights[0], sights[-1]] if len(sights) > 1 else sights
    guesses = []
    for line in make_lines(ends, almanac, track, at):
        assert line
        lat, lon = line.vessel(where)
        dec, body_lon = line.centre
        t = corner((90 - lat) * 60, (90 - dec) * 60, line.radius)
        for lha in (t, -t):
            # The Earth turns a degree in four minutes.
            guesses.append(round(wrap(lon - body_lon - lha) * (4 * MINUTE_MS)))
    return guesses


def _misses(
    sights: "list[Sight]", track: "Track", watch: WatchAlmanac, where: "Position", at: "Instant"
) -> "list[Miss]":
    misses = []
    for line in make_lines(sights, watch, track, at):
        assert line
        lat, lon = line.vessel(where)
        miles, zn = line.measure((lat, lon))
        # The Earth turns 0.25' a second, and this much of that goes into the altitude.
        rate = 0.25 * cos(radians(lat)) * sin(radians(zn))
        misses.append((miles, rate, line.sigma))
    return misses


def _offer_other(result: "WatchError", fits: list[_Fit]) -> None:
    """Adds the next smallest error that differs from the first, if a watch might have it."""
    best = fits[0]
    others = [fit.fast for fit in fits if abs(fit.fast - best.fast) > 3 * SECOND_MS * best.sigma]
    # A watch that is ten minutes out has been stopped or guessed, and may as well be hours out.
    if others and (abs(others[0]) < HOUR_MS or abs(best.fast) > 10 * MINUTE_MS):
        seconds = others[0] / SECOND_MS
        result["alternative"] = {"watch_error_s": seconds}
        text = "Across the meridian, %s fits too. Take a second body."
        warn(result["warnings"], "ambiguous", text % notation.duration(seconds, "+"))
