"""The files that save the reckoning from being worked afresh. See docs/journal.md.

They are never the truth. Each is named by the time up to which it has taken the journal's entries,
and is removed before any entry of that time or earlier is changed.
"""

import os

from sumner.logbook.journal import attempt, time_key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.logbook.journal import Journal

HEAD, MILESTONE = "r", "m"  # the latest one, and those that an edit can go back to


def stamp(key: bytes) -> str:
    """From a `time_key`: the hour, and the second within it. It sorts as time does."""
    return "%s.%03x" % (key[:7].decode(), int(key[7:], 16) // 1000)


def name_at(kind: str, when: "Instant") -> str:
    return kind + stamp(time_key(when))


def names(journal: "Journal") -> list[str]:
    """The latest first."""
    found = [name.lower() for name in attempt(os.listdir, journal.folder) or ()]
    found = [name for name in found if name[0] in (HEAD, MILESTONE) and name[8:9] == "."]
    found.sort(key=lambda name: name[1:] + name[0], reverse=True)
    journal.reckoned_to = found[0][1:] if found else ""
    return found


def outdate(journal: "Journal", kind: str, key: bytes = b"0" * 13) -> None:
    """An entry of this kind and `time_key` is about to change. With no key, any entry may."""
    journal.changed.add(kind)
    since = stamp(key)
    if journal.reckoned_to >= since and not journal.locked:
        for name in names(journal):
            if name[1:] >= since:
                attempt(os.remove, journal.folder + "/" + name)
