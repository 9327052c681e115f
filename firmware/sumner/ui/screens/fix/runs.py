"""A run of sights on one body, against the slope that it should have."""

from sumner.errors import NoAnswer
from sumner.nav import notation
from sumner.ui.kit import choose, unchanged
from sumner.ui.naming import hours_minutes, intercept
from sumner.ui.plot import Plot
from sumner.ui.results import answer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.fix.hints import Fix, Run
    from sumner.nav.sight import Sight
    from sumner.ui.hints import Screen
    from sumner.ui.kit import Menu
    from sumner.ui.screens.fix.working import Working
    from sumner.ui.station import Station


def start(app: "Station", working: "Working") -> "Screen[object]":
    """Returns True once the navigator has said how the fix is to take its runs."""
    runs = _runs(working.sights)
    if not runs:
        raise NoAnswer("a run is three sights or more of one body within a quarter of an hour")
    labels = ["%s\t%s x%d" % (run[0].body, hours_minutes(run[0].time), len(run)) for run in runs]
    at = (yield from choose(app, "WHICH RUN?", labels, unchanged(app))) if len(runs) > 1 else 0
    if at is None:
        return True
    run = _examine(app, runs[at], working.fix)
    lines = [
        "Slope due\t%s'/min" % notation.number(run["slope"], 1, "+"),
        "Seen\t%s'/min" % notation.number(run["fitted_slope"], 1, "+"),
        "Median\t" + intercept(run["zn"], run["median_nm"]),
        "Fit\t" + intercept(run["zn"], run["fit_nm"]),
    ]

    def fix_by(way: "str | None") -> bool:
        working.request.runs = way
        return True

    items: "Menu" = (
        ("Plot", lambda app: _plot(app, run)),
        ("Fix by medians", lambda app: fix_by("median")),
        ("Fix by fits", lambda app: fix_by("fit")),
        ("Fix by every sight", lambda app: fix_by(None)),
    )
    return (yield from answer(app, run["body"] + " run", lines, run, items))


def _runs(sights: "list[Sight]") -> "list[list[Sight]]":
    from sumner.nav.fix.runs import find_runs

    return [[sights[i] for i in run] for run in find_runs(sights)]


def _examine(app: "Station", sights: "list[Sight]", fix: "Fix | None") -> "Run":
    """From the DR; or, with none, from the fix."""
    app.busy()
    from sumner.nav.fix.runs import examine_run

    track, where = app.logbook.track(sights[0].time), None
    if fix and not track.dr(sights[-1].time):
        where = track.carry((fix["lat"], fix["lon"]), fix["time"], sights[-1].time)
    return examine_run(sights, track, app.almanac, where)


def _plot(app: "Station", run: "Run") -> "Screen[None]":
    """Altitude against time. UP takes the expected slope out, so that the scatter shows."""
    points, level = run["points"], False
    times = [point["minutes"] for point in points]
    while True:
        due = [point["expected_arcmin"] for point in points]
        seen = [point["hs_arcmin"] for point in points]
        if level:
            due, seen = [0.0] * len(due), [one - other for one, other in zip(seen, due)]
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
