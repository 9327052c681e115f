"""The record of legs, DRs and fixes."""

from sumner import const
from sumner.logbook import timeline, undo
from sumner.logbook.journal import DRS, LEGS
from sumner.nav import notation
from sumner.ui.kit import attempt, choose, unchanged
from sumner.ui.naming import stamp
from sumner.ui.screens.dead_reckoning.entries import adopt, edit_dr, edit_leg, motion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Instant
    from sumner.logbook.hints import DREntry, LegEntry
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_PAGE = const(12)
_FIXES_LISTED = const(20)


class _Row:
    """A leg or a DR in the list."""

    def __init__(self, entry: "Any") -> None:
        self.leg: "LegEntry | None" = None if "lat" in entry else entry
        self.dr: "DREntry | None" = None if self.leg else entry
        self.kind = LEGS if self.leg else DRS
        self.time: "Instant" = entry["time"]

    def label(self) -> str:
        if self.leg:
            return stamp(self.time) + "\n" + motion(self.leg["course"], self.leg["speed"])
        assert self.dr
        return _label(self.dr)


def start(app: "Station") -> "Screen[None]":
    """The latest first, a screenful or two at a time."""
    legs = drs = 0  # how many of each have been passed over
    removed: "_Row | None" = None
    while True:
        rows = _latest(app, legs, drs)
        first = ["Undo the removal"] if removed else []
        labels = first + [row.label() for row in rows[:_PAGE]]
        labels += ["Older"] if len(rows) > _PAGE else []
        labels += ["Removed entries"] if undo.removed(app.logbook) else []
        lines = unchanged(app, [] if labels else ["None"])
        at = yield from choose(app, "LEGS AND DRS", labels, lines, digits=False)
        if at is None:
            continue
        if not labels:
            return
        restore, removed = removed, None
        if restore and at == 0:
            undo.restore(app.logbook, restore.kind, restore.time)
        elif labels[at] == "Older":
            count = len([row for row in rows[:_PAGE] if row.dr])
            legs, drs = legs + _PAGE - count, drs + count
        elif labels[at] == "Removed entries":
            yield from attempt(app, _bin)
        else:
            removed = yield from attempt(app, _entry, rows[at - len(first)])


def _entry(app: "Station", row: _Row) -> "Screen[_Row | None]":
    """Returns the row if it was removed."""
    if (yield from choose(app, "ENTRY", ("Change", "Remove"), row.label())):
        undo.remove(app.logbook, row.kind, row.time)
        return row
    if row.leg:
        yield from edit_leg(app, row.leg["course"], row.leg["speed"], row.time, row.time)
    elif row.dr:
        yield from edit_dr(app, (row.dr["lat"], row.dr["lon"]), row.time, row.time)
    return None


def fixes(app: "Station") -> "Screen[None]":
    found = app.logbook.fixes(_FIXES_LISTED)
    labels = [_label(fix) for fix in found]
    at = yield from choose(app, "PAST FIXES", labels, () if found else "None", digits=False)
    if found:
        yield from adopt(app, found[at]["time"], found[at]["lat"], found[at]["lon"])


def _bin(app: "Station") -> "Screen[None]":
    rows = [_Row(entry) for entry in undo.removed(app.logbook)]
    labels = [row.label() for row in rows]
    at = yield from choose(app, "REMOVED ENTRIES", labels, "OK brings one back", digits=False)
    undo.restore(app.logbook, rows[at].kind, rows[at].time)


def _latest(app: "Station", legs: int, drs: int) -> list[_Row]:
    """After so many of each, a page of rows and at least one more if there is one."""
    journal = app.logbook.journal
    entries = timeline.latest(journal, LEGS, legs, _PAGE + 1)
    entries += timeline.latest(journal, DRS, drs, _PAGE + 1)
    rows = [_Row(entry) for entry in entries]
    return sorted(rows, key=lambda row: (row.time, row.kind == DRS), reverse=True)


def _label(entry: "DREntry") -> str:
    return stamp(entry["time"]) + "\n" + notation.position(entry["lat"], entry["lon"])
