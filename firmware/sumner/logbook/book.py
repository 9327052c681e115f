"""The logbook. Only the settings and a few counts stay in memory, however long the passage."""

import json

from sumner.errors import DeviceError
from sumner.logbook.journal import Journal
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

    Sights have ids from `first` to `last`; `count` are listed, and `deleted` are in the bin.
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
        except (DeviceError, ValueError) as error:
            self.problems.insert(0, "The journal could not be read, so restart. %s" % error)
            self.journal.locked = True  # or new sights could take the ids of unread ones

    def load(self) -> None:
        journal = self.journal
        pages = journal.pages("s")
        if journal.locked and not self.problems:
            journal.report(
                "This journal is from a later Sumner. It is left untouched and nothing can be"
                " saved: install the later version."
            )
        kept = journal.read("k", 0)
        self.settings.update(json.loads(kept.get(b"settings", b"{}")))
        first = max(int(kept.get(b"first", 1)), pages[0] * PAGE if pages else 1)
        last = first - 1
        if pages:
            ids = [int(key) for key in journal.read("s", pages[-1], ())]
            last = max([last, pages[-1] * PAGE - 1] + ids)
        deleted = lost = 0
        for key, flags in journal.read("b", 0).items():
            start = int(key) * PAGE
            last = max(last, start + len(flags) - 1)
            flags = flags[max(first - start, 0) :]
            deleted += flags.count(b"d")
            lost += flags.count(b"x")
        self.first, self.last, self.deleted = first, last, deleted
        self.count = last - first + 1 - deleted - lost

    @property
    def revision(self) -> int:
        """Grows with every change."""
        return self.journal.revision

    def write(
        self, kind: str, page: int, records: list[tuple[bytes, bytes]], spare: int = 24
    ) -> None:
        _late("writing").write(self.journal, kind, page, records, spare)

    def recall(self, name: str) -> "Any":
        """What was last kept under a one-word name, or None."""
        return json.loads(self.journal.read("k", 0).get(name.encode(), b"null"))

    def keep(self, name: str, value: "Any") -> None:
        self.write("k", 0, [(name.encode(), json.dumps(value).encode())], 8)

    def change(self, **settings: "Any") -> None:
        _late("settings").change(self, settings)

    def new_sight(self, time: "Instant", **columns: "Any") -> Sight:
        """An unsaved sight with today's settings. The stated accuracy is the sextant's."""
        if columns.get("kind", "altitude") in ("altitude", "lunar"):
            for name in ("ic", "eye", "horizon", "shore", "temp", "pressure", "sigma"):
                columns.setdefault(name, self.settings[name])
        return Sight(time, **columns)

    def add(self, sight: Sight) -> int:
        """Also sets the sight's `id`."""
        return _late("sights").add(self, sight)

    def replace(self, sight: Sight) -> None:
        _late("sights").replace(self, sight)

    def delete(self, id: int) -> None:
        _late("sights").flag(self, [id], b"d")

    def restore(self, id: int) -> None:
        _late("sights").flag(self, [id], b".")

    def sight(self, id: int) -> Sight:
        """Deleted or not."""
        return _late("sights").sight(self, id)

    def recent(self, skip: int, count: int, deleted: bool = False) -> list[Sight]:
        """The last entered first; with `deleted`, only those in the bin."""
        return _late("sights").recent(self, skip, count, deleted)

    def fix_sights(self) -> list[Sight]:
        """In order of time, and at most FIX_LIMIT."""
        return _late("choice").fix_sights(self)

    def choose(self, ids: "Iterable[int] | None") -> None:
        """Use these sights for the fix until the next round begins; None for the usual choice."""
        _late("choice").choose(self, ids)

    def add_leg(self, time: "Instant", course: float, speed: float) -> None:
        _late("timeline").add(self.journal, "l", {"time": time, "course": course, "speed": speed})

    def set_dr(self, time: "Instant", lat: float, lon: float) -> None:
        _late("timeline").add(self.journal, "d", {"time": time, "lat": lat, "lon": lon})

    def add_fix(self, result: "Data") -> None:
        """It replaces an earlier working of the fix for the same instant."""
        _late("fixes").add(self.journal, result)

    def fixes(self, count: int, skip: int = 0) -> "list[Data]":
        """Latest first: time, lat, lon, count (of sights used); maybe ellipse and alternative."""
        return _late("fixes").recent(self.journal, skip, count)

    def track(self, since: "Instant | None" = None) -> "Track":
        """Right for any time; `since` says from when it will first be needed."""
        return _late("logged_track").LoggedTrack(self.journal, since)

    def present(self, when: "Instant") -> "Track":
        """The DR and the leg in force, good for `when` alone. Asked again, it reads no flash."""
        held = self.journal.present
        if not (held and held[0] <= when < held[1]):
            held = self.journal.present = _late("logged_track").present(self.journal, when)
        return held[2]


def _late(name: str) -> "Any":
    """The rest of the package is imported when it is wanted, and may be dropped afterwards."""
    return __import__("sumner.logbook." + name, None, None, ["__name__"])
