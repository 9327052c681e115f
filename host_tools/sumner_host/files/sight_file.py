"""Reads a sight file into the rows that the operations take."""

import os

from sumner.errors import InputError
from sumner.hints import Data
from sumner.sky.instant import to_iso
from sumner_host.files.decoding import decode, read_bytes
from sumner_host.files.findings import Findings
from sumner_host.files.legs import check_legs
from sumner_host.files.rows import LINES, RowReader
from sumner_host.files.table import Table
from sumner_host.files.timeline import Timeline, read_time, to_utc
from sumner_host.files.times import WrittenTime


class SightFile:
    """A row has its `line`, its `time` in UTC, and whatever differs from a sight's defaults."""

    def __init__(self, rows: list[Data], warnings: list[Data]) -> None:
        self.rows, self.warnings = rows, warnings


def read_sight_file(
    path: str | os.PathLike[str], date_order: str | None = None, encoding: str | None = None
) -> SightFile:
    """Raises one InputError that names every bad line."""
    text, guessed = decode(read_bytes(path), encoding)
    if text.lstrip().startswith("<"):
        if "<OpenCPNCelestialNavigation" in text:
            raise InputError(
                f"{path} is OpenCPN's: make a sight file of it with "
                "`sumner import Sights.xml -o sights.csv`"
            )
        raise InputError(f"{path} is XML or HTML: save the sights as CSV")
    if not text.strip():
        raise InputError(f"{path} is empty")
    return read_sight_text(text, date_order, guessed)


def read_sight_text(
    text: str, date_order: str | None = None, guessed: str | None = None
) -> SightFile:
    """`guessed` names the code page that the text was decoded from, if that was a guess."""
    findings = Findings()
    lines = [(*entry, _written(entry[0], entry[2], findings)) for entry in Table(text, findings)]
    timeline = Timeline(
        [time.date for *_, time in lines if time and time.date], date_order, findings
    )
    rows, reader = [], None
    for line, layout, texts, time in lines:
        if not reader or reader.layout is not layout:
            reader = RowReader(layout, findings)
        row = None if "heading" in texts else reader.read(line, texts)
        try:
            when = _instant(line, texts, time, timeline, reader)
        except InputError as error:
            findings.refuse(line, error)
            timeline.lose()
            continue
        if row is not None and when and time:
            rows.append({"line": line, "time": when, **row})
            _doubt(rows[-1], time, guessed, findings)
    check_legs(rows, findings)
    _find_repeats(rows, findings)
    findings.raise_faults()
    if not rows:
        raise InputError("there are no rows under the header")
    return SightFile(rows, findings.warnings())


def _written(line: int, texts: dict[str, str], findings: Findings) -> WrittenTime | None:
    try:
        return WrittenTime(texts["heading"], True) if "heading" in texts else read_time(texts)
    except InputError as error:
        if "heading" in texts:
            findings.warn(line, "skipped_line", "is not a row of the table, and is not used")
        else:
            findings.refuse(line, error)
        return None


def _instant(
    line: int,
    texts: dict[str, str],
    time: WrittenTime | None,
    timeline: Timeline,
    reader: RowReader,
) -> str | None:
    layout = reader.layout
    if "heading" in texts:
        timeline.heading(line, texts["heading"], time.date if time else None, layout)
    elif not time:
        timeline.lose()
    elif local := timeline.local(line, time, layout):
        return to_iso(to_utc(local, time, layout, reader.settings, "zone" in texts))
    return None


def _doubt(row: Data, time: WrittenTime, guessed: str | None, findings: Findings) -> None:
    if not time.has_seconds and ("hs" in row or "ho" in row):
        message = (
            "the time has no seconds (a spreadsheet may have cut them); 4 s is 1' of longitude"
        )
        findings.warn(row["line"], "no_seconds", message)
    text = row.get("note", "") + (row.get("body", "") if row.get("kind") in LINES else "")
    if guessed and not text.replace("°", "").isascii():
        message = f"the text is read as {guessed}; if its letters look wrong, give --encoding"
        findings.warn(row["line"], "assumed", message)


def _find_repeats(rows: list[Data], findings: Findings) -> None:
    """Warns of a row pasted twice, which would count as a second sight that agrees."""
    seen = set()
    for row in rows:
        sight = tuple(row.get(key) for key in ("time", "kind", "body", "limb", "hs", "ho", "value"))
        if any(sight[4:]) and row.get("use") is not False:
            if sight in seen:
                findings.warn(
                    row["line"], "duplicate", "repeats an earlier sight, which counts twice"
                )
            seen.add(sight)
