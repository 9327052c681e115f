"""The bin's later pages: removed legs and DRs, and changes to sights that can be asked for."""

import json

from sumner.errors import InputError
from sumner.logbook import timeline
from sumner.logbook.record import time_of, unpack
from sumner.logbook.writing import remove_page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.logbook.book import Logbook

# The pages: legs and DRs; sights' conditions before new ones were applied; their corrected times.
REMOVED, CONDITIONS, TIMES = 1, 2, 3


def remove(logbook: "Logbook", kind: str, when: "Instant") -> None:
    """Moves a leg or a DR to the bin."""
    for text in timeline.since(logbook.journal, kind, when):
        if time_of(text) == when:
            logbook.write("b", REMOVED, [(timeline.time_key(when) + kind.encode(), text)])
            timeline.remove(logbook.journal, kind, when)
        break


def removed(logbook: "Logbook") -> "list[Data]":
    """The twelve latest in time."""
    held = logbook.journal.read("b", REMOVED)
    return [unpack(chr(key[-1]), held[key]) for key in sorted(held, reverse=True)[:12]]


def restore(logbook: "Logbook", kind: str, when: "Instant") -> None:
    key = timeline.time_key(when) + kind.encode()
    text = logbook.journal.read("b", REMOVED).get(key)
    if text:
        timeline.enter(logbook.journal, kind, [text])
        logbook.write("b", REMOVED, [(key, b"")])


def keep(logbook: "Logbook", page: int, changes: "dict[int, Data]") -> None:
    """Notes columns for each of these sights, by id."""
    logbook.write("b", page, [(b"%d" % id, json.dumps(changes[id]).encode()) for id in changes])


def recall(logbook: "Logbook", page: int) -> "dict[int, Data]":
    changes = {}
    for key, text in logbook.journal.read("b", page).items():
        if int(key) >= logbook.first:
            changes[int(key)] = columns = json.loads(text)
            if "time" in columns:
                columns["time"] = tuple(columns["time"])
    return changes


def apply(logbook: "Logbook", page: int) -> None:
    """Makes the changes, and forgets them. Cut short by the power, it can safely be done again."""
    for id, columns in sorted(recall(logbook, page).items()):
        try:
            logbook.replace(logbook.sight(id).changed(**columns))
        except InputError:
            pass  # lost to damage
    clear(logbook, page)


def clear(logbook: "Logbook", page: int) -> None:
    remove_page(logbook.journal, "b", page)
