"""Legs ("l"), DRs ("d"), fixes ("f"), notes ("n") and time checks ("c"), in order of time.

A page is numbered by the hour at which it begins, and runs until the next one does.
"""

from sumner.errors import InputError
from sumner.logbook.record import pack, time_of, unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.hints import Data, Instant
    from sumner.logbook.journal import Journal


def time_key(when: "Instant") -> bytes:
    """Sorts as time does. Its first seven digits, the hour, can name a page."""
    return b"%07x%06x" % ((when[0] + 800000) * 24 + when[1] // 3600000, when[1] % 3600000)


def _hour(key: bytes) -> int:
    return int(key[:7], 16)


def add(journal: "Journal", kind: str, columns: "Data") -> None:
    enter(journal, kind, [pack(kind, columns)])


def enter(
    journal: "Journal", kind: str, texts: list[bytes], replace: bool = True
) -> tuple[int, int]:
    """Store packed entries, one an instant. Returns how many were new, and how many differed."""
    from sumner.logbook.writing import write

    for text in texts if kind in "ld" else ():
        entry = unpack(kind, text)
        limits = ("course", 0, 360), ("speed", 0, 1000), ("lat", -90, 90), ("lon", -180, 180)
        for name, low, high in limits[:2] if kind == "l" else limits[2:]:
            if not low <= entry.get(name, -999) <= high:
                raise InputError("%s must be from %d to %d" % (name, low, high))
    records = sorted({time_key(time_of(text)): text for text in texts}.items())
    pages = journal.pages(kind)
    added = differed = 0
    while records:
        hour = _hour(records[0][0])
        page = max([page for page in pages if page <= hour] or [hour])
        end = min([later for later in pages if later > page] or [1 << 28])
        held = journal.read(kind, page)
        size = sum([len(text) + 25 for text in held.values()])
        news = []
        while records and _hour(records[0][0]) < end:
            key, text = records[0]
            if key not in held and size > 3600:  # most of a block of flash
                if key[:7] > max(held)[:7]:
                    pages.append(_hour(key))
                    break
                if len(held) >= 300:
                    raise InputError("the journal cannot hold so many entries so close in time")
            added += key not in held
            differed += held.get(key, text) != text
            if key not in held or (replace and held[key] != text):
                news.append((key, text))
                held[key] = text
                size += len(text) + 25
            records.pop(0)
        if news:
            write(journal, kind, page, news)
            pages.append(page)
    return added, differed


def remove(journal: "Journal", kind: str, when: "Instant") -> None:
    from sumner.logbook.writing import write

    key = time_key(when)
    for page in reversed(journal.pages(kind)):
        if page <= _hour(key):
            write(journal, kind, page, [(key, b"")])
            return


def since(journal: "Journal", kind: str, when: "Instant | None" = None) -> "Iterator[bytes]":
    """Packed entries in order, from the one in force at `when`, or else from the first."""
    pages = journal.pages(kind)
    start = time_key(when) if when else b"0000000"
    index = len([page for page in pages if page <= _hour(start)])
    while index > 0:
        index -= 1
        held = journal.read(kind, pages[index])
        earlier = [key for key in held if key <= start]
        if earlier:
            start = max(earlier)
            for key in sorted(held):
                if key >= start:
                    yield held[key]
            index += 1
            break
    for page in pages[index:]:
        for _, text in sorted(journal.read(kind, page).items()):
            yield text


def latest(journal: "Journal", kind: str, skip: int, count: int) -> "list[Data]":
    """Unpacked entries, the latest first."""
    found: "list[Data]" = []
    for page in reversed(journal.pages(kind)):
        if len(found) >= count:
            break
        held = journal.read(kind, page)
        for key in sorted(held, reverse=True)[skip : skip + count - len(found)]:
            found.append(unpack(kind, held[key]))
        skip = max(skip - len(held), 0)
    return found
