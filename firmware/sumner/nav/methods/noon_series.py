"""A fix from one body's altitudes round its transit (Wilson, 1985).

Least squares on the circles takes the place of his faired curves, so the run and the change of
declination are allowed for exactly. His correction is then worked back for the worksheet.
"""

from sumner.errors import NoAnswer
from sumner.nav.fix import find_fix
from sumner.nav.methods.transit import Passage
from sumner.nav.methods.working import Trial, altitudes, bears, write
from sumner.nav.sphere import altitude_azimuth, wrap
from sumner.nav.warning import warn
from sumner.sky.instant import add_seconds, seconds_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant, Worksheet
    from sumner.nav.methods.hints import NoonSeries, SeriesCurve, Transit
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
    warnings: list[Data] = []
    chosen = [line.sight for line in altitudes(sights, track, almanac, warnings)]
    body, times = chosen[0].body, sorted(sight.time for sight in chosen)
    for sight in chosen:
        if sight.body != body:
            raise sight.fault("a series is of one body, and this is not %s: use the fix" % body)
    sights = [sight if sight.kind == "altitude" else sight.changed(use=False) for sight in sights]
    when, trial = times[len(times) // 2], track
    del chosen
    for _ in range(4):
        result: Data = {}  # a board has no room for the last fix beside the next
        try:
            result = find_fix(sights, trial, almanac, when, clock_doubt)
        except NoAnswer as error:
            if seconds_between(times[0], times[-1]) < 600:
                raise NoAnswer("these sights span too little time for a fix: work their latitude")
            raise NoAnswer(str(error))
        passage = Passage(body, when, (result["lat"], result["lon"]), track, almanac)
        lat, lon, gha, dec = passage.at(0)
        # Sights round a lower transit are nearer to it than to the upper by far.
        lower = abs(wrap(gha + lon)) > 135
        seconds = passage.transit(lower)
        lat, lon, gha, dec = passage.at(seconds)
        when = add_seconds(when, seconds)
        if bore and not bears(altitude_azimuth(lat, lon, gha, dec)[1], bore):
            if trial is not track or abs(2 * dec - lat) > 90:
                raise NoAnswer("these sights do not fit a body that bore " + bore)
            trial = Trial(track, when, (2 * dec - lat, lon))
        elif abs(seconds) < 600:  # so short a run leaves the ellipse as it is
            break
    else:
        raise NoAnswer("these sights do not settle on one transit")
    sheet: Worksheet = []
    entries = result["sights"]
    misses = [entry["residual_arcmin"] for entry in entries if entry["used"]]
    scatter = (sum(miss * miss for miss in misses) / max(len(misses) - 2, 1)) ** 0.5
    write(sheet, "Body:text|Sights:text|Scatter:nm", body, str(len(misses)), scatter)
    result.update(passage.describe(seconds, lower, sheet))
    axes = result["ellipse"]
    table = "Ho:angle|Zn:bearing|Latitude:lat|95% long:nm|95% short:nm"
    write(sheet, table, result["hc"], result["zn"], lat, axes["major_nm"], axes["minor_nm"])
    result.pop("dr", None)  # it was for the fix's time, which is not quite that of transit
    other = result.pop("alternative", None)
    if other and not (bore and (other["lat"] > dec) != (lat > dec)):
        other["lat"], other["lon"] = track.carry((other["lat"], other["lon"]), passage.when, when)
        other["zn"] = 180.0 if dec < other["lat"] and not lower else 0.0
        result["alternative"] = other
    for warning in result["warnings"]:
        code = warning["code"]
        if code == "weak_cut":
            text = "Weak along %03d°: good to only %.1f nm that way."
            warn(warnings, code, text % (axes["bearing"] + 0.5, axes["major_nm"]))
        elif (code != "ambiguous" or "alternative" in result) and (
            code != "far_from_dr" or trial is track
        ):
            warnings.append(warning)
    result["warnings"] = warnings
    _draw(result, passage, seconds)
    minutes = [entry["minutes"] for entry in entries if entry["used"]]
    if min(minutes) > -5 or max(minutes) < 5:
        text = "No sights well %s transit: the longitude is weak, and errors do not cancel."
        warn(warnings, "one_sided", text % ("before" if min(minutes) > -5 else "after"))
    if max(map(abs, minutes)) > 120:
        warn(warnings, "off_meridian", "Sights lie hours from transit: this is a running fix.")
    return result


def series_curve(
    sights: "list[Sight]", track: "Track", almanac: "Almanac", transit: "Transit"
) -> "SeriesCurve":
    """What to plot as the sights come: their fit once it is firm, and until then the curve of
    the predicted `transit`, raised to meet them.
    """
    try:
        result = series_fix(sights, track, almanac)
        if result["ellipse"]["major_nm"] < 40 and "alternative" not in result:
            return result
        result.clear()
    except NoAnswer:
        pass
    when, where = transit["time"], (transit["lat"], transit["lon"])
    entries, misses = [], []
    for line in altitudes(sights, track, almanac, []):
        time = line.sight.time
        misses.append(line.measure(track.carry(where, when, time))[0] / 60)
        entries.append({"time": time, "ho": 90 - line.radius / 60, "used": True})
    result = {"time": when, "highest": transit["highest"], "sights": entries}
    _draw(result, Passage(transit["body"], when, where, track, almanac), 0)
    shift = sorted(misses)[len(misses) // 2]
    for point in result["curve"]:
        point["ho"] += shift
    return result


def _draw(result: "Data", passage: Passage, seconds: float) -> None:
    """Adds each sight's minutes from transit, and the curve over them."""
    when: Instant = result["time"]
    first, last = -20.0, 20.0
    for entry in result["sights"]:
        minutes = entry["minutes"] = seconds_between(when, entry["time"]) / 60
        if entry["used"]:
            first, last = min(first, minutes), max(last, minutes)
    curve = result["curve"] = []
    for i in range(25):
        minutes = first + (last - first) * i / 24
        ho = altitude_azimuth(*passage.at(seconds + minutes * 60))[0]
        curve.append({"minutes": minutes, "ho": ho})
