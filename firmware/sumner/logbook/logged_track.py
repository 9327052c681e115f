"""The track as the journal has it, holding only the stretch that is being asked about."""

from sumner import const
from sumner.errors import NoAnswer
from sumner.logbook.journal import DRS, LEGS
from sumner.logbook.record import unpack
from sumner.logbook.timeline import latest, since
from sumner.nav.track import Track
from sumner.sky.instant import DAY_MS, add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position
    from sumner.logbook.hints import DREntry, LegEntry
    from sumner.logbook.journal import Journal

_FOR_EVER = 1 << 29, 0
_MOST_LEGS = const(32)  # held from before the time that is asked about


class LoggedTrack(Track):
    """`legs` and `drs` hold what bears on `start` to `end`, and are read again for other times."""

    def __init__(self, journal: "Journal", start: "Instant | None") -> None:
        self.journal = journal
        if start is None:
            entries = latest(journal, LEGS, 0, 1) + latest(journal, DRS, 0, 1)
            start = max([entry["time"] for entry in entries] or [(0, 0)])
        self.load(start, start)

    def load(self, start: "Instant", end: "Instant") -> None:
        self.start, self.end = start, _FOR_EVER
        self.drs, self.legs = [], []
        end = add_ms(end, DAY_MS)
        for text in since(self.journal, DRS, start):
            dr: "DREntry" = unpack(DRS, text)
            if self.drs and dr["time"] > end:
                self.end = max(end, self.drs[0][0])
                break
            self.drs.append((dr["time"], dr["lat"], dr["lon"]))
        first = self.drs[0][0] if self.drs else start
        for text in since(self.journal, LEGS, min(start, first)):
            leg: "LegEntry" = unpack(LEGS, text)
            time = leg["time"]
            if self.legs and time > max(end, first):
                self.end = min(self.end, max(end, first))
                break
            self.legs.append((time, leg["course"], leg["speed"]))
            if len(self.legs) > _MOST_LEGS and time <= start:
                # A DR from many legs ago is brought forward, so that those legs are not needed.
                if self.drs:
                    then, lat, lon = self.drs.pop(0)
                    try:
                        self.drs.insert(0, (time,) + Track(self.legs).carry((lat, lon), then, time))
                    except NoAnswer:
                        pass  # a DR that has run into the pole is of no use
                self.legs = self.legs[-1:]
        if self.drs:
            self.start = min(start, self.drs[0][0])

    def cover(self, start: "Instant", end: "Instant") -> None:
        if start < self.start or end > self.end:
            # Sights come in runs, so the hours before are read too.
            self.load(add_ms(start, -DAY_MS // 2), end)

    def motion(self, when: "Instant") -> tuple[float, float]:
        self.cover(when, when)
        return Track.motion(self, when)

    def runs(self, start: "Instant", end: "Instant") -> list[tuple[float, float]]:
        self.cover(min(start, end), max(start, end))
        return Track.runs(self, start, end)

    def dr(self, when: "Instant") -> "Position | None":
        self.cover(when, when)
        return Track.dr(self, when)


def present(journal: "Journal", when: "Instant") -> "tuple[Instant, Instant, Track]":
    """From when and until when a track of one DR and one leg holds, and that track."""
    track = LoggedTrack(journal, when)
    times = [entry[0] for entry in track.legs + track.drs]
    start = max([time for time in times if time <= when] or [when])
    legs, drs = [(start,) + track.motion(start)] if track.legs else [], []
    try:
        where = track.dr(start)
        drs = [(start,) + where] if where else []
    except NoAnswer:
        pass  # a DR that has run into the pole is of no use
    return start, min([time for time in times if time > when] + [track.end]), Track(legs, drs)
