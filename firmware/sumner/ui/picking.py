"""Choosing sights from the journal, or taking new ones for a method."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.ui.kit import Back, choose, run
from sumner.ui.layout import page
from sumner.ui.naming import finished, name, reading
from sumner.ui.naming import intercept as intercept

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def listing(app: "App", sights: "Sequence[Sight]", marks: "Sequence[str]" = ()) -> list[str]:
    """A label for each sight. The date is given wherever it is not that of the one before."""
    labels, last = [], notation.date(app.now() or (0, 0))
    for i, sight in enumerate(sights):
        day = notation.date(sight.time)
        label = (marks[i] if marks else "") + notation.clock(sight.time) + " " + name(sight)
        if app.rows > 12 and reading(sight):
            label += "\t" + reading(sight)
        labels.append(label + ("\n\t" + day) * (day != last))
        last = day
    return labels


def recent(app: "App", wanted: "Callable[[Sight], Any] | None" = None) -> "list[Sight]":
    """Up to 60 of the newest 200 sights, newest first: those finished, and `wanted`."""
    sights: "list[Sight]" = []
    for skip in range(0, 200, 20):
        for sight in app.logbook.recent(skip, 20):
            if len(sights) < 60 and finished(sight) and (not wanted or wanted(sight)):
                sights.append(sight)
    if not sights:
        raise InputError("the journal has no sight that suits. Take one with MARK, or type it in")
    return sights


def pick_sight(app: "App", title: str, wanted: "Callable[[Sight], Any] | None" = None) -> "Screen":
    ids, labels = _offer(app, wanted)
    return app.logbook.sight(ids[(yield from choose(app, title, labels, digits=False))])


def pick_sights(
    app: "App",
    title: str,
    wanted: "Callable[[Sight], Any] | None" = None,
    ticked: "Callable[[Sight, Sight], Any] | None" = None,
) -> "Screen":
    """Some sights, oldest first. Those for which `ticked(sight, newest)` start chosen."""
    ids, labels = _offer(app, wanted, ticked or (lambda *_: True))
    cursor = 0
    while True:
        chosen = [id for id, label in zip(ids, labels) if label[0] == "*"]
        head = ["Use the %d marked *" % len(chosen)]
        cursor = yield from choose(app, title, head + labels, (), cursor, False)
        if cursor:
            label = labels[cursor - 1]
            labels[cursor - 1] = " *"[label[0] == " "] + label[1:]
        elif chosen:
            return by_id(app, chosen)


def by_id(app: "App", ids: list[int]) -> "list[Sight]":
    """Those of the recent sights, oldest first."""
    return sorted(recent(app, lambda sight: sight.id in ids), key=lambda sight: sight.time)


def _offer(
    app: "App",
    wanted: "Callable[[Sight], Any] | None",
    ticked: "Callable[[Sight, Sight], Any] | None" = None,
) -> tuple[list[int], list[str]]:
    """Ids and labels: the sights themselves are too heavy to hold while the list is shown."""
    sights = recent(app, wanted)
    marks = [" *"[bool(ticked(sight, sights[0]))] for sight in sights] if ticked else ()
    return [sight.id for sight in sights], listing(app, sights, marks)


def take(app: "App", title: str, lines: "Sequence[str]" = (), **columns: "Any") -> "Screen":
    """Waits for a MARK, or a typed time, and returns the sight, saved with these columns."""
    sights: "list[Sight]" = []
    guide, app.guide = app.guide, (columns, sights)
    try:
        while not sights:
            key = yield page(
                app, title, lines, "OK to type it" if app.practice else "MARK, or OK to type"
            )
            if key == "BACK":
                raise Back
            if key == "OK":
                yield from run(app, "entry:typed", True)
        return sights[-1]
    finally:
        app.guide = guide
