"""Turns one line's cells into a row for the operations, and checks that they are consistent."""

import re

from sumner import settings
from sumner.errors import InputError
from sumner.hints import Data
from sumner.nav import corrections
from sumner.nav.sight import Sight
from sumner.sky.spelling import find_body
from sumner_host.files.angles import split_position
from sumner_host.files.findings import Findings
from sumner_host.files.layout import Layout
from sumner_host.files.text import printable, quoted, value_of
from sumner_host.files.values import read_value, split_limb

# A stated accuracy belongs to its own row. The other conditions repeat from the row above.
CONDITIONS = tuple(each.name for each in settings.CONDITIONS if each is not settings.SIGMA)
REPEATING = ("zone", "watch_error", *CONDITIONS)
LINES = ("bearing", "range", "latitude", "longitude")
_MOST_SUGGESTIONS = 50  # the nearest name takes milliseconds to find
_USUAL_MMHG = 700, 800  # a pressure between these may be in millimetres of mercury
# Words for a speed of nothing, and whether she is then held against the current.
_STOPS = {"stopped": False, "hoveto": False, "anchored": True, "atanchor": True, "moored": True}
_OBSERVED = ("limb", "hs", "ho", "value", "mark_lat", "mark_lon")


class RowReader:
    """Reads the lines under one header. `settings` holds what repeats from the rows above."""

    def __init__(self, layout: Layout, findings: Findings) -> None:
        self.layout, self._findings = layout, findings
        self.settings: Data = {}
        self._spoilt: set[str] = set()  # the fields whose latest cell had a fault
        self._bodies: dict[str, str | InputError] = {}
        self._unknown = 0

    def read(self, line: int, texts: dict[str, str]) -> Data | None:
        """The row without its time, or None if the line has a fault."""
        faults = len(self._findings.faults)
        measures = texts.keys() & {"bearing", "range"}
        row: Data = {"kind": min(measures)} if measures and "mark_lat" in texts else {}
        for field in sorted(texts.keys() - {"time", "date"}, key=self._turn):
            try:
                self._read_field(row, field, texts[field], line)
                self._spoilt.discard(field)
            except InputError as error:
                self._findings.refuse(line, error)
                self._spoilt.add(field)
        if "horizon" in row:
            self.settings.pop("shore", None)
        self.settings.update((field, row.pop(field)) for field in REPEATING if field in row)
        if len(self._findings.faults) > faults:
            return None
        try:
            self._complete(row)
        except InputError as error:
            self._findings.refuse(line, error)
            return None
        self._doubt(line, row, texts)
        return {key: value for key, value in row.items() if value != getattr(Sight, key, None)}

    def _turn(self, field: str) -> tuple[bool, bool, int]:
        """Fields are read from left to right, after the kind and the limb, which govern them."""
        return field != "kind", field != "limb", self.layout.places[field][0]

    def _read_field(self, row: Data, field: str, text: str, line: int) -> None:
        column = self.layout.column(field)
        kind = row.get("kind")
        if field == "dr":
            for name, part in zip(("dr_lat", "dr_lon"), split_position(text), strict=True):
                row[name] = read_value(name, part, column)
        elif field in ("bearing", "range") and field != kind:
            message = f"the {field} is not used: it needs a row of its own, with a landmark"
            self._findings.warn(line, "unknown_column", message)
        elif field in ("value", kind) or (field == "hs" and kind in LINES):
            if "kind" in self._spoilt and "kind" not in row:
                return
            if kind not in LINES:
                raise InputError(f"{quoted(column.title)} needs a kind: {', '.join(LINES)}")
            if "value" in row:
                raise InputError(f"a {kind} has its figure in two columns")
            row["value"] = read_value(kind, text, column)
        elif field == "body" and kind not in LINES:
            name, limb = split_limb(text)
            if limb and row.setdefault("limb", limb) != limb:
                raise InputError(f"{quoted(text)} contradicts the limb {row['limb']}")
            if name.lower() not in ("dr", "d.r.", "ep"):
                row["body"] = self._body(name)
        elif field == "speed" and (word := re.sub("[- ]", "", value_of(text))) in _STOPS:
            row.update({"speed": 0.0, "anchored": True} if _STOPS[word] else {"speed": 0.0})
        elif field == "log" and (new := re.fullmatch(r"(.+?) ?\(?(new|reset)\)?", value_of(text))):
            row.update(log=read_value(field, new[1], column), new_count=True)
        elif (value := read_value(field, text, column)) is not None or field == "eye":
            row[field] = value

    def _body(self, name: str) -> str:
        if name not in self._bodies:
            try:
                self._bodies[name] = find_body(name, suggest=self._unknown < _MOST_SUGGESTIONS)
            except InputError as error:
                self._bodies[name] = error
                self._unknown += 1
        body = self._bodies[name]
        if isinstance(body, InputError):
            raise InputError(printable(str(body)))
        return body

    def _complete(self, row: Data) -> None:
        for pair in [("dr_lat", "dr_lon"), ("mark_lat", "mark_lon")]:
            if (pair[0] in row) != (pair[1] in row):
                raise InputError(f"{pair[0]} and {pair[1]} go together, and one is missing")
        kind = row.get("kind", "altitude")
        if kind == "dr" or (kind == "altitude" and "body" not in row):
            if stray := [field for field in ("hs", "ho", "value", "body") if field in row]:
                raise InputError(
                    f"there is a {stray[0]} but the kind is dr"
                    if kind == "dr"
                    else f"there is an altitude ({stray[0]}) but no body"
                )
            for field in ("kind", "use", "sigma", *_OBSERVED):
                row.pop(field, None)
            return
        row.update((field, self.settings[field]) for field in CONDITIONS if field in self.settings)
        if row.get("horizon") == "shore":
            row["horizon"] = "sea"
            if not row.get("shore") and "shore" not in self._spoilt:
                raise InputError("a shore horizon needs its distance in a shore column")
        if kind in LINES:
            _check_line(row, kind)
        elif "mark_lat" in row:
            raise InputError("a landmark's position needs the kind bearing or range")
        elif kind == "lunar":
            _check_lunar(row)
        elif kind == "altitude":
            _check_altitude(row, self._spoilt)

    def _doubt(self, line: int, row: Data, texts: dict[str, str]) -> None:
        if row.get("kind") == "mark":
            self._findings.warn(line, "unfinished", "is only a marked time, and is not used")
        ic, pressure = texts.get("ic", "on").lower(), texts.get("pressure", "")
        if "on" not in ic and "off" not in ic and self.layout.column("ic").sense and row.get("ic"):
            message = "an index error is taken as on the arc when positive, and subtracted"
            self._findings.warn(line, "assumed", message)
        bare = pressure[-1:].isdigit() and not self.layout.column("pressure").unit
        if bare and _USUAL_MMHG[0] < self.settings["pressure"] < _USUAL_MMHG[1]:
            message = "the pressure is read as hPa; if it is millimetres, write 760 mmHg"
            self._findings.warn(line, "assumed", message)


