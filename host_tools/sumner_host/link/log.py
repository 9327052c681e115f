"""Moves a log between a sight file's rows and a handheld's journal."""

from binascii import crc32
from collections import Counter
from collections.abc import Callable

from sumner.errors import DeviceError, InputError
from sumner.hints import Data
from sumner.link.handheld import JOURNAL_FORMAT
from sumner.link.rows import LEG_COLUMNS, is_sight, kept_aboard
from sumner.logbook import legs
from sumner.logbook.merging import identity
from sumner.logbook.record import pack, time_of, unpack
from sumner.nav.dead_reckoning import GROUPS, work
from sumner.sky.instant import from_iso, to_iso
from sumner_host.files.legs import worked_entries
from sumner_host.files.sight_file import read_sight_text
from sumner_host.files.writer import sight_text
from sumner_host.link.client import Client

Entries = dict[str, list[bytes]]  # the journal's texts, by kind
KINDS = ("sights", "legs", "drs", "notes")
_BATCH_ROWS, _BATCH_BYTES = 96, 6000  # in one push, which is well within what a handheld takes
_FILE_NAMES = {"steered": "course", "knots": "speed"}  # a file's names for a leg's cells
_ENDINGS = {"variation": "model", "deviation": 0.0, "leeway": 0.0, "drift": 0.0}


def to_entries(rows: list[Data]) -> Entries:
    """Sights stay in the file's order. Of two legs or DRs at one instant, the later row counts."""
    sights, faults = [], []
    timed: dict[str, dict[str, bytes]] = {kind: {} for kind in KINDS[1:]}
    aboard = any(map(kept_aboard, rows))
    for entry in worked_entries(rows) if aboard else ():
        timed["legs"][to_iso(entry["time"])] = legs.packed(entry)
    for row in rows:
        time, columns = row["time"], {**row, "time": from_iso(row["time"])}
        try:
            if row.get("kind") == "mark":
                sights.append(pack("s", {**columns, "kind": None}))
            elif is_sight(row):
                sights.append(pack("s", columns))
            elif row.get("note"):
                if time in timed["notes"]:
                    columns["note"] = unpack("n", timed["notes"][time])["note"] + "; " + row["note"]
                timed["notes"][time] = pack("n", columns)
            if "course" in row and not aboard:
                timed["legs"][time] = pack("l", columns)
            if "dr_lat" in row:
                where = {"lat": row["dr_lat"], "lon": row["dr_lon"]}
                timed["drs"][time] = pack("d", {**columns, **where})
        except InputError as error:
            faults.append(f"line {row.get('line')}: {error}")
    if faults:
        raise InputError("\n".join(faults))
    ordered = {kind: sorted(texts.values(), key=time_of) for kind, texts in timed.items()}
    return {"sights": sights, **ordered}


def to_rows(entries: Entries) -> list[Data]:
    """A leg or a DR shares the row of a sight of the same instant, unless it has its own note."""
    others: dict[tuple[int, int], Data] = {}
    for kind in KINDS[1:]:
        texts = entries[kind]
        found = _leg_rows(texts, bool(entries["drs"])) if kind == "legs" else None
        for entry in found or [_unpack(kind[0], text) for text in texts]:
            names = {"lat": "dr_lat", "lon": "dr_lon"}
            others.setdefault(entry["time"], {}).update(
                {names.get(key, key): value for key, value in entry.items()}
            )
    sights = [_unpack("s", text) for text in entries["sights"]]
    for sight in sights:
        if "note" not in others.get(sight["time"], {}):
            sight.update(others.pop(sight["time"], {}))
        if not is_sight(sight):
            sight["kind"] = "mark"
    waiting = sorted(others.values(), key=lambda row: row["time"], reverse=True)
    rows = []
    for sight in sights:
        while waiting and waiting[-1]["time"] <= sight["time"]:
            rows.append(waiting.pop())
        rows.append(sight)
    rows = [{**row, "time": to_iso(row["time"])} for row in rows + waiting[::-1]]
    if not _readable(rows):
        # A sight that could not be worked is written as a mark, so that the file still reads.
        rows = [
            {**row, "kind": "mark"} if is_sight(row) and not _readable([_without_leg(row)]) else row
            for row in rows
        ]
    return rows


def pull(client: Client, kind: str, progress: Callable[[int], object] | None = None) -> list[bytes]:
    result = client.call("pull", {"kind": kind}, progress)
    if result.get("journal") != JOURNAL_FORMAT:
        raise DeviceError("the handheld's journal is of a later format: update this program")
    return [text.encode() for text in result["rows"]]


def push(
    client: Client, kind: str, texts: list[bytes], replace: bool, progress: Callable[[int], object]
) -> Counter[str]:
    """How many were `added`, were the `same` as the handheld's, and `differed`."""
    if kind == "legs" and texts:
        held = pull(client, kind)
        if not all(legs.is_plain(unpack("l", text)) for text in held + texts):
            totals, changed = _merge_legs(held, texts, replace)
            _send(client, kind, changed, True, lambda count: None)
            progress(len(texts))
            return totals
    return _send(client, kind, texts, replace, progress)


