"""Finds the header and the rows among a file's titles, comments, headings and footers."""

import re
from collections.abc import Iterator
from itertools import islice

from sumner.errors import InputError
from sumner_host.files.findings import Findings
from sumner_host.files.headers import Column, read_header, with_units
from sumner_host.files.layout import Layout
from sumner_host.files.legs import unused_columns
from sumner_host.files.records import LINE_END, SEPARATORS, records
from sumner_host.files.text import quoted, tidy

VERSION = 1
MARKER = "# Sumner sight file, version"
MAX_ROWS = 20_000
MAX_LINES = 5 * MAX_ROWS
MAX_COLUMNS = 200
MAX_CELLS = 16_384  # a spreadsheet may pad its rows out to its own width
MAX_HEADERS = 100
MAX_TITLE_LINES = 200
_LONGEST_HEADING = 1000  # characters

_CLOCK = r"[0-9]:[0-9][0-9]"
_FOOTERS = r"(totals?|sum|count|average|mean|end|page|generated|exported|printed|source)\b"

Record = tuple[int, list[str]]


class Table:
    """Iterating gives each row's line, layout and texts; a heading gives only its `heading`."""

    def __init__(self, text: str, findings: Findings) -> None:
        self._findings = findings
        if max(text.count("\n"), text.count("\r")) > MAX_LINES:
            raise InputError(f"the file has more than the limit of {MAX_ROWS} rows")
        top = re.split(LINE_END, text, maxsplit=MAX_TITLE_LINES)[:MAX_TITLE_LINES]
        self._marked = _check_version(top)
        self._start, self._separator, self._columns = _find_header(top)
        for line, title in enumerate(top[: self._start - 1], 1):
            self._check_title(line, title)
        below = "".join(re.split(LINE_END, text, maxsplit=self._start)[self._start :])
        found = records(below, self._separator)
        filled = ((self._start + line, cells) for line, cells in found if _is_filled(cells))
        self._records = list(islice(filled, MAX_ROWS + 1))
        if len(self._records) > MAX_ROWS:
            raise InputError(f"the file has more than the limit of {MAX_ROWS} rows")
        for line, cells in self._records:
            if len(cells) > MAX_CELLS:
                raise InputError(f"line {line}: there are more than {MAX_COLUMNS} columns")

    def __iter__(self) -> Iterator[tuple[int, Layout, dict[str, str]]]:
        columns, start, sections = self._columns, self._start, 0
        rows: list[Record] = []
        for line, cells in self._records:
            if _is_comment(cells[0]):
                if len(cells) == len(columns) and columns[0].field not in ("time", "date"):
                    message = "starts with #, so it is taken as a comment and is not used"
                    self._findings.warn(line, "skipped_line", message)
                continue
            header = None if _has_figures(cells) else read_header(cells[:MAX_COLUMNS])
            if not header:
                rows.append((line, cells))
            elif [column.key for column in header] != [column.key for column in columns]:
                yield from self._section(columns, start, rows)
                columns, start, rows, sections = header, line, [], sections + 1
                if sections > MAX_HEADERS:
                    raise InputError(
                        f"line {line}: the header changes more than {MAX_HEADERS} times"
                    )
        yield from self._section(columns, start, rows)

    def _section(
        self, columns: list[Column], start: int, rows: list[Record]
    ) -> Iterator[tuple[int, Layout, dict[str, str]]]:
        faults = len(self._findings.faults)
        if rows and not _has_figures(rows[0][1]) and (merged := with_units(columns, rows[0][1])):
            columns, rows = merged, [row for row in rows if row[1] != rows[0][1]]
        # In a file that Sumner wrote, every column means what Sumner means by it.
        unused = {} if self._marked else unused_columns(columns, [cells for _, cells in rows])
        layout = Layout(columns, start, self._findings, unused)
        if len(self._findings.faults) > faults:
            return
        whole = [cells for _, cells in rows if len(cells) == len(columns)]
        usual = {pair for cells in whole for pair in enumerate(cells)}
        padded = any(not cells[-1] for cells in whole)
        for line, cells in rows:
            try:
                if heading := self._heading(layout, cells):
                    yield line, layout, {"heading": heading}
                    continue
                self._check_cells(layout, cells, usual)
                if padded and len(cells) < len(columns) and cells[-1]:
                    message = "has fewer cells than the other rows: is each in its column?"
                    self._findings.warn(line, "short_row", message)
                yield line, layout, layout.texts(cells, line)
            except InputError as error:
                self._findings.refuse(line, error)

    def _heading(self, layout: Layout, cells: list[str]) -> str | None:
        """The text of a line that is plainly no row of the table."""
        filled = [cell for cell in cells if cell.strip()]
        text = " ".join(filled)
        if len(text) > _LONGEST_HEADING:
            return None
        value = tidy(text)
        if not re.search("[0-9]", value):
            return text
        timed = cells[layout.places["time"][0] :][:1]
        if re.match(_FOOTERS, value) and (timed == filled[:1] or not any(timed)):
            return text
        if len(cells) == 1 and re.search(r"[0-9].*[,;\t|].*[,;\t|]", text):
            raise InputError(f"this row is not separated by {self._separator!r} as the header is")
        if len(filled) > 1 or re.search(_CLOCK, value) and value[:1].isdigit():
            return None
        column = layout.columns[: cells.index(filled[0]) + 1][-1]
        if column.field in ("time", "date", "note", "") or (cells[0] and " " in value):
            return text
        return None

    def _check_cells(self, layout: Layout, cells: list[str], usual: set[tuple[int, str]]) -> None:
        width = len(layout.columns)
        for cell in cells:
            if not self._marked and re.search(rf"[\r\n].*{_CLOCK}.*[,;\t|]", cell[:2000]):
                raise InputError("a quotation mark here is not closed, and takes in the next rows")
        if len(cells) == width:
            return
        if self._separator == "  ":
            raise InputError("columns lined up with spaces need - in each empty cell")
        if self._separator == "," and (number := layout.split_number(cells, usual)):
            raise InputError(
                f"{quoted(number)} seems to be one number, split at its decimal comma: "
                "use a decimal point, or semicolons between the columns"
            )
        if extra := next((cell for cell in cells[width:] if cell.strip()), None):
            raise InputError(
                f"{quoted(extra)} lies beyond the header's {width} columns: "
                "put quotes round a cell that holds a separator"
            )

    def _check_title(self, line: int, title: str) -> None:
        """A line above the header is skipped, unless it looks like data that would be lost."""
        value = tidy(title[:200])
        if value.startswith(("#", '"#')):
            return
        if re.match(rf'"?[0-9].*{_CLOCK}.*[,;|].*[,;|].*[0-9]', value):
            self._findings.refuse(line, "this row stands above the header")
            return
        for name in re.findall(r"([a-z][a-z _]*)[:=,;| ]+[-+]?[0-9]", value):
            if Column(name).field not in ("", "date", "time", "body", "note", "kind", "use"):
                message = f"{quoted(title)} is above the header, and is not used: give it a column"
                self._findings.warn(line, "skipped_line", message)
                return


