"""Legs and log readings as they are keyed, with their course and speed over the ground kept true.

A change is worked from the log reading before it, until it makes no more difference.
"""

from sumner import const
from sumner.logbook import timeline
from sumner.logbook.journal import LEGS
from sumner.logbook.record import pack, time_of, unpack
from sumner.nav.dead_reckoning import LONGEST_STRETCH, take, work
from sumner.nav.sphere import wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.hints import Data, Instant
    from sumner.logbook.book import Logbook
    from sumner.logbook.journal import Journal

_LOG_CELL = const(6)  # counting the two of the time
_PLAIN_CELLS = const(4)


def is_plain(entry: "Data") -> bool:
    """Whether it is a true course and a speed over the ground, with nothing else to it."""
    more = ("log", "repeats", "compass", "variation", "leeway", "drift", "anchored")
    if any(name in entry and entry[name] != "" for name in more):
        return False
    return bool(entry.get("knots", entry["speed"]) == entry["speed"])


def unpacked(text: bytes) -> "Data":
    """A `LegEntry` with what was keyed filled in, even where its text has only two cells."""
    entry: "Data" = unpack(LEGS, text)
    if "steered" not in entry and "compass" not in entry:
        entry["steered"], entry["knots"] = entry["course"], entry["speed"]
    return entry


def packed(entry: "Data", old: bytes = b"") -> bytes:
    """A worked entry. A figure keeps its `old` digits if only rounding would change them."""
    cells, before = dict(entry), unpacked(old) if old else {}
    # What was worked out is kept to a hundredth of a degree and a thousandth of a knot.
    for name, scale, keyed in (
        ("knots", 1000, None if "s" in entry.get("repeats", "") else entry.get("knots")),
        ("course", 100, entry.get("steered")),
        ("speed", 1000, entry.get("knots")),
    ):
        if name in entry and entry[name] == keyed:
            cells[name] = cells["knots"] if name == "speed" else keyed
        elif name in entry:
            near = name in before and abs(wrap(entry[name] - before[name])) * scale < 2
            cells[name] = before[name] if near else round(entry[name] * scale) / scale
    if cells.get("knots") == 0 and entry["knots"]:
        del cells["knots"]  # she barely moves, but that is no stop
    if is_plain(cells):
        del cells["steered"], cells["knots"]
    elif old and old.count(b"|") < _PLAIN_CELLS:
        old += b"|" + old.split(b"|", 2)[2]  # what was keyed keeps its digits in its new cells
    return pack(LEGS, cells, old)


def in_force(journal: "Journal", when: "Instant | None") -> "Data":
    """The last entry made by then, or else the first. It is empty if there are no legs."""
    for text in timeline.since(journal, LEGS, when):
        return unpacked(text)
    return {}


def last_reading(journal: "Journal", when: "Instant") -> "Data":
    """The log reading from which the run up to `when` is counted. It is empty if there is none."""
    entry = in_force(journal, stretch_start(journal, when))
    return entry if "log" in entry and entry["time"] < when else {}


def stretch_start(journal: "Journal", when: "Instant") -> "Instant":
    """The time of the earliest entry that bears on the legs from `when` on."""
    limit, start, count = timeline.time_key(when), when, 0
    for page in reversed(journal.pages(LEGS)):
        held = journal.read(LEGS, page) if page <= int(limit[:7], 16) else {}
        for key in sorted([key for key in held if key < limit], reverse=True):
            if any(held[key].split(b"|")[_LOG_CELL : _LOG_CELL + 1]):
                return time_of(held[key])
            start, count = start if count else time_of(held[key]), count + 1
            if count > LONGEST_STRETCH:
                return start
    return start


def preview(journal: "Journal", entry: "Data", old: "Instant | None" = None) -> "Data":
    """A log reading as `save` would work it, with any `fault` or `doubt`. Nothing is stored."""
    entry, beyond = _joined(journal, entry, old), 0
    for worked, _ in _worked(journal, entry["time"], entry, old):
        beyond += worked["time"] > entry["time"]
        if beyond > LONGEST_STRETCH or (beyond and "log" in worked):
            trouble = worked.get("fault", worked.get("doubt"))
            if trouble and "log" in worked:
                entry.setdefault("doubt", "at the next reading, " + trouble)
            break
    return entry


def save(journal: "Journal", entry: "Data", old: "Instant | None" = None) -> None:
    """Stores a leg or a log reading. `old` is the time of the entry that it replaces."""
    _rework(journal, entry["time"], _joined(journal, entry, old), old)
    if old and old != entry["time"]:
        timeline.remove(journal, LEGS, old)


def remove(logbook: "Logbook", when: "Instant", rest: "Data | None" = None) -> None:
    """Moves an entry to the bin. `rest` is the part of it that is to stay."""
    from sumner.logbook import undo

    undo.remove(logbook, LEGS, when)
    _rework(logbook.journal, when, rest, None)


def restore(logbook: "Logbook", when: "Instant") -> None:
    """Brings an entry back from the bin, beside whatever has since been keyed for its time."""
    from sumner.logbook import undo

    journal = logbook.journal
    since = in_force(journal, when)
    undo.restore(logbook, LEGS, when)
    entry = in_force(journal, when)
    if entry.get("time") == when:
        _rework(journal, when, _join(entry, since), None)


def _joined(journal: "Journal", entry: "Data", old: "Instant | None") -> "Data":
    other = {} if old == entry["time"] else in_force(journal, entry["time"])
    return _join(dict(entry), other)


def _join(entry: "Data", other: "Data") -> "Data":
    """An instant has one entry, so a leg and a log reading of the same instant become one."""
    if other.get("time") == entry["time"]:
        repeats = entry.get("repeats", "")
        take(entry, other, repeats)
        entry["repeats"] = "".join([it for it in repeats if it in other.get("repeats", "")])
        for name in ("model",) if "log" in entry else ("model", "log", "new_count"):
            if name in other:
                entry.setdefault(name, other[name])
    return entry


def _rework(
    journal: "Journal", when: "Instant", entry: "Data | None", old: "Instant | None"
) -> None:
    end, beyond, texts = max(when, old or when), 0, []
    for worked, before in _worked(journal, when, entry, old):
        text = packed(worked, before)
        if text != before:
            texts.append(text)
        if worked["time"] > end:
            beyond += 1
            if text == before and ("log" in worked or beyond > LONGEST_STRETCH):
                break
        if len(texts) > 2 * LONGEST_STRETCH:
            timeline.enter(journal, LEGS, texts)
            texts = []
    if texts:
        timeline.enter(journal, LEGS, texts)


def _worked(
    journal: "Journal", when: "Instant", entry: "Data | None", old: "Instant | None"
) -> "Iterator[tuple[Data, bytes]]":
    """Each entry that a change at `when` may bear on, and the text that is stored for it."""
    stored = {}

    def entries() -> "Iterator[Data]":
        waiting = entry
        for text in timeline.since(journal, LEGS, stretch_start(journal, min(when, old or when))):
            time = time_of(text)
            stored[time] = text
            if waiting and when <= time:
                yield waiting
                waiting = None
            if time != old and not (entry and time == when):
                yield unpacked(text)
        if waiting:
            yield waiting

    for worked in work(entries()):
        yield worked, stored.pop(worked["time"], b"")
