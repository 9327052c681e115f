"""A run of sights on one body, against the slope that it should have."""

from sumner.errors import NoAnswer
from sumner.nav import notation
from sumner.ui.kit import choose, unchanged
from sumner.ui.naming import intercept
from sumner.ui.plot import Plot
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", result: "Data", options: "Data") -> "Screen":
    """Returns True once the navigator has said how the fix is to take its runs."""
    labels = [
        "%s\t%s x%d" % (run[0].body, notation.clock(run[0].time)[:5], len(run))
        for run in _runs(app)
    ]
    if not labels:
        raise NoAnswer("a run is three sights or more of one body within a quarter of an hour")
    at = (yield from choose(app, "WHICH RUN?", labels, unchanged(app))) if labels[1:] else 0
    if at is None:
        return True
    found = _examine(app, _runs(app)[at], result)
    slopes = [notation.number(found[key], 1, "+") for key in ("slope", "fitted_slope")]
    lines = [
        "Slope due\t%s'/min" % slopes[0],
        "Seen\t%s'/min" % slopes[1],
        "Median\t" + intercept(found["zn"], found["median_nm"]),
        "Fit\t" + intercept(found["zn"], found["fit_nm"]),
    ]

    def act(app: "App", at: int) -> "Screen | bool":
        if not at:
            return _plot(app, found)
        options["runs"] = ("median", "fit", None)[at - 1]
        return True

    labels = ["Plot", "Fix by medians", "Fix by fits", "Fix by every sight"]
    return (yield from report(app, found["body"] + " run", lines, found, labels, act))


def _runs(app: "App") -> "list[list[Sight]]":
    sights = app.logbook.fix_sights()
    return [[sights[i] for i in run] for run in app.work("nav.fix.runs:find_runs", sights)]


def _examine(app: "App", sights: "list[Sight]", result: "Data") -> "Data":
    """From the DR; or, with none, from the fix."""
    track, where = app.logbook.track(sights[0].time), None
    if "ellipse" in result and not track.dr(sights[-1].time):
        where = track.carry((result["lat"], result["lon"]), result["time"], sights[-1].time)
    found: "Data" = app.work("nav.fix.runs:examine_run", sights, track, app.almanac, where)
    return found


def _plot(app: "App", run: "Data") -> "Screen":
    """Altitude against time. UP takes the expected slope out, so that the scatter shows."""
    points, level = run["points"], False
    while True:
        times = [point["minutes"] for point in points]
        due = [0 if level else point["expected_arcmin"] for point in points]
        seen = [point["hs_arcmin"] - level * point["expected_arcmin"] for point in points]
        low, high = min(due + seen + [-1]), max(due + seen + [1])
        plot = Plot(app, "%d' high\tUP %s" % (high - low + 0.5, "slope" if level else "level"))
        plot.span(0, low, times[-1], high)
        for i, point in enumerate(points):
            plot.point(times[i], seen[i], 2, not point["used"])
            if i:
                plot.line(times[i - 1], due[i - 1], times[i], due[i])
        key = None
        while key not in ("UP", "DOWN"):
            key = yield from plot.show()
            if key == "OK":
                return
        level = not level
