"""The record of legs, DRs and fixes."""

from sumner.nav import notation
from sumner.ui.kit import attempt, choose, unchanged
from sumner.ui.loader import load
from sumner.ui.screens.reckoning import adopt, edit, enter, motion, stamp, strike

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    """The latest first, a screenful or two at a time."""
    legs = drs = 0
    removed: "list[Data]" = []
    while True:
        more, found = _latest(app, legs, drs)
        labels = ["Undo the removal"] * bool(removed)
        for entry in found:
            if "lat" in entry:
                entry["where"] = entry["lat"], entry["lon"]
            labels.append(_label(entry))
        lines = unchanged(app, [] if labels else ["None"])
        at = yield from choose(app, "LEGS AND DRS", labels + ["Older"] * more, lines, digits=False)
        if at is None:
            continue
        if not labels:
            return
        if removed and not at:
            enter(app, removed.pop())
        elif at == len(labels):
            count = sum(["lat" in entry for entry in found])
            legs, drs = legs + 12 - count, drs + count
        else:
            entry = found[at - bool(removed)]
            at = yield from attempt(app, choose, "ENTRY", "Change|Remove", labels[at])
            if at:
                strike(app, entry, entry["time"])
                removed.append(entry)
            elif at == 0:
                yield from attempt(app, edit, entry, entry["time"])


def fixes(app: "App") -> "Screen":
    found = app.logbook.fixes(20)
    for fix in found:
        fix["where"] = fix["lat"], fix["lon"]
    labels = [_label(fix) for fix in found]
    at = yield from choose(app, "PAST FIXES", labels, () if found else "None", digits=False)
    if found:
        yield from adopt(app, found[at]["time"], found[at]["lat"], found[at]["lon"])


def _latest(app: "App", legs: int, drs: int) -> "tuple[bool, list[Data]]":
    """Whether there are more, and the next twelve after so many of each."""
    journal, latest = app.logbook.journal, load("logbook.timeline:latest")
    found = latest(journal, "l", legs, 13) + latest(journal, "d", drs, 13)
    found.sort(key=lambda entry: (entry["time"], "lat" in entry), reverse=True)
    return len(found) > 12, found[:12]


def _label(entry: "Data") -> str:
    if "where" in entry:
        return stamp(entry["time"]) + "\n" + notation.position(*entry["where"])
    return stamp(entry["time"]) + "\n" + motion(entry["course"], entry["speed"])
