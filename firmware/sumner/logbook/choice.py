"""Which sights go into the fix: the navigator's choice, or else the one they would expect.

A round is a group of sights with no long gap between them, such as one twilight's stars.
"""

from sumner import const
from sumner.errors import InputError
from sumner.logbook.journal import BIN, SIGHTS
from sumner.logbook.sights import backwards, flags_of, is_deleted, to_sight
from sumner.logbook.store import FIX_LIMIT, FLAGS, PAGE
from sumner.sky.instant import MINUTE_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from sumner.logbook.store import Store
    from sumner.nav.sight import Sight

# Ends a round; it is over an hour, so that a sight with the wrong hour stays in.
_GAP_MINUTES = const(75)
_DAYLIGHT_MINUTES = const(14 * 60)  # how far back a running fix reaches
_WRONG_DATE_MINUTES = const(2 * 24 * 60)
_MOST_STRAYS = const(2)  # so many in a row, from another day, may still be mistyped times
_MOST_READ = 4 * FIX_LIMIT


def choose(logbook: "Store", ids: "Iterable[int] | None") -> None:
    """What is kept is the id of the latest sight so far, and then the ids chosen."""
    kept = None
    if ids is not None:
        ids = sorted(set(ids))
        if len(ids) > logbook.fix_limit:
            raise InputError("a fix takes at most %d sights" % logbook.fix_limit)
        kept = [logbook.last] + ids
    logbook.keep("chosen", kept)


def chosen(logbook: "Store") -> "list[Sight] | None":
    """The navigator's choice with the rest of its round, or None once another round has begun."""
    kept = logbook.recall("chosen")
    if not kept:
        return None
    last_then, ids = kept[0], kept[1:]
    later = []
    if logbook.last > last_then:
        for sight in _lines(logbook):
            if sight.id <= last_then:
                break
            later.append(sight)
    sights = [sight for sight in _fetch(logbook, ids) if _is_line(sight)]
    for sight in reversed(later):
        if not any(_minutes(sight, other) <= _GAP_MINUTES for other in reversed(sights)):
            return None
        sights.append(sight)
    return sights


def fix_sights(logbook: "Store") -> "list[Sight]":
    sights = chosen(logbook)
    if sights is None:
        sights = _usual(_lines(logbook), logbook.settings["window_h"] * 60, logbook.fix_limit)
    sights.sort(key=lambda sight: (sight.time, sight.id))
    return sights[-logbook.fix_limit :]


def _usual(lines: "Iterator[Sight]", window: float, limit: int) -> "list[Sight]":
    """The round of the sight last entered and, unless that is a fix by itself, the day's others."""
    near: "list[Sight]" = []
    strays: "list[Sight]" = []
    in_a_row = 0
    for sight in lines:
        if not near or _minutes(sight, near[0]) <= (window or _DAYLIGHT_MINUTES):
            near.append(sight)
            in_a_row = 0
        else:
            strays.append(sight)
            in_a_row += 1
        if in_a_row > _MOST_STRAYS or len(near) >= limit:
            break
    if window or not near:
        return near

    newest = near[0]
    rounds = _rounds(near)
    rounds.sort(key=lambda others: min(_minutes(sight, newest) for sight in others))
    sights = rounds[0]
    if not _stands_alone(sights):
        for others in rounds[1:]:
            if not _stands_alone(others):
                sights += others
                continue
            # Only a single line needs the last twilight's stars to cross it.
            if len(_bodies(sights)) == 1 and _minutes(sights[0], sights[-1]) <= _GAP_MINUTES:
                sights += others
            break
    # A sight entered amid the round has a mistyped time, and the fix will say how to mend it.
    ids = [sight.id for sight in sights]
    for sight in near + strays:
        amid = sight.id - 1 in ids and sight.id + 1 in ids
        if amid and sight.id not in ids and _minutes(sight, newest) < _WRONG_DATE_MINUTES:
            sights.append(sight)
    return sights


def _rounds(sights: "list[Sight]") -> "list[list[Sight]]":
    rounds: "list[list[Sight]]" = []
    for sight in sorted(sights, key=lambda sight: sight.time):
        if not rounds or _minutes(sight, rounds[-1][-1]) > _GAP_MINUTES:
            rounds.append([])
        rounds[-1].append(sight)
    return rounds


def _stands_alone(sights: "list[Sight]") -> bool:
    """Whether a round is a fix by itself."""
    bodies = _bodies(sights)
    return len(bodies) > 2 or (len(bodies) == 2 and ("altitude", "Sun") not in bodies)


def _bodies(sights: "list[Sight]") -> set[tuple[str, str]]:
    return {(sight.kind, sight.body) for sight in sights if sight.use is not False}


def _minutes(sight: "Sight", other: "Sight") -> int:
    return abs(ms_between(sight.time, other.time)) // MINUTE_MS


def _is_line(sight: "Sight") -> bool:
    if sight.kind == "altitude":
        return bool(sight.body) and (sight.hs is not None or sight.ho is not None)
    return sight.kind != "lunar" and sight.value is not None


def _lines(logbook: "Store") -> "Iterator[Sight]":
    """The sights that give a line of position, among those last entered."""
    for id, text in backwards(logbook, 0, _MOST_READ):
        sight = to_sight(id, text)
        if _is_line(sight):
            yield sight


def _fetch(logbook: "Store", ids: list[int]) -> "Iterator[Sight]":
    """Those that are not deleted, reading each page once."""
    flagged = logbook.journal.read(BIN, FLAGS)
    keys = {b"%d" % id: id for id in ids if id >= logbook.first}
    for page in sorted({id // PAGE for id in ids}):
        flags = flags_of(flagged, page)
        for key, text in logbook.journal.read(SIGHTS, page, keys).items():
            if key in keys and not is_deleted(flags, keys[key]):
                yield to_sight(keys[key], text)