def _check_line(row: Data, kind: str) -> None:
    if "value" not in row:
        raise InputError(f"a {kind} needs its figure in the value column")
    if stray := [field for field in ("limb", "ho") if field in row]:
        raise InputError(f"a {kind} has no {stray[0]}")
    if kind in ("bearing", "range") and "mark_lat" not in row:
        raise InputError(f"a {kind} needs the landmark's position in mark_lat and mark_lon")


def _check_lunar(row: Data) -> None:
    if row.get("body", "Moon") == "Moon":
        raise InputError("a lunar's body is the one whose distance from the Moon was measured")
    if "hs" not in row or "ho" in row:
        raise InputError("a lunar needs the measured distance in hs, and no ho")
    if row.get("limb") not in ("near", "far"):
        raise InputError("a lunar needs the Moon's limb: near or far")
    if not 0 < row["hs"] < 180:
        raise InputError("a lunar distance must lie between 0° and 180°")


def _check_altitude(row: Data, spoilt: set[str]) -> None:
    if "hs" in row and "ho" in row:
        raise InputError("there is both an hs and an ho: keep one")
    if "hs" not in row and "ho" not in row:
        raise InputError(f"{row['body']} has no altitude in hs or ho")
    if row.get("limb") in ("near", "far"):
        raise InputError(f"the limb {row['limb']} needs the kind lunar")
    if not spoilt & {"eye", "horizon"}:
        columns = {key: value for key, value in row.items() if hasattr(Sight, key)}
        corrections.check(Sight((0, 0), **columns))
