"""The fix: two sights or many, carried to one time, with all that should be said about them."""

from sumner.errors import InputError, NoAnswer
from sumner.nav.fix.cautions import caution, check_cut
from sumner.nav.fix.crossings import settle, with_mirror
from sumner.nav.fix.ellipse import ellipse as error_ellipse
from sumner.nav.fix.lines import make_lines
from sumner.nav.sphere import distance_bearing
from sumner.nav.warning import warn
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant, Position
    from sumner.nav.fix.hints import Fix, FixSight, Mend
    from sumner.nav.fix.lines import Line
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def find_fix(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    at: "Instant | None" = None,
    clock_doubt: float = 0.0,
    solve_bias: "bool | None" = None,
    runs: "str | None" = None,
) -> "Fix":
    """The position at `at`, or at the latest sight.

    `clock_doubt` is in seconds, 1 sigma. `runs` is "median" or "fit", to reduce each run of sights
    on one body to one line. Where there is no fix, the NoAnswer's `partial` holds the lines.
    """
    times = [sight.time for sight in sights if sight.kind != "lunar" and sight.use is not False]
    if not times:
        raise NoAnswer("there are no sights to make a fix from")
    when = at or max(times)
    if not min(times)[0] - 30 <= when[0] <= max(times)[0] + 30:
        raise InputError("that time is over 30 days from the sights: check its date")
    every = make_lines(sights, almanac, track, when)
    lines = [line for line in every if line and line.sight.use is not False]
    dr = track.dr(when)
    warnings: list[Caution] = []
    result: Fix = {"time": when, "warnings": warnings}
    out: list[Line] = []
    mends: dict[Line, list[Mend]] = {}
    try:
        if len(lines) < 2:
            raise NoAnswer("one sight gives a line of position, and a fix needs a second across it")
        if solve_bias and len(lines) < 3:
            raise NoAnswer("solving for a common error takes three sights or more")
        fit, other = with_mirror(settle(lines, dr, bool(solve_bias)), dr)
        biased, spare_chi2 = None, 0.0
        if fit.suspect():
            from sumner.nav.fix.blunders import benefit_of_doubt, screen
            from sumner.nav.fix.disagreement import explain, find_mends

            fit, out = screen(fit, dr)
            fit, other = with_mirror(fit, dr)
            mends = find_mends(fit, out, dr, almanac, track, when)
            latest = max(line.sight.time for line in fit.lines)
            if not at and ms_between(latest, when) > 1_800_000 and _mistimed(out, mends, when):
                return find_fix(sights, track, almanac, latest, clock_doubt, solve_bias, runs)
            biased = explain(result, fit, out, mends)
            spare_chi2 = benefit_of_doubt(fit, out)
        used = fit.lines
        if runs:
            from sumner.nav.fix.runs import collapse

            merged = collapse(used, fit.where, runs == "median")
            if len(merged) < 2 + fit.biased:
                raise NoAnswer("reduced to one line a run, these sights are too few for a fix")
            fit, other = with_mirror(settle(merged, fit.where, fit.biased), dr)
        entries = _entries(sights, every, used, fit.where, track)
        check_cut(fit, [entry["bearing"] for entry in entries if entry["used"]], warnings)
    except NoAnswer as error:
        result["sights"] = _entries(sights, every, lines, dr, track)
        if dr:
            result["lat"], result["lon"] = dr
        error.partial = result
        raise
    for line, entry in zip(every, entries):
        if line in mends:
            entry["suggestions"] = mends[line]
        if fit.biased and line and line.circle:
            entry["residual_arcmin"] -= fit.bias()
    result["lat"], result["lon"] = fit.where
    result["sights"] = entries
    result["ellipse"] = error_ellipse(biased or fit, fit.where, clock_doubt, spare_chi2)
    if fit.biased:
        result["bias_arcmin"], result["bias_solved"] = fit.bias(), True
        text = "Solved for an error of %+.1f' common to all altitudes." % fit.bias()
        warn(warnings, "bias" if abs(fit.bias()) > 1.5 else "bias_solved", text)
    if other:
        result["alternative"] = {"lat": other.where[0], "lon": other.where[1]}
        text = "A second position fits, %d nm away. " % distance_bearing(fit.where, other.where)[0]
        warn(warnings, "ambiguous", text + ("The DR cannot tell." if dr else "Give a DR."))
    caution(result, fit, used, dr, track)
    return result


def _mistimed(out: "list[Line]", mends: "dict[Line, list[Mend]]", when: "Instant") -> bool:
    """Whether the latest sight is only the latest by a slip, and must not date the fix."""
    return any(
        mend["field"] == "time"
        for line in out
        if line.sight.time == when
        for mend in mends.get(line, ())
    )


def _entries(
    sights: "list[Sight]",
    every: "list[Line | None]",
    used: "list[Line]",
    where: "Position | None",
    track: "Track",
) -> "list[FixSight]":
    """Hc, Zn and the intercept are from the DR, as on the worksheet; the rest is from `where`."""
    entries = []
    for sight, line in zip(sights, every):
        ho = hc = zn = miles = residual = bearing = None
        if line and where:
            vessel = line.vessel(where)
            residual, bearing = line.measure(vessel)
            residual -= line.shift
            vessel = track.dr(sight.time) or vessel
            if line.circle:
                ho, hc, zn = line.circle.observe(vessel[0], vessel[1])
                miles = (ho - hc) * 60
            else:
                miles, zn = line.measure(vessel)
        entry: FixSight = {
            "body": sight.body or sight.kind,
            "time": sight.time,
            "ho": ho,
            "hc": hc,
            "zn": zn,
            "intercept_nm": miles,
            "residual_arcmin": residual,
            "bearing": bearing,
            "used": line in used,
            "suggestions": [],
        }
        if line and line.circle and not where:  # with no position, the line is its whole circle
            entry.update(ho=line.circle.ho, gha=line.circle.gha, dec=line.circle.dec)
        entries.append(entry)
    return entries
