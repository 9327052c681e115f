"""Which sights go into the fix: the navigator's choice, or else the one they would expect."""

from sumner.errors import InputError
from sumner.logbook.book import FIX_LIMIT, PAGE
from sumner.logbook.sights import backwards, flags_of, to_sight
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from sumner.logbook.book import Logbook
    from sumner.nav.sight import Sight

_GAP = 75  # minutes without a sight end a round; a sight with the wrong hour stays in it


def choose(logbook: "Logbook", ids: "Iterable[int] | None") -> None:
    chosen = None if ids is None else [logbook.last] + sorted(set(ids))
    if chosen and len(chosen) > FIX_LIMIT + 1:
        raise InputError("a fix takes at most %d sights" % FIX_LIMIT)
    logbook.keep("chosen", chosen)


def chosen(logbook: "Logbook") -> "list[Sight] | None":
    """The navigator's choice with the rest of its round, or None once another round has begun."""
    ids = logbook.recall("chosen")
    if not ids:
        return None
    later = []
    if logbook.last > ids[0]:
        for sight in _lines(logbook):
            if sight.id <= ids[0]:
                break
            later.append(sight)
    sights = [sight for sight in _fetch(logbook, ids[1:]) if _is_line(sight)]
    for sight in reversed(later):
        if not any(_minutes(sight, other) <= _GAP for other in reversed(sights)):
            return None
        sights.append(sight)
    return sights


def fix_sights(logbook: "Logbook") -> "list[Sight]":
    sights = chosen(logbook)
    if sights is None:
        sights = _usual(_lines(logbook), logbook.settings["window_h"] * 60)
    sights.sort(key=lambda sight: (sight.time, sight.id))
    return sights[-FIX_LIMIT:]


def _usual(lines: "Iterator[Sight]", window: float) -> "list[Sight]":
    """The round of the sight last entered and, unless that is a fix by itself, the day's others."""
    near: "list[Sight]" = []
    strays: "list[Sight]" = []
    misses = 0
    for sight in lines:
        if not near or _minutes(sight, near[0]) <= (window or 14 * 60):
            near.append(sight)
            misses = 0
        else:
            strays.append(sight)
            misses += 1
        if misses > 2 or len(near) >= FIX_LIMIT:
            break
    if window or not near:
        return near
    rounds: "list[list[Sight]]" = []
    for sight in sorted(near, key=lambda sight: sight.time):
        if not rounds or _minutes(sight, rounds[-1][-1]) > _GAP:
            rounds.append([])
        rounds[-1].append(sight)
    rounds.sort(key=lambda others: min(_minutes(sight, near[0]) for sight in others))
    sights = rounds[0]
    if not _stands_alone(sights):
        for others in rounds[1:]:
            if not _stands_alone(others):
                sights += others
                continue
            # Only a single line needs the last twilight's stars to cross it.
            if len(_bodies(sights)) == 1 and _minutes(sights[0], sights[-1]) <= _GAP:
                sights += others
            break
    # A sight entered amid the round has a mistyped time, and the fix will say how to mend it.
    ids = [sight.id for sight in sights]
    for sight in near + strays:
        amid = sight.id - 1 in ids and sight.id + 1 in ids
        if amid and sight.id not in ids and _minutes(sight, near[0]) < 2 * 1440:
            sights.append(sight)
    return sights


def _stands_alone(sights: "list[Sight]") -> bool:
    bodies = _bodies(sights)
    return len(bodies) > 2 or (len(bodies) == 2 and "altitudeSun" not in bodies)


def _bodies(sights: "list[Sight]") -> set[str]:
    return {sight.kind + sight.body for sight in sights if sight.use is not False}


def _minutes(sight: "Sight", other: "Sight") -> int:
    return abs(ms_between(sight.time, other.time)) // 60000


def _is_line(sight: "Sight") -> bool:
    if sight.kind == "altitude":
        return bool(sight.body) and (sight.hs is not None or sight.ho is not None)
    return sight.kind != "lunar" and sight.value is not None


def _lines(logbook: "Logbook") -> "Iterator[Sight]":
    """The sights that give a line of position, among those last entered."""
    for id, text in backwards(logbook, 0, 4 * FIX_LIMIT):
        sight = to_sight(id, text)
        if _is_line(sight):
            yield sight


def _fetch(logbook: "Logbook", ids: list[int]) -> "Iterator[Sight]":
    """Those that are not deleted, reading each page once."""
    flagged = logbook.journal.read("b", 0)
    for page in sorted({id // PAGE for id in ids}):
        flags = flags_of(flagged, page)
        keys = {b"%d" % id: id for id in ids if id >= logbook.first}
        for key, text in logbook.journal.read("s", page, keys).items():
            if key in keys and flags[keys[key] % PAGE] != ord("d"):
                yield to_sight(keys[key], text)
