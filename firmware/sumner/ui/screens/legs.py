"""The record of legs, DRs and fixes."""

from sumner.nav import notation
from sumner.ui.kit import attempt, choose, unchanged
from sumner.ui.loader import load
from sumner.ui.screens.reckoning import adopt, edit, motion, stamp

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    """The latest first, a screenful or two at a time."""
    legs = drs = 0
    undo = None
    while True:
        more, found = _latest(app, legs, drs)
        labels = ["Undo the removal"] * bool(undo) + [_label(entry) for entry in found]
        labels += ["Older"] * more + ["Removed entries"] * bool(_removed(app))
        lines = unchanged(app, [] if labels else ["None"])
        at = yield from choose(app, "LEGS AND DRS", labels, lines, digits=False)
        if at is None:
            continue
        if not labels:
            return
        label, at, entry, undo = labels[at], at - bool(undo), undo, None
        if at < 0:
            _move(app, "restore", entry)
        elif label == "Older":
            count = sum(["lat" in entry for entry in found])
            legs, drs = legs + 12 - count, drs + count
        elif at >= len(found):
            yield from attempt(app, _bin)
        else:
            entry = found[at]
            at = yield from attempt(app, choose, "ENTRY", "Change|Remove", label)
            if at:
                _move(app, "remove", entry)
                undo = entry
            elif at == 0:
                if "lat" in entry:
                    entry["where"] = entry["lat"], entry["lon"]
                yield from attempt(app, edit, entry, entry["time"])


def fixes(app: "App") -> "Screen":
    found = app.logbook.fixes(20)
    labels = [_label(fix) for fix in found]
    at = yield from choose(app, "PAST FIXES", labels, () if found else "None", digits=False)
    if found:
        yield from adopt(app, found[at]["time"], found[at]["lat"], found[at]["lon"])


def _bin(app: "App") -> "Screen":
    found = _removed(app)
    labels = [_label(entry) for entry in found]
    at = yield from choose(app, "REMOVED ENTRIES", labels, "OK brings one back", digits=False)
    _move(app, "restore", found[at])


def _removed(app: "App") -> "list[Data]":
    return list(load("logbook.undo:removed")(app.logbook))


def _move(app: "App", action: str, entry: "Any") -> None:
    """To the bin, or back from it."""
    load("logbook.undo:" + action)(app.logbook, "ld"["lat" in entry], entry["time"])


def _latest(app: "App", legs: int, drs: int) -> "tuple[bool, list[Data]]":
    """Whether there are more, and the next twelve after so many of each."""
    journal, latest = app.logbook.journal, load("logbook.timeline:latest")
    found = latest(journal, "l", legs, 13) + latest(journal, "d", drs, 13)
    found.sort(key=lambda entry: (entry["time"], "lat" in entry), reverse=True)
    return len(found) > 12, found[:12]


def _label(entry: "Data") -> str:
    if "lat" in entry:
        return stamp(entry["time"]) + "\n" + notation.position(entry["lat"], entry["lon"])
    return stamp(entry["time"]) + "\n" + motion(entry["course"], entry["speed"])
