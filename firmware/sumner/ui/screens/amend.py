"""Putting many sights right at once: their conditions, or the times that a wrong clock gave.

The journal's code is imported in plain functions, so that it is not held under a question.
"""

from sumner.nav import notation
from sumner.sky.instant import ms_between
from sumner.ui.kit import attempt, choose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    """A sight keeps the settings of its day. This is for when those were put right too late."""
    text = "Give the %d sights of the fix the present sextant and weather settings?"
    text %= len([sight for sight in app.logbook.fix_sights() if sight.kind == "altitude"])
    at = yield from choose(app, "APPLY", _labels(app), text)
    if at:
        app.work("ui.screens.amend:_apply", app, at == 2)


def _labels(app: "App") -> str:
    from sumner.logbook import undo as aside

    return "No|Yes" + "|Undo the last" * bool(aside.recall(app.logbook, aside.CONDITIONS))


def _apply(app: "App", undo: bool) -> None:
    from sumner.logbook import undo as aside

    logbook = app.logbook
    if undo:
        return aside.apply(logbook, aside.CONDITIONS)
    keys = "ic eye horizon shore sigma temp pressure".split()  # noqa: SIM905
    columns, old = {key: logbook.settings[key] for key in keys}, {}
    for sight in logbook.fix_sights():
        if sight.kind == "altitude" and sight.changed(**columns).columns() != sight.columns():
            old[sight.id] = {key: getattr(sight, key) for key in keys}
    if old:
        aside.clear(logbook, aside.CONDITIONS)
        aside.keep(logbook, aside.CONDITIONS, old)
    for id in sorted(old):
        logbook.replace(logbook.sight(id).changed(**columns))


def times(app: "App") -> "Screen":
    """A check has found the clock out. Only the navigator knows if the sights were timed by it."""
    app.watch.pending = False
    text = _question(app)
    if text:
        labels = "Correct those times|Leave them"
        at = yield from attempt(app, choose, "THE CLOCK WAS OUT", labels, text)
        if at is None:
            app.watch.pending = True
        else:
            from sumner.logbook.undo import TIMES

            app.work("logbook.undo:" + ("clear" if at else "apply"), app.journal, TIMES)


def _question(app: "App") -> str:
    from sumner.logbook import undo as aside

    logbook = app.journal
    changes = aside.recall(logbook, aside.TIMES)
    if not changes:
        return ""
    sights = logbook.recent(0, min(logbook.last - min(changes) + 1, 100))
    sights = [sight for sight in sights if sight.id in changes]
    steps = [ms_between(sight.time, changes[sight.id]["time"]) / 1000 for sight in sights]
    seconds = max(steps + [0], key=abs)
    if abs(seconds) <= 2:  # a second check has undone the first
        aside.clear(logbook, aside.TIMES)
        return ""
    return "If it timed the %d sight%s from %s, the times are %s %s." % (
        len(sights),
        "s" * (len(sights) > 1),
        notation.clock(sights[-1].time)[:5],
        notation.duration(abs(seconds)),
        "fast" if seconds < 0 else "slow",
    )
