"""How far to trust a fit: its 95% ellipse, and the weaknesses that its residuals cannot show."""

from math import atan2, cos, degrees, radians, sin, sqrt

from sumner.errors import NoAnswer
from sumner.nav.geometry import cut
from sumner.nav.notation import clock
from sumner.nav.sphere import distance_bearing, wrap
from sumner.nav.warning import warn
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Position
    from sumner.nav.line import Line
    from sumner.nav.solver import Fit
    from sumner.nav.track import Track


def ellipse(fit: "Fit", where: "Position", clock_doubt: float, spare_chi2: float) -> "Data":
    """The fit's own ellipse, stretched to hold it if it is to be drawn round another `where`.

    `clock_doubt` is in seconds, 1 sigma. `spare_chi2` is what the sights left out still say
    about the scatter.
    """
    # 5.99 holds 95% of a known scatter. Residuals beyond the stated scatter take its place,
    # with Fisher's factor, as so few residuals are themselves unsure.
    dof = max(fit.dof, 1)
    excess = max(0.0, fit.chi2 + spare_chi2 - dof - sqrt(dof / 2)) / dof
    scale = 5.991 + excess * (dof + 1) * (20 ** (2 / (dof + 1)) - 1)
    (north, both), (_, east) = fit.covariance[0][:2], fit.covariance[1][:2]
    north, both, east = north * scale, both * scale, east * scale
    east += 5.991 * (clock_doubt / 4 * cos(radians(fit.where[0]))) ** 2
    if where is not fit.where:
        miles, bearing = distance_bearing(where, fit.where)
        miles = sqrt(miles * (miles + 2 * sqrt((north + east) / 2)))
        up, right = miles * cos(radians(bearing)), miles * sin(radians(bearing))
        north, both, east = north + up * up, both + up * right, east + right * right
    middle, half = (north + east) / 2, (north - east) / 2
    half_gap = sqrt(half * half + both * both)
    return {
        "major_nm": min(sqrt(middle + half_gap), 10800.0),
        "minor_nm": min(sqrt(max(middle - half_gap, middle * 1e-6)), 10800.0),
        "bearing": degrees(atan2(both, half)) / 2 % 180,
    }


def check_cut(fit: "Fit", bearings: list[float], warnings: "list[Data]") -> None:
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
    result: "Data", fit: "Fit", used: "list[Line]", dr: "Position | None", track: "Track"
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


def _unchecked(entries: "list[Data]") -> "str | None":
    """Names a line so alone on its bearing that under a tenth of its error would show."""
    north = both = east = 0.0
    ways = [(cos(radians(entry["bearing"])), sin(radians(entry["bearing"]))) for entry in entries]
    for up, right in ways:
        north, both, east = north + up * up, both + up * right, east + right * right
    for entry, (up, right) in zip(entries, ways):
        if up * (east * up - 2 * both * right) + north * right**2 > 0.9 * (north * east - both**2):
            return "%s at %s" % (entry["body"], clock(entry["time"])[:5])
    return None
