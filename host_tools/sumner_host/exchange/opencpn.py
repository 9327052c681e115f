"""Reads the Sights.xml of OpenCPN's celestial navigation plugin."""

import os
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from sumner.errors import InputError
from sumner.hints import Data
from sumner.nav import notation
from sumner.sky.instant import add_seconds, to_iso
from sumner.sky.spelling import find_body
from sumner_host.files.decoding import read_bytes
from sumner_host.files.findings import Findings
from sumner_host.files.sight_file import SightFile, read_sight_text
from sumner_host.files.table import MAX_ROWS
from sumner_host.files.text import quoted, split_number, value_of
from sumner_host.files.times import parse_time
from sumner_host.files.writer import sight_text

ROOT = "OpenCPNCelestialNavigation"
_LIMBS = ("lower", "centre", "upper")
# These attributes affect only the plugin's own display, so they are skipped without a warning.
_DISPLAY = {"ColourName", "Colour", "Transparency", "DRBoatPosition", "DRMagneticAzimuth"}


def read_opencpn(path: str | os.PathLike[str], use_hidden: bool = False) -> SightFile:
    """The rows, and a warning for everything that could not be carried over."""
    elements = _elements(read_bytes(path))
    findings = Findings()
    clock = 0.0
    for line, element in elements:
        if element.tag == "ClockError":
            try:
                clock = _Attributes(element).number("Seconds", 0, limit=86_400)
            except InputError as error:
                raise InputError(f"line {line}: the clock error's {error}") from None
        elif element.tag != "Sight":
            findings.warn(line, "not_imported", f"<{quoted(element.tag)[1:-1]}> is not imported")
    rows = []
    for line, element in elements:
        if element.tag == "Sight":
            sight = _Attributes(element)
            try:
                found = _checked(_rows(sight, clock, use_hidden))
            except InputError as error:
                findings.warn(line, "not_imported", f"this sight is not imported: {error}")
                continue
            rows += [{**row, "line": line} for row in found]
            for code, message in sight.losses():
                findings.warn(line, code, message)
    if not rows:
        causes = [warning["message"] for warning in findings.warnings()]
        raise InputError("\n".join(["there are no sights to import", *causes]))
    return SightFile(rows, findings.warnings())


def _elements(content: bytes) -> list[tuple[int, Element]]:
    """Every element under the root, with its line. A DTD is refused, so no entity is expanded."""

    class Builder:
        def start(self, tag: str, attributes: dict[str, str]) -> None:
            if not elements and tag != ROOT:
                raise InputError(f"this is not OpenCPN's Sights.xml: it starts with {quoted(tag)}")
            if len(elements) > MAX_ROWS:
                raise InputError(f"the file has more than the limit of {MAX_ROWS} sights")
            elements.append((parser.parser.CurrentLineNumber, Element(tag, attributes)))

    elements: list[tuple[int, Element]] = []
    parser = DefusedXMLParser(target=Builder(), forbid_dtd=True)
    try:
        parser.feed(content)
        parser.close()
    except DefusedXmlException:
        raise InputError("the file declares a DTD or entities, as Sights.xml never does") from None
    except ParseError as error:
        cause = str(error).partition(":")[0]
        raise InputError(f"line {error.position[0]}: this is not sound XML: {cause}") from None
    except (LookupError, ValueError):
        raise InputError("line 1: the file declares an encoding that cannot be read") from None
    return elements[1:]


class _Attributes:
    """An element's attributes. Each is taken once, so that those left over can be reported."""

    def __init__(self, element: Element) -> None:
        self.left = {key: text for key, text in element.attrib.items() if key not in _DISPLAY}
        self.notes: list[tuple[str, str]] = []

    def text(self, name: str) -> str:
        if not self.left.get(name, "").strip():
            raise InputError(f"{name} is missing")
        return self.left.pop(name)

    def number(self, name: str, default: float | None = None, limit: float = 1e6) -> float:
        if default is not None and not self.left.get(name):
            return default
        text = self.text(name)
        number = split_number(value_of(text))
        if not number or number[1] or abs(number[0]) > limit:
            raise InputError(f"{name} {quoted(text)} is not a possible number")
        return number[0]

    def choice(self, name: str, choices: tuple[str, ...]) -> str:
        index = self.number(name, 0)
        if index not in range(len(choices)):
            raise InputError(f"{name} {index:g} is not known")
        return choices[int(index)]

    def losses(self) -> list[tuple[str, str]]:
        unread = [name for name, text in self.left.items() if text.strip("0.,")]
        return self.notes + [
            ("not_carried", f"{quoted(name)} is not carried over") for name in unread
        ]


