"""A fix from one body's altitudes round its transit (Wilson, 1985).

Least squares on the circles takes the place of his faired curves, so the run and the change of
declination are allowed for exactly. His correction is then worked back for the worksheet.
"""

from sumner.errors import NoAnswer
from sumner.nav.fix import find_fix
from sumner.nav.methods.cuts import bears
from sumner.nav.methods.transit import Passage
from sumner.nav.methods.working import Trial, altitudes
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.nav.warning import warn
from sumner.sky.instant import add_seconds, seconds_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution, Instant, Worksheet
    from sumner.nav.fix.hints import Fix
    from sumner.nav.line import Line
    from sumner.nav.methods.hints import (
        CurvePoint,
        CurveSight,
        NoonSeries,
        PredictedCurve,
        SeriesCurve,
        Transit,
    )
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def series_fix(
    sights: "list[Sight]",
    track: "Track",
    almanac: "Almanac",
    bore: "str | None" = None,
    clock_doubt: float = 0.0,
) -> "NoonSeries":
    """The fix at transit, with the fitted `curve`. `bore` is "north" or "south", at transit."""
    warnings: list[Caution] = []
    body, when, span_s = _survey(altitudes(sights, track, almanac, warnings))
    sights = [sight if sight.kind == "altitude" else sight.changed(use=False) for sight in sights]
    trial = track
    # The time of transit depends on the fix, so the fix is worked again until it is for that time.
    for _ in range(4):
        try:
            fix = find_fix(sights, trial, almanac, when, clock_doubt)
        except NoAnswer as error:
            if span_s < 600:
                raise NoAnswer("these sights span too little time for a fix: work their latitude")
            raise NoAnswer(str(error))  # The fix's `partial` result is no part of this method's.
        passage = Passage(body, when, (fix["lat"], fix["lon"]), track, almanac)
        _, lon, gha, _ = passage.at(0)
        # An upper transit is assumed unless the sights are within three hours of the lower.
        lower = abs(wrap(gha + lon)) > 135
        seconds = passage.transit(lower)
        lat, lon, gha, dec = passage.at(seconds)
        when = add_seconds(when, seconds)
        _, zn = altitude_azimuth(lat, lon, gha, dec)
        if bore and not bears(zn, bore):
            mirrored = 2 * dec - lat  # the same distance from the body, on its other side
            if trial is not track or abs(mirrored) > 90:
                raise NoAnswer("these sights do not fit a body that bore " + bore)
            trial = Trial(track, when, (mirrored, lon))
        elif abs(seconds) < 600:  # So short a run leaves the ellipse as it is.
            result = _at_transit(fix, passage, seconds, lower, warnings)
            _offer_other(result, fix, passage, dec, bore)
            _pass_on(fix["warnings"], result, own_dr=trial is track)
            _check_spread(result)
            return result
        del fix  # It was for the wrong time or the wrong side, and nothing of it is used.
    raise NoAnswer("these sights do not settle on one transit")


