"""The list of sights, the bin, and the choice of sights for the fix."""

from sumner.logbook.book import FIX_LIMIT
from sumner.ui.kit import attempt, choose, run, unchanged
from sumner.ui.naming import finished
from sumner.ui.picking import listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen

_PAGE = 16


def start(app: "App") -> "Screen":
    skip = cursor = deleted = 0
    app.date()
    while True:
        logbook = app.logbook
        held = [mark[1] for mark in app.held if not app.practice]
        chosen = _chosen(app)
        skip = skip if skip < logbook.count else 0
        sights = logbook.recent(skip, _PAGE)
        marks = [_mark(sight, chosen) for sight in sights]
        labels = ["Undo the deletion"] * bool(deleted) + ["Mark not saved"] * len(held)
        first = len(labels)
        labels += listing(app, sights, marks) + _turns(skip, logbook.count)
        labels += ["Deleted sights (%d)" % logbook.deleted, "Choose for the fix"]
        lines = unchanged(app, [] if sights or held else ["None yet: press MARK"])
        title = "SIGHTS %d\t*in fix" % logbook.count
        at = yield from choose(app, title, labels, lines, cursor, False)
        if at is None:
            continue
        cursor, undo, deleted = at, deleted, 0
        if undo and not at:
            logbook.restore(undo)
        elif at < first:
            yield from run(app, "entry:marked", held[at - bool(undo)])
        elif at < first + len(sights):
            sight, sights, labels = sights[at - first], [], []
            deleted = (yield from run(app, "sight", sight.id)) or 0
            cursor = 0 if deleted else at - bool(undo)
        elif at == len(labels) - 1:
            yield from attempt(app, for_fix)
        elif at == len(labels) - 2:
            yield from attempt(app, _bin)
        else:
            skip, cursor = skip + (_PAGE if labels[at] == "Older" else -_PAGE), 0


def _bin(app: "App") -> "Screen":
    skip = 0
    while True:
        sights = app.logbook.recent(skip, _PAGE, True)
        labels = listing(app, sights) + _turns(skip, app.logbook.deleted)
        lines = "OK brings one back" if labels else "None"
        at = yield from choose(app, "DELETED SIGHTS", labels, lines, digits=False)
        if not labels:
            return
        if at < len(sights):
            return app.logbook.restore(sights[at].id)
        skip += _PAGE if labels[at] == "Older" else -_PAGE


def for_fix(app: "App") -> "Screen":
    """Each tick is journalled as it is made, so BACK loses nothing. Returns True when done."""
    skip = cursor = 0
    while True:
        chosen = _chosen(app)
        sights = app.logbook.recent(skip, _PAGE)
        labels = ["Done", "The usual choice", "Clear all"]
        labels += listing(app, sights, [" *"[sight.id in chosen] for sight in sights])
        labels += _turns(skip, app.logbook.count)
        title = "IN THE FIX\t%d of %d" % (len(chosen), FIX_LIMIT)
        at = yield from choose(app, title, labels, unchanged(app), cursor, False)
        if at == 0:
            return True
        if at is None:
            continue
        cursor = at
        if at < 3:
            app.logbook.choose(None if at == 1 else ())
        elif at < 3 + len(sights):
            yield from attempt(app, _tick, sights[at - 3], chosen)
        else:
            skip, cursor = skip + (_PAGE if labels[at] == "Older" else -_PAGE), 3


def _mark(sight: "Sight", chosen: set[int]) -> str:
    if sight.use is False:
        return "x"
    return "*" if sight.id in chosen else " " if finished(sight) else "?"


def _tick(app: "App", sight: "Sight", chosen: set[int]) -> None:
    app.logbook.choose(chosen ^ {sight.id})


def _chosen(app: "App") -> set[int]:
    return {sight.id for sight in app.logbook.fix_sights()}


def _turns(skip: int, count: int) -> list[str]:
    return ["Older"] * (skip + _PAGE < count) + ["Newer"] * bool(skip)
