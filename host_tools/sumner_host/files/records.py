"""Splits text into records and cells.

The csv module will not do: it takes a ditto mark for an opening quote, and swallows what follows.
"""

import re
from collections.abc import Iterator

SEPARATORS = (",", ";", "\t", "|", "  ")
LINE_END = r"\r\n|\r|\n"


def records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each record's first line number and its cells. Only quoted cells keep their outer spaces."""
    line_end = re.compile(LINE_END + r"|\Z")
    start, line = 0, 1
    while start < len(text):
        found = line_end.search(text, start)
        assert found
        raw, end, lines = text[start : found.start()], found.end(), 1
        if separator == "  ":
            cells = re.split(r"\s{2,}", raw.strip())
        elif '"' in raw and not raw.startswith("#"):
            cells, end = _quoted_record(text, start, separator)
            lines = len(re.findall(LINE_END, text[start:end]))
        else:
            cells = [cell.strip() for cell in raw.split(separator)]
        yield line, cells
        start, line = end, line + lines


def join_cells(cells: list[str]) -> str:
    """A comma-separated record, quoted so that no other separator can split a cell either."""
    return ",".join(
        '"' + cell.replace('"', '""') + '"'
        if cell != cell.strip() or re.search(r'[",;|\t\r\n]', cell)
        else cell
        for cell in cells
    )


def _quoted_record(text: str, start: int, separator: str) -> tuple[list[str], int]:
    mark = re.escape(separator)
    cell = re.compile(
        rf'(?: *"(?! *(?:[{mark}\r\n]|\Z))([^"]*(?:""[^"]*)*)" *|([^{mark}\r\n]*))'
        rf"({mark}|{LINE_END}|\Z)"
    )
    cells = []
    while True:
        found = cell.match(text, start)
        assert found
        cells.append(found[2].strip() if found[1] is None else found[1].replace('""', '"'))
        start = found.end()
        if found[3] != separator:
            return cells, start
