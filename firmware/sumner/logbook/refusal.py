"""How far off a sight is that the reckoning left out, and the slips that would explain it."""

from sumner import const
from sumner.nav.lines import blank_entry, make_lines
from sumner.nav.reckoning.blunder import find_mends
from sumner.nav.track import Track
from sumner.sky.instant import HOUR_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Ellipse
    from sumner.logbook.book import Logbook
    from sumner.logbook.standing import Standing
    from sumner.nav.fix.hints import FixSight
    from sumner.nav.sight import Sight
    from sumner.sky.almanac import Almanac

_GROWTH_KN = const(1.0)  # of the 95% ellipse, away from a point of the trail


def refusal(
    logbook: "Logbook", standing: "Standing", sight: "Sight", almanac: "Almanac"
) -> "FixSight":
    """The sight's entry, as a fix would give it."""
    where, trail = standing.position(logbook.journal, sight.time), standing.trail()
    (line,) = make_lines([sight], almanac, Track(), sight.time)
    entry = blank_entry(sight)
    if where and line and trail and standing.estimate:  # or else it is too old to be compared
        hours = [abs(ms_between(sight.time, time)) / HOUR_MS for time, _, _ in trail]
        miles = min([size + _GROWTH_KN * away for (_, _, size), away in zip(trail, hours)])
        ellipse: "Ellipse" = {"major_nm": miles, "minor_nm": miles, "bearing": 0.0}
        miss, zn = line.measure(where)
        entry["intercept_nm"] = entry["residual_arcmin"] = miss
        entry["zn"] = entry["bearing"] = zn
        scatter = standing.estimate["scatter_arcmin"]
        entry["suggestions"] = find_mends(line, where, ellipse, scatter, almanac)
    return entry
