"""What the reckoning has learned, in a navigator's plain words."""

from sumner import const
from sumner.nav import notation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.reckoning.hints import Estimate

# A doubt larger than these is about three quarters of what it was before the first sight, or more.
_VAGUE_CURRENT_KN = const(0.33)
_VAGUE_LOG_PERCENT = const(3.0)
_VAGUE_COMPASS = const(2.0)  # degrees
_VAGUE_BIAS = const(0.75)  # arcminutes
_FEW_SIGHTS = const(6)  # with fewer, the scatter is still mostly an assumption


def in_words(estimate: "Estimate") -> list[str]:
    """A line each for the current, the log, the compass, the scatter and the bias.

    A figure is given only where it is larger than its doubt. While the log and the compass cannot
    be told from the current, a line after theirs says so.
    """
    lines = [_current(estimate), _log(estimate), _compass(estimate)]
    if estimate["last_sight"] and (
        estimate["log_doubt_percent"] > _VAGUE_LOG_PERCENT
        or estimate["compass_doubt"] > _VAGUE_COMPASS
    ):
        lines.append(
            "Log and compass errors cannot yet be told from a current."
            " That takes more sights, before and after she has altered course."
        )
    return lines + [_scatter(estimate), _bias(estimate)]


def _current(estimate: "Estimate") -> str:
    current = estimate["current"]
    drift, doubt = current["drift"], current["doubt_kn"]
    if drift <= doubt:
        return _nothing("Current", doubt > _VAGUE_CURRENT_KN)
    # A leg that was missed moves her as a current would, and the reckoning carries it as one.
    astray = "run_doubtful" in [warning["code"] for warning in estimate["warnings"]]
    name = "Current, or a leg not entered" if astray else "Current"
    text = "%s: sets %s at %.1f kn, give or take %.1f."
    return text % (name, notation.bearing(current["set"]), drift, doubt)


def _log(estimate: "Estimate") -> str:
    error, doubt = estimate["log_error_percent"], estimate["log_doubt_percent"]
    if abs(error) <= doubt:
        return _nothing("Log error", doubt > _VAGUE_LOG_PERCENT)
    reads, goes = ("low", "farther") if error > 0 else ("high", "less far")
    text = "Log: reads %.0f%% %s, give or take %.0f. She goes %s than it says."
    return text % (abs(error), reads, doubt, goes) + " Check it on a known run."


def _compass(estimate: "Estimate") -> str:
    error, doubt = estimate["compass_error"], estimate["compass_doubt"]
    if abs(error) <= doubt:
        return _nothing("Compass error", doubt > _VAGUE_COMPASS)
    side = "starboard" if error > 0 else "port"
    text = "Compass: she goes %.1f° to %s of the course entered, give or take %.1f."
    return text % (abs(error), side, doubt) + " Check deviation and leeway."


def _scatter(estimate: "Estimate") -> str:
    scatter = estimate["scatter_arcmin"]
    if estimate["sight_count"] < _FEW_SIGHTS:
        return "Scatter: not known yet, and taken as %.1f'." % scatter
    return "Scatter: two sights in three are good to %.1f'." % scatter


def _bias(estimate: "Estimate") -> str:
    bias, doubt = estimate["bias_arcmin"], estimate["bias_doubt_arcmin"]
    if abs(bias) <= doubt:
        return _nothing("Bias", doubt > _VAGUE_BIAS)
    text = "Bias: altitudes read %.1f' too %s, give or take %.1f. Check IC and height of eye."
    return text % (abs(bias), "high" if bias > 0 else "low", doubt)


def _nothing(name: str, vague: bool) -> str:
    return name + (": not known yet." if vague else ": none found.")
