"""The weaknesses of a fix that its residuals cannot show."""

from math import cos, radians, sin

from sumner.errors import NoAnswer
from sumner.nav.fix.crossings import cut
from sumner.nav.notation import clock
from sumner.nav.sphere import distance_bearing, wrap
from sumner.nav.warning import warn
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Position
    from sumner.nav.fix.hints import Fix, FixSight
    from sumner.nav.fix.least_squares import Fit
    from sumner.nav.fix.lines import Line
    from sumner.nav.track import Track


def check_cut(fit: "Fit", bearings: list[float], warnings: "list[Caution]") -> None:
    angle = cut(bearings)
    if len(fit.lines) == 2 and not fit.agrees():
        raise NoAnswer("the two circles of position do not meet: check both sights")
    if angle < 0.6:
        raise NoAnswer("the lines of position are parallel: take a sight on another bearing")
    if any(line.rules_out(fit.where) for line in fit.lines):
        raise NoAnswer("the lines cross behind the landmark: check its bearing and position")
    if angle < 30:
        text = "The lines cut at only %d°: the fix is weak along them." % max(angle + 0.5, 1)
        warn(warnings, "weak_cut", text)


def caution(
    result: "Fix", fit: "Fit", used: "list[Line]", dr: "Position | None", track: "Track"
) -> None:
    warnings = result["warnings"]
    if dr:
        miles, bearing = distance_bearing(dr, fit.where)
        result["dr"] = {"lat": dr[0], "lon": dr[1], "distance_nm": miles, "bearing": bearing}
        if miles > 50 + min(result["ellipse"]["major_nm"], 50):
            text = "The fix is %d nm from the DR. Check the DR, date and clock." % miles
            hours = wrap(fit.where[1] - dr[1]) / 15
            if abs(fit.where[0] - dr[0]) < 1 and round(hours) and abs(hours - round(hours)) < 0.07:
                text += " Zone %d h out?" % abs(round(hours))
            warn(warnings, "far_from_dr", text)
    low = {line.sight.body for line in used if line.circle and line.circle.ho < 10}
    if low:
        text = "Under 10°, where refraction is unsure: %s." % ", ".join(sorted(low))
        warn(warnings, "low_altitude", text)
    if fit.dof < 1:
        warn(warnings, "unchecked", "No spare sight: a blunder would not show.")
    else:
        lone = _unchecked([entry for entry in result["sights"] if entry["used"]])
        if lone:
            warn(warnings, "unchecked", "Nothing checks %s: a blunder would not show." % lone)
    times = sorted(line.sight.time for line in used)
    # Under way, a wrong date can hide in the doubt of a day's run.
    gap = max(ms_between(times[0], times[1]), ms_between(times[-2], times[-1]))
    if gap > 72_000_000 and len(times) > 2 and ms_between(times[1], times[-2]) < 3_600_000:
        warn(warnings, "odd_date", "One sight is a day or more from the rest. Check its date.")
    times.append(result["time"])
    if ms_between(min(times), max(times)) > 1_800_000:
        if track.inferred:
            warn(warnings, "run_from_dr", "No course and speed: the run is taken from the DRs.")
        elif not track.legs:
            warn(warnings, "no_run", "No course and speed: taken as stopped between the sights.")


def _unchecked(entries: "list[FixSight]") -> "str | None":
    """Names a line so alone on its bearing that under a tenth of its error would show."""
    north = both = east = 0.0
    ways = [(cos(radians(entry["bearing"])), sin(radians(entry["bearing"]))) for entry in entries]
    for up, right in ways:
        north, both, east = north + up * up, both + up * right, east + right * right
    for entry, (up, right) in zip(entries, ways):
        if up * (east * up - 2 * both * right) + north * right**2 > 0.9 * (north * east - both**2):
            return "%s at %s" % (entry["body"], clock(entry["time"])[:5])
    return None
