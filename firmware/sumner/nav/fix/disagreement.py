"""What to tell the navigator about sights that disagree. Loaded only when they do."""

from sumner.errors import NoAnswer
from sumner.nav import notation
from sumner.nav.fix.blunders import blames_one, common_error, misfit
from sumner.nav.fix.crossings import settle, with_mirror
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position
    from sumner.nav.fix.hints import Fix, Mend
    from sumner.nav.fix.least_squares import Fit
    from sumner.nav.fix.lines import Line
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def find_mends(
    fit: "Fit",
    out: "list[Line]",
    dr: "Position | None",
    almanac: "Almanac",
    track: "Track",
    at: "Instant",
) -> "dict[Line, list[Mend]]":
    """For the sights left out; or, among a few that disagree, for each that might be the one."""
    suspects = [(line, fit) for line in out[:8]]
    if not fit.agrees() and 0 < fit.dof < 5:
        for line in fit.lines:
            try:
                rest = settle([each for each in fit.lines if each is not line], dr, fit.biased)
                rest = with_mirror(rest, dr)[0]
                if rest.agrees() and misfit(rest, line) > 20:
                    suspects.append((line, rest))
            except NoAnswer:
                continue
    if not suspects:
        return {}
    from sumner.nav.fix.mends import suggest

    return {line: suggest(line, rest, almanac, track, at) for line, rest in suspects}


def explain(
    result: "Fix", fit: "Fit", out: "list[Line]", mends: "dict[Line, list[Mend]]"
) -> "Fit | None":
    """Adds the warnings. Returns the fit with a common error, if that is the verdict."""
    warnings = result["warnings"]
    for line in out:
        miles = abs(line.measure(line.vessel(fit.where))[0])
        text = "%s left out: %s nm off the rest." % (_name(line), notation.number(miles))
        if mends.get(line):
            text += " Mend: %s." % mends[line][0]["text"]
        warn(warnings, "outlier", text)
    biased = common_error(fit)
    size = ""
    if biased:
        bias = result["bias_arcmin"] = biased.bias()
        size = "%s' too %s" % (notation.number(abs(bias)), "high" if bias > 0 else "low")
        if biased.dof > 0 and not blames_one(fit, biased):
            warn(warnings, "bias", "Every altitude reads %s. Check IC and height of eye." % size)
            if not out:
                mends.clear()
            return biased
    if biased or not fit.agrees():
        if any(line.sight.use and misfit(fit, line) > 4 for line in fit.lines):
            text = "The sights disagree, with one kept in on your word."
        else:
            text = "The sights disagree, and no one of them shows as wrong."
        if size:
            text += " All may read %s." % size
        warn(warnings, "inconsistent", text + " Take another.")
    return None


def _name(line: "Line") -> str:
    sight = line.sight
    return "%s %s" % (sight.body or sight.kind, notation.clock(sight.time))