def holds(kind: str, held: list[bytes], texts: list[bytes]) -> bool:
    """Whether all of `texts` are among the `held`. A leg counts by what was keyed in it."""
    if kind != "legs":
        return set(texts) <= set(held)
    by_time: dict[tuple[int, int], list[bytes]] = {}
    for text in held:
        by_time.setdefault(time_of(text), []).append(text)
    return all(any(_same_leg(it, text) for it in by_time.get(time_of(text), [])) for text in texts)


def _send(
    client: Client, kind: str, texts: list[bytes], replace: bool, progress: Callable[[int], object]
) -> Counter[str]:
    seen: Counter[bytes] = Counter()
    batches: list[list[tuple[int, str]]] = []
    size = 0
    for text in texts:
        if not batches or len(batches[-1]) == _BATCH_ROWS or size > _BATCH_BYTES:
            batches.append([])
            size = 0
        batches[-1].append((seen[identity(text)], text.decode()))
        seen[identity(text)] += 1
        size += len(text)
    totals: Counter[str] = Counter()
    for rows in batches:
        request = {"journal": JOURNAL_FORMAT, "kind": kind, "rows": rows, "replace": replace}
        totals.update(client.call("push", request))
        progress(len(rows))
    return totals


def erase(client: Client, entries: Entries) -> int:
    """The handheld erases only if these are exactly what it holds."""
    sums = {kind: crc32(b"".join(texts)) for kind, texts in entries.items()}
    return int(client.call("erase", {"sums": sums})["erased"])


def _merge_legs(
    held: list[bytes], texts: list[bytes], replace: bool
) -> tuple[Counter[str], list[bytes]]:
    """The counts, and the entries to store. A new log reading changes the legs before it too."""
    stored = {time_of(text): text for text in held}
    merged = dict(stored)
    totals = Counter(added=0, same=0, differed=0)
    for text in texts:
        old = stored.get(time_of(text))
        outcome = "added" if not old else "same" if _same_leg(old, text) else "differed"
        totals[outcome] += 1
        if not old or (replace and outcome == "differed"):
            merged[time_of(text)] = text
    worked = work(legs.unpacked(merged[time]) for time in sorted(merged))
    packed = [legs.packed(entry, merged[entry["time"]]) for entry in worked]
    return totals, [text for text in packed if text != stored.get(time_of(text))]


def _same_leg(one: bytes, other: bytes) -> bool:
    """Whether the same was keyed in both. What both repeat, or was worked out, may differ."""
    a, b = legs.unpacked(one), legs.unpacked(other)
    repeated = set(a.get("repeats", "")) & set(b.get("repeats", ""))
    names = [name for letter in GROUPS.keys() - repeated for name in GROUPS[letter]]
    return all(a.get(name) == b.get(name) for name in [*names, "log"])


def _leg_rows(texts: list[bytes], has_dr: bool) -> list[Data]:
    """What was keyed, as a file's columns. What no longer holds is ended in so many words."""
    entries = [legs.unpacked(text) for text in texts]
    rows: list[Data] = []
    last: Data = {}
    for entry, worked in zip(entries, work(map(legs.unpacked, texts)), strict=True):
        repeats = entry.get("repeats", "") if rows else ""
        names = [name for letter in GROUPS if letter not in repeats for name in GROUPS[letter]]
        row = {name: entry[name] for name in [*names, "time", "log"] if name in entry}
        for name, nothing in _ENDINGS.items():
            if name in names and name in last and (name != "deviation" or "compass" in entry):
                row.setdefault(name, nothing)
        if "model" in entry and not has_dr:
            row["variation"] = entry["model"]  # the file could not find it again
        if len(row) == 1:
            row["leeway"] = entry.get("leeway", 0.0)  # a row with nothing in it would be no leg
        if not rows and "knots" not in row and "log" not in row:
            row["knots"] = worked["water"]
        if "anchored" in row:
            row["anchored"] = True
        if "new_count" in entry or "fault" in worked:
            row["new_count"] = True
        rows.append({_FILE_NAMES.get(name, name): value for name, value in row.items()})
        last = entry
    return rows


def _unpack(kind: str, text: bytes) -> Data:
    """An entry's columns. An angle given in decimal degrees is rounded back to its own digits."""
    entry = unpack(kind, text)
    for key, value in entry.items():
        if isinstance(value, float) and abs(value * 60_000 - round(value * 60_000)) > 1e-6:
            entry[key] = round(value, 8) if abs(value - round(value, 8)) < 1e-12 else value
    return entry


def _without_leg(row: Data) -> Data:
    return {key: value for key, value in row.items() if key not in LEG_COLUMNS}


def _readable(rows: list[Data]) -> bool:
    try:
        return not rows or bool(read_sight_text(sight_text(rows)))
    except InputError:
        return False
