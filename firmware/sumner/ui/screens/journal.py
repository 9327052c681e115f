"""Damage to the journal, and making room in it."""

from sumner.nav import notation
from sumner.ui.kit import choose, menu, say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    def lines() -> list[str]:
        book = app.journal
        counts = ["Sights\t%d" % book.count, "Deleted\t%d" % book.deleted]
        return counts + ["* " + text for text in book.problems]

    return menu(app, "JOURNAL", "Make room=journal:room|Repair=journal:repair", lines)


def problems(app: "App") -> "Screen":
    lines = ["* " + text for text in app.journal.problems]
    return say(app, "JOURNAL\tOK: go on", lines + ["See Setup, Journal."])


def room(app: "App") -> "Screen":
    found = app.work("logbook.upkeep:oldest", app.journal)
    if found:
        text = "Erase the oldest %d sights, up to %s, for good?"
        text %= found[0], notation.date(found[1])
        if not (yield from choose(app, "MAKE ROOM", "No|Yes, erase them", text)):
            return
    app.work("logbook.upkeep:make_room", app.journal)
    app.date()
    yield from say(app, "MAKE ROOM", "Done: %d sights are left." % app.journal.count)


def repair(app: "App") -> "Screen":
    app.work("logbook.upkeep:tidy", app.journal)
    return say(app, "REPAIR", app.journal.problems or "Every record left is sound.")
