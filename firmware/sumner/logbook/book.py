"""The logbook. Only the settings and three counts stay in memory, however long the passage."""

import json

from sumner.errors import DeviceError, InputError
from sumner.logbook.journal import Journal
from sumner.logbook.record import pack, unpack
from sumner.nav.sight import Sight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from sumner.hints import Data, Instant
    from sumner.nav.track import Track

FIX_LIMIT = 60
PAGE = 96  # sights; they fill most of two 4 KB blocks


class Logbook:
    """Each change is on flash when its method returns; else DeviceError, and nothing has changed.

    Sights are numbered from `first` to `last`. Deleting one only flags it in the bin, a string for
    each page with "d" at a deleted sight and "x" at one lost to damage.
    """

    def __init__(self, folder: str) -> None:
        self.journal = Journal(str(folder))
        self.problems = self.journal.problems
        self.settings: "Data" = json.loads(
            '{"ic":0.0,"eye":2.0,"horizon":"sea","shore":0.0,"temp":10.0,"pressure":1010.0,'
            '"sigma":null,"zone":0.0,"dut1":0.0,"leap_seconds":0,"feet":false,"fahrenheit":false,'
            '"inches":false,"light":3,"blank_s":120,"window_h":0}'
        )
        self.first, self.last, self.count, self.deleted = 1, 0, 0, 0
        try:
            self.load()
        except DeviceError as error:
            self.journal.report(str(error))
            self.journal.locked = True  # new sights could take the numbers of unread ones

    @property
    def revision(self) -> int:
        """Grows with every change."""
        return self.journal.revision

    def load(self) -> None:
        journal = self.journal
        pages = journal.pages("s")
        if journal.locked:
            journal.report(
                "This journal is from a later Sumner. It is left untouched and nothing can be"
                " saved: install the later version."
            )
        kept = journal.read("k", 0)
        self.settings.update(json.loads(kept.get(b"settings", b"{}")))
        self.first = max(int(kept.get(b"first", b"1").decode()), pages[0] * PAGE if pages else 1)
        self.last = self.first - 1
        if pages:
            ids = [int(key.decode()) for key in journal.read("s", pages[-1], ())]
            self.last = max([self.last, pages[-1] * PAGE - 1] + ids)
        self.deleted = lost = 0
        for key, flags in journal.read("b", 0).items():
            start = int(key.decode()) * PAGE
            self.last = max(self.last, start + len(flags.rstrip(b".")) - 1)
            flags = flags[max(self.first - start, 0) :]
            self.deleted += flags.count(b"d")
            lost += flags.count(b"x")
        self.count = self.last - self.first + 1 - self.deleted - lost

    def recall(self, name: str) -> "Any":
        """What was last kept under a one-word name, or None."""
        return json.loads(self.journal.read("k", 0).get(name.encode(), b"null"))

    def keep(self, name: str, value: "Any") -> None:
        self.journal.write("k", 0, [(name.encode(), json.dumps(value).encode())], 8)

    def change(self, **settings: "Any") -> None:
        from sumner.logbook.limits import check_settings

        check_settings(settings)
        kept = dict(self.settings)
        kept.update(settings)
        if kept != self.settings:
            self.keep("settings", kept)
            self.settings.update(settings)

    def new_sight(self, time: "Instant", **columns: "Any") -> Sight:
        """An unsaved sight with today's settings. The stated accuracy is the sextant's."""
        if columns.get("kind", "altitude") in ("altitude", "lunar"):
            for name in "ic eye horizon shore temp pressure sigma".split():  # noqa: SIM905
                columns.setdefault(name, self.settings[name])
        return Sight(time, **columns)

    def add(self, sight: Sight) -> int:
        """Also sets the sight's `id`."""
        self.append([pack("s", sight.columns())])
        sight.id = self.last
        return self.last

    def append(self, texts: list[bytes]) -> None:
        """Add packed sights."""
        while texts:
            start = self.last + 1
            page, room = start // PAGE, PAGE - start % PAGE
            records = [(str(start + i).encode(), text) for i, text in enumerate(texts[:room])]
            # A page is left compact when it fills.
            try:
                self.journal.write("s", page, records, 0 if len(texts) >= room else 24)
            except DeviceError:
                self.load()  # FAT keeps whichever records fitted
                raise
            self.last += len(records)
            self.count += len(records)
            texts = texts[room:]

    def replace(self, sight: Sight) -> None:
        old = self._text(sight.id)
        columns = sight.columns()
        columns["note"] = unpack("s", old).get("note")
        text = pack("s", columns, old)
        if text != old:
            self.journal.write("s", sight.id // PAGE, [(str(sight.id).encode(), text)])

    def delete(self, id: int) -> None:
        self._text(id)
        self.flag([id], b"d")

    def restore(self, id: int) -> None:
        self._text(id)
        self.flag([id], b".")

    def flag(self, ids: list[int], flag: bytes) -> None:
        """Set the flags of sights on one page."""
        key = str(ids[0] // PAGE).encode()
        old = flags = (self.journal.read("b", 0).get(key, b"") + b"." * PAGE)[:PAGE]
        for id in ids:
            flags = flags[: id % PAGE] + flag + flags[id % PAGE + 1 :]
        if flags != old:
            self.journal.write("b", 0, [(key, flags.rstrip(b"."))], 8)
            self.count += flags.count(b".") - old.count(b".")
            self.deleted += flags.count(b"d") - old.count(b"d")

    def sight(self, id: int) -> Sight:
        """Deleted or not."""
        return to_sight(id, self._text(id))

    def recent(self, skip: int, count: int, deleted: bool = False) -> list[Sight]:
        """The last entered first; with `deleted`, only those in the bin."""
        return [to_sight(id, text) for id, text in self.texts(skip, count, deleted)]

    def texts(self, skip: int, count: int, deleted: bool = False) -> list[tuple[int, bytes]]:
        """`recent`, as ids and packed sights."""
        flagged = self.journal.read("b", 0)
        wanted = b"d" if deleted else b"."
        found: list[tuple[int, bytes]] = []
        page = self.last // PAGE
        while page >= self.first // PAGE and len(found) < count:
            start = max(page * PAGE, self.first)
            flags = flagged.get(str(page).encode(), b"") + b"." * PAGE
            flags = flags[start % PAGE : min(PAGE, self.last + 1 - page * PAGE)]
            if skip < flags.count(wanted):
                ids = [start + i for i in range(len(flags) - 1, -1, -1) if flags[i] == wanted[0]]
                keys = {str(id).encode() for id in ids[skip : skip + count - len(found)]}
                texts = self.journal.read("s", page, keys)
                lost = [id for id in ids if str(id).encode() not in texts]
                if lost:
                    self.journal.report("Damage has cost %d sights near %d." % (len(lost), lost[0]))
                    try:
                        self.flag(lost, b"x")
                    except DeviceError:
                        pass  # the rest can be read from a full disk too
                    ids = [id for id in ids if id not in lost]
                    texts = self.journal.read("s", page)
                for id in ids[skip : skip + count - len(found)]:
                    found.append((id, texts[str(id).encode()]))
                skip = max(skip - len(ids), 0)
            else:
                skip -= flags.count(wanted)
            page -= 1
        return found

    def _text(self, id: int) -> bytes:
        key = str(id).encode()
        text = self.first <= id and self.journal.read("s", id // PAGE, (key,)).get(key)
        if not text:
            raise InputError("there is no sight %d in the journal" % id)
        return text

    # The rest is loaded when it is used.

    def fix_sights(self) -> list[Sight]:
        """In order of time, and at most FIX_LIMIT."""
        from sumner.logbook.choice import fix_sights

        return fix_sights(self)

    def choose(self, ids: "Iterable[int] | None") -> None:
        """Use these sights for the fix until the next round begins; None for the usual choice."""
        from sumner.logbook.choice import choose

        choose(self, ids)

    def add_leg(self, time: "Instant", course: float, speed: float) -> None:
        self._enter("l", {"time": time, "course": course, "speed": speed})

    def set_dr(self, time: "Instant", lat: float, lon: float) -> None:
        self._enter("d", {"time": time, "lat": lat, "lon": lon})

    def add_fix(self, result: "Data") -> None:
        """It replaces an earlier working of the fix for the same instant."""
        from sumner.logbook.timeline import fix_columns

        self._enter("f", fix_columns(result))

    def fixes(self, count: int, skip: int = 0) -> "list[Data]":
        """Latest first: time, lat, lon, count (of sights used); maybe ellipse and alternative."""
        from sumner.logbook.timeline import latest

        return latest(self.journal, "f", skip, count)

    def track(self, since: "Instant | None" = None) -> "Track":
        """Right for any time; `since` says from when it will first be needed."""
        from sumner.logbook.reckoning import LoggedTrack

        return LoggedTrack(self.journal, since)

    def present(self, when: "Instant") -> "Track":
        """The DR and the leg in force, good for `when` alone. Asked again, it reads no flash."""
        held = self.journal.present
        if not (held and held[0] <= when < held[1]):
            from sumner.logbook.reckoning import present

            held = self.journal.present = present(self.journal, when)
        return held[2]

    def _enter(self, kind: str, columns: "Data") -> None:
        from sumner.logbook.timeline import enter

        enter(self.journal, kind, [pack(kind, columns)])


def to_sight(id: int, text: bytes) -> Sight:
    columns = unpack("s", text)
    columns.pop("note", None)
    return Sight(id=id, **columns)