def _rows(sight: _Attributes, clock: float, use_hidden: bool) -> list[Data]:
    """One row, or for a lunar also one for each altitude measured with it."""
    kind = sight.choice("Type", ("altitude", "azimuth", "lunar"))
    if kind == "azimuth":
        raise InputError("Sumner's fix takes no azimuth of a body")
    when = parse_time(f"{sight.text('Date')} {sight.text('Time')}")
    body = find_body(sight.text("Body"))
    shared = {"time": to_iso(add_seconds(when, clock)), **_conditions(sight)}
    if not sight.number("Visible", 1) and not use_hidden:
        shared["use"] = False
        sight.notes.append(("hidden", "hidden in OpenCPN, so use is no; --all would use it"))
    row: Data = {**shared, "body": body, "hs": sight.number("Measurement")}
    if sigma := sight.number("MeasurementCertainty", 0):
        row["sigma"] = sigma
    dr = sight.number("DRLat", 0), sight.number("DRLon", 0)
    if any(dr):  # 0, 0 is the plugin's way of giving none
        row["dr_lat"], row["dr_lon"] = dr
    _note_shift(sight, row)
    if kind == "altitude":
        return [{**row, "limb": _limb(sight, "BodyLimb", body)}]
    rows = []
    for name, which in (("Moon", "LunarMoon"), (body, "LunarBody")):
        limb = _limb(sight, which + "Limb", name)
        if altitude := sight.number(which + "Altitude", 0):
            rows.append({**shared, "body": name, "limb": limb, "hs": altitude})
    return [*rows, {**row, "kind": "lunar", "limb": sight.choice("BodyLimb", ("near", "far"))}]


def _conditions(sight: _Attributes) -> Data:
    """A missing attribute takes the plugin's default, which need not be Sumner's."""
    conditions: Data = {
        "ic": -sight.number("IndexError", 0),
        "eye": sight.number("EyeHeight", 2),
        "temp": sight.number("Temperature", 10),
        "pressure": sight.number("Pressure", 1010),
    }
    short, distance = sight.number("DipShort", 0), sight.number("DipShortDistance", 0)
    if sight.number("ArtificialHorizon", 0):
        conditions["horizon"] = "artificial"
    elif short:
        if not distance:
            raise InputError("DipShort has no distance")
        conditions["shore"] = distance
    return conditions


def _limb(sight: _Attributes, name: str, body: str) -> str | None:
    """None for a star or a planet. The plugin stores the lower limb for those, and ignores it."""
    limb = sight.choice(name, _LIMBS)
    return limb if body in ("Sun", "Moon") else None


def _note_shift(sight: _Attributes, row: Data) -> None:
    miles, bearing = sight.number("ShiftNm", 0), sight.number("ShiftBearing", 0)
    north = "magnetic" if sight.number("MagneticShiftBearing", 0) else "true"
    if miles:
        way = f"{notation.number(miles)} nm {notation.bearing(bearing)} {north}"
        row["note"] = f"shifted {way} in OpenCPN"
        message = f"the shift of {way} is only noted: give the course and speed instead"
        sight.notes.append(("not_carried", message))


def _checked(rows: list[Data]) -> list[Data]:
    """The rows, written as a sight file and read back, to be sure that the file will read."""
    try:
        return read_sight_text(sight_text(rows)).rows
    except InputError as error:
        causes = [line.partition(": ")[2] for line in str(error).splitlines()]
        raise InputError("; ".join(dict.fromkeys(causes))) from None
