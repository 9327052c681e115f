"""Takes in packed entries from outside, storing none of them twice."""

from sumner import const
from sumner.errors import InputError
from sumner.logbook.journal import BIN, SIGHTS
from sumner.logbook.record import pack, unpack
from sumner.logbook.sights import append, flags_of, is_deleted, rewrite
from sumner.logbook.store import FLAGS
from sumner.logbook.timeline import enter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.logbook.book import Logbook
    from sumner.logbook.hints import Merged

_KIND_CELL = const(12)


def identity(text: bytes) -> bytes:
    """A packed sight's time, body, limb and kind."""
    cells = text.split(b"|") + [b""] * _KIND_CELL
    day, ms, body, _, limb = cells[:5]
    return b"|".join((day, ms, body, limb, cells[_KIND_CELL]))


def merge(logbook: "Logbook", kind: str, rows: list[tuple[int, bytes]], replace: bool) -> "Merged":
    """A row is a packed entry, after the count of earlier rows that have the same `identity`."""
    for n, text in rows:
        if not isinstance(n, int) or n < 0 or pack(kind, unpack(kind, text), text) != text:
            raise InputError("%.60r is not an entry" % text)
    if kind != SIGHTS:
        added, differed = enter(logbook.journal, kind, [text for _, text in rows], replace)
    else:
        held = _held(logbook, {identity(text): [] for _, text in rows})
        news, differed = [], 0
        for n, text in rows:
            others = held[identity(text)]
            if n >= len(others):
                others.append((0, text, False))
                news.append(text)
                continue
            id, old, deleted = others[n]
            if id and (deleted or old != text):
                differed += 1
                if replace:
                    rewrite(logbook, id, old, text)
                    logbook.restore(id)
        append(logbook, news)
        added = len(news)
    return {"added": added, "differed": differed, "same": len(rows) - added - differed}


def _held(
    logbook: "Logbook", held: "dict[bytes, list[tuple[int, bytes, bool]]]"
) -> "dict[bytes, list[tuple[int, bytes, bool]]]":
    """Fills in each identity's sights: id, text, and whether deleted. The deleted come last."""
    journal = logbook.journal
    days = {key[: key.find(b"|")] for key in held}
    flagged = journal.read(BIN, FLAGS)
    for page in journal.pages(SIGHTS):
        flags = flags_of(flagged, page)
        for key, text in journal.read(SIGHTS, page).items():
            if text[: text.find(b"|")] in days and int(key) >= logbook.first:
                id = int(key)
                held.get(identity(text), []).append((id, text, is_deleted(flags, id)))
    for others in held.values():
        others.sort(key=lambda other: (other[2], other[0]))
    return held
