"""One header's columns: which cell of a record belongs to which field."""

import re

from sumner.errors import InputError
from sumner_host.files.findings import Findings
from sumner_host.files.headers import ANGLES, Column, nearest_name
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
_NUMERIC = (*ANGLES, "ic", "eye", "temp", "pressure", "speed", "watch_error", "shore", "value")


class Layout:
    def __init__(self, columns: list[Column], line: int, findings: Findings) -> None:
        self.columns, self.line, self._findings = columns, line, findings
        self.places: dict[str, list[int]] = {}
        self._above = [""] * len(columns)
        for index, column in enumerate(columns):
            if column.fault:
                findings.refuse(line, column.fault)
            if column.field:
                self.places.setdefault(column.field, []).append(index)
        for field in list(self.places):
            self._settle(field)
        for column in columns:
            if column.title and not column.field:
                nearest = nearest_name(column.title)
                hint = f"; is it {nearest}?" if nearest and nearest not in self.places else ""
                message = f"column {quoted(column.title)} is not understood, and is not used{hint}"
                findings.warn(line, "unknown_column", message)
        self._check_whole()

    def column(self, field: str) -> Column:
        return self.columns[self.places[field][0]]

    def take_units(self, cells: list[str]) -> bool:
        """Takes a row of units under the header, if that is what these cells are."""
        given = [
            pair for pair in zip(self.columns, cells, strict=False) if pair[0].field and pair[1]
        ]
        if any(re.match(r"\W*[0-9]", cell) for _, cell in given):
            return False
        known = [Column(column.title).take_unit(cell) for column, cell in given]
        if sum(known) * 2 <= len(known):
            return False
        for column, cell in given:
            if not column.take_unit(cell) and column.field in (*_NUMERIC, "time", "course"):
                cause = f"the unit {quoted(cell)} of column {quoted(column.title)} is not known"
                self._findings.refuse(self.line + 1, cause)
        return True

    def texts(self, cells: list[str], line: int) -> dict[str, str]:
        """Each field that is not empty, with ditto marks and values in several columns resolved."""
        cells = cells + [""] * (len(self.columns) - len(cells))
        for index, column in enumerate(self.columns):
            value = tidy(cells[index]) if len(cells[index]) < 12 else cells[index].strip()
            if value in BLANKS:
                cells[index] = ""
            elif not column.field:
                if not column.title:
                    message = f"column {index + 1} has no name, and is not used"
                    self._findings.warn(line, "unknown_column", message)
            elif value in DITTOS and column.field == "date" and not column.part:
                cells[index] = ""  # an empty date repeats too, and is watched at midnight
            elif value in DITTOS:
                cells[index] = self._above[index]
                if not cells[index] and column.field not in ("limb", "note"):
                    raise InputError(f"{quoted(column.title)} has a ditto mark under nothing")
            self._above[index] = cells[index] or self._above[index]
        texts = {}
        for field, places in self.places.items():
            parts = [cells[index] for index in places]
            if any(parts):
                texts[field] = parts[0] if len(parts) == 1 else self._join(field, parts)
        return texts

    def split_number(self, cells: list[str], usual: set[tuple[int, str]]) -> str | None:
        """Two cells that look like one number parted at its decimal comma.

        `usual` holds what rows of the right length have in each column.
        """
        pointed = any(re.search(r"[0-9]\.[0-9]", cell) for cell in cells)
        for index, column in enumerate(self.columns[: len(cells) - 1]):
            left, right = cells[index : index + 2]
            if (
                column.field in (ANGLES if pointed or len(cells) < len(self.columns) else _NUMERIC)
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
        """Where several columns give one field, they are its parts or all but one must go."""
        places = self.places[field]
        parts = [self.columns[index].part for index in places]
        for spread in _SPREADS:
            if sorted(parts) == sorted(spread):
                self.places[field] = [places[parts.index(part)] for part in spread]
                return
        if field == "note" or parts in ([""], ["deg"], ["day"], ["hour"]):
            return
        whole = [index for index in places if self.columns[index].part in ("", "deg")]
        exact = [index for index in whole if self.columns[index].exact]
        if len(exact) == 1 and (field != "time" or len(whole) == 1) and "min" not in parts:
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
        observed = "ho" in self.places and self.column("ho").sense == "observed"
        if observed and "eye" in self.places and "hs" not in self.places:
            self._findings.refuse(
                self.line,
                f"{quoted(self.column('ho').title)} beside a height of eye may be the sextant's "
                "reading or the corrected altitude: name the column hs or ho",
            )
