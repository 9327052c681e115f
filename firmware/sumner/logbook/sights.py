"""The pages of sights ("s"), numbered in the order entered, and their bin ("b").

Deleting a sight only flags it in the bin, which has a string for each page: "d" at a deleted
sight, "x" at one lost to damage, and "." at the rest.
"""

from sumner.errors import DeviceError, InputError
from sumner.logbook.book import PAGE
from sumner.logbook.record import pack, unpack
from sumner.nav.sight import Sight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.logbook.book import Logbook


def add(logbook: "Logbook", sight: Sight) -> int:
    append(logbook, [pack("s", sight.columns())])
    sight.id = logbook.last
    return sight.id


def append(logbook: "Logbook", texts: list[bytes]) -> None:
    while texts:
        start = logbook.last + 1
        room = PAGE - start % PAGE
        records = [(b"%d" % (start + i), text) for i, text in enumerate(texts[:room])]
        try:
            # A page is left compact when it fills.
            logbook.write("s", start // PAGE, records, 0 if len(texts) >= room else 24)
        except DeviceError:
            logbook.load()  # FAT keeps whichever records fitted
            raise
        logbook.last += len(records)
        logbook.count += len(records)
        texts = texts[room:]


def replace(logbook: "Logbook", sight: Sight) -> None:
    old = _text(logbook, sight.id)
    columns = sight.columns()
    columns["note"] = unpack("s", old).get("note")
    text = pack("s", columns, old)
    if text != old:
        logbook.write("s", sight.id // PAGE, [(b"%d" % sight.id, text)])


def sight(logbook: "Logbook", id: int) -> Sight:
    return to_sight(id, _text(logbook, id))


def flag(logbook: "Logbook", ids: list[int], value: bytes) -> None:
    """Set the flags of sights on one page."""
    if value != b"x":
        _text(logbook, ids[0])
    page = ids[0] // PAGE
    old = flags = flags_of(logbook.journal.read("b", 0), page)
    for id in ids:
        flags = flags[: id % PAGE] + value + flags[id % PAGE + 1 :]
    if flags != old:
        logbook.write("b", 0, [(b"%d" % page, flags.rstrip(b"."))], 8)
        logbook.count += flags.count(b".") - old.count(b".")
        logbook.deleted += flags.count(b"d") - old.count(b"d")


def flags_of(flagged: "dict[bytes, bytes]", page: int) -> bytes:
    return (flagged.get(b"%d" % page, b"") + b"." * PAGE)[:PAGE]


def recent(logbook: "Logbook", skip: int, count: int, deleted: bool) -> list[Sight]:
    return [to_sight(id, text) for id, text in backwards(logbook, skip, count, deleted)]


def backwards(
    logbook: "Logbook", skip: int, count: int, deleted: bool = False
) -> "Iterator[tuple[int, bytes]]":
    """Ids and packed sights from the last entered. The bin says which pages can be passed over."""
    journal = logbook.journal
    flagged = journal.read("b", 0)
    wanted = b"d" if deleted else b"."
    page = logbook.last // PAGE
    while page >= logbook.first // PAGE and count > 0:
        start = max(page * PAGE, logbook.first)
        flags = flags_of(flagged, page)[start % PAGE : logbook.last + 1 - page * PAGE]
        held = flags.count(wanted)
        if skip < held:
            ids = [start + i for i in range(len(flags) - 1, -1, -1) if flags[i] == wanted[0]]
            texts = journal.read("s", page, {b"%d" % id for id in ids[skip : skip + count]})
            if len(texts) < len(flags) or start == logbook.first:
                lost = [id for id in ids if b"%d" % id not in texts]
                if lost:
                    _lose(logbook, lost)
                    ids = [id for id in ids if id not in lost]
                    texts, held = journal.read("s", page), len(ids)
            for id in ids[skip : skip + count]:
                count -= 1
                yield id, texts.pop(b"%d" % id)
        skip = max(skip - held, 0)
        page -= 1


def to_sight(id: int, text: bytes) -> Sight:
    columns = unpack("s", text)
    columns.pop("note", None)
    return Sight(id=id, **columns)


def _lose(logbook: "Logbook", ids: list[int]) -> None:
    logbook.journal.report(
        "Sight %d is lost to damage." % ids[0]
        if len(ids) == 1
        else "%d sights from %d to %d are lost to damage." % (len(ids), ids[-1], ids[0])
    )
    try:
        flag(logbook, ids, b"x")
    except DeviceError:
        pass  # the rest can be read from a full disk too


def _text(logbook: "Logbook", id: int) -> bytes:
    key = b"%d" % id
    text = logbook.first <= id and logbook.journal.read("s", id // PAGE, (key,)).get(key)
    if not text:
        raise InputError("there is no sight %d in the journal" % id)
    return text
