"""Names what has gone wrong, and says how to mend it."""

from math import cos, radians

from sumner import const
from sumner.nav import notation
from sumner.nav.reckoning.rival import CLOCK, CURRENT, FIRST_DR, LEG, LOST, SEXTANT
from sumner.nav.sailings.courses import resultant
from sumner.nav.sphere import distance_bearing, wrap
from sumner.nav.warning import warn
from sumner.sky.instant import MINUTE_MS, add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.reckoning.hints import Estimate
    from sumner.nav.reckoning.rival import Cause
    from sumner.nav.reckoning.rivals import Reckoning

_LIKELY = const(0.6)  # that something besides a sight has gone wrong, before anything is said
_RIVAL = const(0.2)  # a cause that is this likely is named beside the likeliest
_NEWS_HOURS = const(36)  # for how long a new current is news
_ASTERN = const(20)  # degrees: a shift so nearly astern is a stop, or a loss of speed
_DUE_EAST = const(0.08)  # a shift with less northing than this, for its easting, is the clock's


def explain(reckoning: "Reckoning", result: "Estimate") -> None:
    """Adds the warnings to an estimate, the likeliest cause first."""
    warnings, chances, causes = result["warnings"], [0.0] * (FIRST_DR + 1), {}
    troubled = 0.0
    for rival in reversed(reckoning.rivals):
        told = [each for each in rival.causes if each.kind != CURRENT or each.age < _NEWS_HOURS]
        troubled += rival.weight if told else 0
        for kind, cause in {cause.kind: cause for cause in told}.items():
            chances[kind] += rival.weight
            causes[kind] = cause
    likely = sorted([kind for kind in causes if chances[kind] > _RIVAL], key=lambda k: -chances[k])
    for kind in likely if troubled > _LIKELY else ():
        code, text = _describe(causes[kind], result)
        rivalled = warnings and chances[kind] < _LIKELY
        warn(warnings, code, "Or else: " + text if rivalled else text)
    if "alternative" in result:
        other = result["alternative"]
        miles, _ = distance_bearing((result["lat"], result["lon"]), (other["lat"], other["lon"]))
        text = "A second position fits, %d nm away. Take a sight on another bearing." % miles
        warn(warnings, "ambiguous", text)


def _describe(cause: "Cause", result: "Estimate") -> tuple[str, str]:
    """The warning's code and its text."""
    since = add_ms(result["time"], -round(cause.hours * 60) * MINUTE_MS)
    when = notation.clock(since)[:5] + " UTC"
    if cause.hours > 20:
        when += " on " + notation.date(since)
    north, east = cause.shift
    miles, bearing = resultant(north, east)
    way = "%d nm %s" % (miles + 0.5, notation.bearing(bearing or 0))
    if cause.kind == LEG:
        text = "Since %s she is %s from where the legs put her. " % (when, way)
        return "run_doubtful", text + _missed(cause)
    if cause.kind == CURRENT:
        current = result["current"]
        text = "A new current since %s? It seems to set %s at %.1f kn, and is allowed for."
        text %= when, notation.bearing(current["set"]), current["drift"]
        return "run_doubtful", text + " If a leg was not entered instead, enter it."
    if cause.kind == SEXTANT:
        bias = result["bias_arcmin"]
        text = "Every altitude reads %.1f' too %s. Check IC and height of eye."
        return "bias", text % (abs(bias), "high" if bias > 0 else "low")
    if cause.kind == CLOCK or abs(north) < _DUE_EAST * abs(east):
        # A clock that is fast puts the vessel to the west, by a minute of longitude in 4 s.
        seconds = -4 * east / max(cos(radians(result["lat"])), 0.02)
        minutes = abs(seconds) / 60
        size = "%d s" % abs(seconds) if minutes < 1.5 else "%d min" % (minutes + 0.5)
        text = "The sights lie %s from the reckoning. The clock may be %s %s"
        text %= way, size, "fast" if seconds > 0 else "slow"
        text += ", or the date a day out." if 3.3 < minutes < 4.7 else "."
        return "clock_doubtful", text + " Check it by a signal or a lunar."
    text = "The sights put her %s from the reckoning, and are believed." % way
    if cause.kind == LOST:
        return "run_doubtful", text + " Check the legs, the date and the clock."
    return "far_from_dr", text + " Check the DR, the date and the clock."


def _missed(cause: "Cause") -> str:
    """What sort of leg would account for the shift."""
    miles, bearing = resultant(*cause.shift)
    run, course = resultant(*cause.run)
    if course is None:
        return "Is she under way? Enter her course and speed."
    if abs(wrap((bearing or 0) - course - 180)) < _ASTERN and miles < 1.2 * run:
        return "Was the speed left on while she was stopped or at anchor? Enter the stop."
    _, made = resultant(cause.run[0] + cause.shift[0], cause.run[1] + cause.shift[1])
    text = "She has made good %s, not %s. Enter the change of course or speed that was missed."
    return text % (notation.bearing(made or 0), notation.bearing(course))
