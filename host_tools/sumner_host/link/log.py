"""Moves a log between a sight file's rows and a handheld's journal."""

from binascii import crc32
from collections import Counter
from collections.abc import Callable

from sumner.errors import DeviceError, InputError
from sumner.hints import Data
from sumner.link.handheld import JOURNAL_FORMAT
from sumner.link.rows import is_sight
from sumner.logbook.merging import identity
from sumner.logbook.record import pack, time_of, unpack
from sumner.sky.instant import from_iso, to_iso
from sumner_host.files.sight_file import read_sight_text
from sumner_host.files.writer import sight_text
from sumner_host.link.client import Client

Entries = dict[str, list[bytes]]  # the journal's texts, by kind
KINDS = ("sights", "legs", "drs", "notes")
_BATCH_ROWS, _BATCH_BYTES = 96, 6000  # in one push, which is well within what a handheld takes


def to_entries(rows: list[Data]) -> Entries:
    """Sights stay in the file's order. Of two legs or DRs at one instant, the later row counts."""
    sights, faults = [], []
    timed: dict[str, dict[str, bytes]] = {kind: {} for kind in KINDS[1:]}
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
            if "course" in row:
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
        for text in entries[kind]:
            entry = _unpack(kind[0], text)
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
            {**row, "kind": "mark"} if is_sight(row) and not _readable([row]) else row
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


def _unpack(kind: str, text: bytes) -> Data:
    """An entry's columns. An angle given in decimal degrees is rounded back to its own digits."""
    entry = unpack(kind, text)
    for key, value in entry.items():
        if isinstance(value, float) and abs(value * 60_000 - round(value * 60_000)) > 1e-6:
            entry[key] = round(value, 8) if abs(value - round(value, 8)) < 1e-12 else value
    return entry


def _readable(rows: list[Data]) -> bool:
    try:
        return not rows or bool(read_sight_text(sight_text(rows)))
    except InputError:
        return False