def _survey(lines: "list[Line]") -> "tuple[str, Instant, float]":
    """The body of a series, the time of its middle sight, and the seconds that it spans."""
    body = lines[0].sight.body
    for line in lines:
        if line.sight.body != body:
            text = "a series is of one body, and this is not %s: use the fix"
            raise line.sight.fault(text % body)
    times = sorted(line.sight.time for line in lines)
    return body, times[len(times) // 2], seconds_between(times[0], times[-1])


def _at_transit(
    fix: "Fix", passage: Passage, seconds: float, lower: bool, warnings: "list[Caution]"
) -> "NoonSeries":
    """The fix, carried on by `seconds` to the transit, with its worksheet and its curve."""
    entries, ellipse = fix["sights"], fix["ellipse"]
    misses = [entry["residual_arcmin"] or 0.0 for entry in entries if entry["used"]]
    scatter = (sum(miss * miss for miss in misses) / max(len(misses) - 2, 1)) ** 0.5
    sheet: Worksheet = [
        ("Body", passage.body, "text"),
        ("Sights", str(len(misses)), "text"),
        ("Scatter", scatter, "nm"),
    ]
    transit = passage.describe(seconds, lower, sheet)
    sheet += [
        ("Ho", transit["hc"], "angle"),
        ("Zn", transit["zn"], "bearing"),
        ("Latitude", transit["lat"], "lat"),
        ("95% long", ellipse["major_nm"], "nm"),
        ("95% short", ellipse["minor_nm"], "nm"),
    ]
    for entry in entries:
        entry["minutes"] = seconds_between(transit["time"], entry["time"]) / 60
    minutes = [entry["minutes"] for entry in entries if entry["used"]]
    result: NoonSeries = {
        "body": passage.body,
        "time": transit["time"],
        "lat": transit["lat"],
        "lon": transit["lon"],
        "hc": transit["hc"],
        "zn": transit["zn"],
        "lower": lower,
        "highest": transit["highest"],
        "correction_s": transit["correction_s"],
        "ellipse": ellipse,
        "sights": entries,
        "curve": _curve(passage, seconds, minutes),
        "worksheet": sheet,
        "warnings": warnings,
    }
    if "bias_arcmin" in fix:
        result["bias_arcmin"] = fix["bias_arcmin"]
    if "bias_solved" in fix:
        result["bias_solved"] = fix["bias_solved"]
    return result


def _offer_other(
    result: "NoonSeries", fix: "Fix", passage: Passage, dec: float, bore: "str | None"
) -> None:
    """Adds the fix's second position, if it has one, carried to the time of transit."""
    other = fix.get("alternative")
    # If the navigator said how the body bore, a position on its other side is ruled out.
    if not other or (bore and (other["lat"] > dec) != (result["lat"] > dec)):
        return
    lat, lon = passage.track.carry((other["lat"], other["lon"]), passage.when, result["time"])
    zn = 180.0 if dec < lat and not result["lower"] else 0.0
    result["alternative"] = {"lat": lat, "lon": lon, "zn": zn}


def _pass_on(cautions: "list[Caution]", result: "NoonSeries", own_dr: bool) -> None:
    """Adds those of the fix's warnings that apply. `own_dr` is False if it had a trial DR."""
    for caution in cautions:
        code = caution["code"]
        if code == "ambiguous" and "alternative" not in result:
            continue
        if code == "far_from_dr" and not own_dr:
            continue
        text = caution["message"]
        if code == "weak_cut":  # The lines of a series always cut finely, so it says only how much.
            ellipse = result["ellipse"]
            text = "Weak along %03d°: good to only %.1f nm that way."
            text %= ellipse["bearing"] + 0.5, ellipse["major_nm"]
        warn(result["warnings"], code, text)


def _check_spread(result: "NoonSeries") -> None:
    """A good series has sights well before and well after transit, but not hours from it."""
    minutes = [entry["minutes"] for entry in result["sights"] if entry["used"]]
    first, last = min(minutes), max(minutes)
    if first > -5 or last < 5:
        text = "No sights well %s transit: the longitude is weak, and errors do not cancel."
        warn(result["warnings"], "one_sided", text % ("before" if first > -5 else "after"))
    if first < -120 or last > 120:
        text = "Sights lie hours from transit: this is a running fix."
        warn(result["warnings"], "off_meridian", text)


def series_curve(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", transit: "Transit"
) -> "SeriesCurve":
    """What to plot while the sights are being taken.

    Once they give a firm fix, it is their own curve. Until then it is the curve of the predicted
    `transit`, raised to meet them.
    """
    try:
        series = _if_firm(series_fix(sights, track, almanac))
    except NoAnswer:
        series = None
    return series or _predicted_curve(sights, track, almanac, transit)


def _if_firm(series: "NoonSeries") -> "NoonSeries | None":
    firm = series["ellipse"]["major_nm"] < 40 and "alternative" not in series
    return series if firm else None


def _predicted_curve(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", transit: "Transit"
) -> "PredictedCurve":
    when, where = transit["time"], (transit["lat"], transit["lon"])
    entries: list[CurveSight] = []
    misses = []
    for line in altitudes(sights, track, almanac, []):
        time = line.sight.time
        miles, _ = line.measure(track.carry(where, when, time))
        misses.append(miles / 60)
        minutes = seconds_between(when, time) / 60
        entries.append(
            {"time": time, "minutes": minutes, "ho": 90 - line.radius / 60, "used": True}
        )
    passage = Passage(transit["body"], when, where, track, almanac)
    curve = _curve(passage, 0, [entry["minutes"] for entry in entries])
    median = sorted(misses)[len(misses) // 2]
    for point in curve:
        point["ho"] += median
    return {"time": when, "highest": transit["highest"], "sights": entries, "curve": curve}


def _curve(passage: Passage, seconds: float, taken: list[float]) -> "list[CurvePoint]":
    """The altitudes round the transit at `seconds`, over the minutes at which sights were `taken`,
    and for at least 20 minutes each side.
    """
    first, last = min(taken + [-20.0]), max(taken + [20.0])
    curve: list[CurvePoint] = []
    for i in range(25):
        minutes = first + (last - first) * i / 24
        ho, _ = altitude_azimuth(*passage.at(seconds + minutes * 60))
        curve.append({"minutes": minutes, "ho": ho})
    return curve
