"""One header's columns: which cell of a record belongs to which field."""

import re
from collections.abc import Mapping

from sumner.errors import InputError
from sumner_host.files.findings import Findings
from sumner_host.files.headers import ANGLES, NUMERIC, Column, nearest_name
from sumner_host.files.text import BLANKS, DITTOS, quoted, tidy

_SPREADS = (
    ["deg", "min"],
    ["deg", "min", "sec"],
    ["deg", "side"],
    ["deg", "min", "side"],
    ["deg", "min", "sec", "side"],
    ["hour", "min", "sec"],
    ["year", "month", "day"],
)
_JOINS = {"time": ":", "date": "-"}
_OPTIONAL = ("kind", "limb", "shore", "sigma", "use", "note")  # these may be left empty


class Layout:
    def __init__(
        self,
        columns: list[Column],
        line: int,
        findings: Findings,
        unused: Mapping[Column, str] = {},
    ) -> None:
        """`unused` holds the columns that are to be passed over, each with the reason."""
        self.columns, self.line, self._findings = columns, line, findings
        self.places: dict[str, list[int]] = {}
        self._above = [""] * len(columns)
        for column, reason in unused.items():
            column.field = ""
            message = f"column {quoted(column.title)} is not used: {reason}"
            findings.warn(line, "unknown_column", message)
        for index, column in enumerate(columns):
            if column.fault:
                findings.refuse(line, column.fault)
            if column.field:
                self.places.setdefault(column.field, []).append(index)
        for field in list(self.places):
            self._settle(field)
        unknown = [it.title for it in columns if it.title and not it.field and it not in unused]
        for count, title in enumerate(unknown):
            nearest = nearest_name(title) if count < 10 else None
            hint = f"; is it {nearest}?" if nearest and nearest not in self.places else ""
            message = f"column {quoted(title)} is not understood, and is not used{hint}"
            findings.warn(line, "unknown_column", message)
        self._check_whole()

    def column(self, field: str) -> Column:
        return self.columns[self.places[field][0]]

    def texts(self, cells: list[str], line: int) -> dict[str, str]:
        """Each field that is not empty, with ditto marks and values in several columns resolved."""
        cells = cells + [""] * (len(self.columns) - len(cells))
        cells = [self._cell(index, cells[index], line) for index in range(len(self.columns))]
        texts = {}
        for field, places in self.places.items():
            parts = [cells[index] for index in places]
            if any(parts):
                texts[field] = parts[0] if len(parts) == 1 else self._join(field, parts)
        return texts

    def _cell(self, index: int, cell: str, line: int) -> str:
        column = self.columns[index]
        value = tidy(cell) if len(cell) < 12 else cell.strip()
        if value in BLANKS:
            cell = ""
        elif not column.field:
            if not column.title:
                self._unnamed(index, value, line)
        elif value in DITTOS and column.field == "date" and not column.part:
            cell = ""  # an empty date also repeats, and is checked for passing midnight
        elif value in DITTOS:
            cell = self._above[index]
            if not cell and column.field not in _OPTIONAL:
                raise InputError(f"{quoted(column.title)} has a ditto mark under nothing")
        elif cell[0] in "'=" and column.field not in ("note", "body"):
            # The two ways to stop a spreadsheet from making a formula or a date of a value.
            cell = re.sub(r"""^'(?=[-+0-9])|^="(.+)"$""", r"\1", cell)
        if cell or column.field in _OPTIONAL:
            self._above[index] = cell
        return cell

    def _unnamed(self, index: int, value: str, line: int) -> None:
        before = self.columns[index - 1]
        if index and before.field in ANGLES and re.fullmatch("[0-9.,' ]*[nsew]?", value):
            raise InputError(
                f"{quoted(value)} is in a column with no name, beside {quoted(before.title)}: "
                "if it is a part of that, name it min, N/S or E/W"
            )
        self._findings.warn(
            line, "unknown_column", f"column {index + 1} has no name, and is not used"
        )

    def split_number(self, cells: list[str], usual: set[tuple[int, str]]) -> str | None:
        """Finds two cells that look like one number, split at its decimal comma.

        `usual` holds what rows of the right length have in each column.
        """
        pointed = any(re.search(r"[0-9]\.[0-9]", cell) for cell in cells)
        if pointed and len(cells) < len(self.columns):
            return None
        for index, column in enumerate(self.columns[: len(cells) - 1]):
            left, right = cells[index : index + 2]
            if (
                column.field in (ANGLES if pointed or len(cells) < len(self.columns) else NUMERIC)
                and column.part in ("", "min")
                and re.fullmatch(r"[^.,]*[0-9]", left)
                and re.fullmatch(r"[0-9]+[^0-9]*", right)
                and (index + 1, right) not in usual
                and (right != "0" or len(cells) > len(self.columns))
            ):
                return f"{left},{right}"
        return None

    def _join(self, field: str, parts: list[str]) -> str:
        if field == "note":
            return "; ".join(filter(None, parts))
        if not all(parts):
            raise InputError(f"{field} is spread over {len(parts)} columns, and one is empty")
        if field == "date" and len(parts[0]) != 4:
            raise InputError(f"the year {quoted(parts[0])} needs all four digits")
        return _JOINS.get(field, " ").join(parts)

    def _settle(self, field: str) -> None:
        """Sorts out several columns for one field. Unless they are its parts, only one is used."""
        places = self.places[field]
        parts = [self.columns[index].part for index in places]
        if "min" in parts or "side" in parts:
            parts = [part or "deg" for part in parts]
        for spread in _SPREADS:
            if sorted(parts) == sorted(spread):
                self.places[field] = [places[parts.index(part)] for part in spread]
                return
        if field == "note" or parts in ([""], ["deg"], ["side"], ["day"], ["hour"]):
            return
        whole = [index for index in places if self.columns[index].part in ("", "deg")]
        exact = [index for index in whole if self.columns[index].exact]
        if (
            len(exact) == 1
            and (field != "time" or len(whole) == 1)
            and not {"min", "side"} & set(parts)
        ):
            self.places[field] = exact
            for index in set(places) - set(exact):
                self.columns[index].field = ""
            return
        titles = " and ".join(quoted(self.columns[index].title) for index in places[:4])
        cause = "each give the" if len(places) > 1 else "is only a part of the"
        self._findings.refuse(self.line, f"{titles} {cause} {field}: keep one column for it")

    def _check_whole(self) -> None:
        if "time" not in self.places:
            if "date" in self.places:
                self.places["time"] = self.places.pop("date")
            else:
                self._findings.refuse(self.line, "there is no time column")
        senses = {self.column(field).sense for field in ("time", "date") if field in self.places}
        if senses == {"utc", "local"}:
            self._findings.refuse(self.line, "of the date and the time, one is local and one UTC")
        observed = "ho" in self.places and self.column("ho").sense == "observed"
        if observed and "eye" in self.places and "hs" not in self.places:
            self._findings.refuse(
                self.line,
                f"{quoted(self.column('ho').title)} beside a height of eye may be the sextant's "
                "reading or the corrected altitude: name the column hs or ho",
            )