def _find_header(lines: list[str]) -> tuple[int, str, list[Column]]:
    """The header's line, the separator and the columns."""
    separators: tuple[str, ...] = SEPARATORS
    found = None
    for line, text in enumerate(lines, 1):
        if text[:5].lower().lstrip('"').startswith("sep=") and (told := text.partition("=")[2][:1]):
            separators = (told, *SEPARATORS)
        elif len(text) < 100 * MAX_COLUMNS:
            for separator in (mark for mark in separators if mark in text):
                cells = next(records(text, separator))[1]
                if columns := read_header(cells[:MAX_COLUMNS]):
                    # A comment or a title may name columns too, so keep looking for a better line.
                    found = line, separator, columns
                    timed = any(column.field in ("time", "date") for column in columns)
                    if timed and not text.startswith("#") and not _has_figures(cells):
                        return found
                    break
            else:
                if found and text.strip()[:1].isdigit():
                    break
    if not found:
        raise InputError(
            "line 1: there is no header that names the columns, like time,body,limb,hs,ic,eye"
        )
    return found


def _check_version(lines: list[str]) -> bool:
    """Whether the file has Sumner's version line, which a spreadsheet may have split up."""
    for line, text in enumerate(lines, 1):
        if "sumner" in text[:12].lower():
            found = re.search(r"sumner sight file\W+version ([0-9]{1,9})", text[:100].lower())
            if found and int(found[1]) > VERSION:
                raise InputError(
                    f"line {line}: this sight file is version {found[1]}, and this Sumner reads "
                    f"only version {VERSION}: upgrade Sumner"
                )
            if found:
                return True
    return False


def _is_filled(cells: list[str]) -> bool:
    """Whether a record is more than a rule or empty cells."""
    return any(cell.strip(" \t\xa0\ufeff-=_:+") for cell in cells)


def _is_comment(cell: str) -> bool:
    """A spreadsheet's #VALUE! or ####### is not a comment: it marks a value that was lost."""
    marked = cell.lstrip("\ufeff").startswith(("#", "//"))
    return marked and not re.fullmatch(r"#[A-Z/0]+[!?]|#N/A|#{5,20}", cell)


def _has_figures(cells: list[str]) -> bool:
    return any(cell.lstrip(" +-")[:1].isdigit() for cell in cells)
