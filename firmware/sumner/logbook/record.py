"""Entries as short text. Angles are degrees and minutes, so that no float has to hold them."""

from sumner import const
from sumner.errors import InputError
from sumner.logbook.journal import DRS, FIXES, LEGS, NOTES, SIGHTS
from sumner.nav.notation import number
from sumner.sky.instant import DAY_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

    from sumner.hints import Instant

# fmt: off
_FIELDS = {
    SIGHTS: ("body", "hs", "limb", "ic", "eye", "temp", "pressure", "horizon", "sigma", "use",
             "kind", "ho", "shore", "value", "mark_lat", "mark_lon", "note"),
    LEGS: ("course", "speed", "steered", "knots", "log", "repeats", "compass", "deviation",
           "variation", "model", "leeway", "set", "drift", "anchored", "new_count"),
    DRS: ("lat", "lon"),
    FIXES: ("lat", "lon", "major_nm", "minor_nm", "bearing", "count", "mark_lat", "mark_lon"),
    NOTES: ("note",),
}
# fmt: on
_WORDS = ("body", "limb", "horizon", "kind", "note", "repeats")
_ANGLES = ("hs", "ho", "value", "lat", "lon", "mark_lat", "mark_lon")
# About the years 1 and 9999.
_FIRST_DAY = const(-730000)
_LAST_DAY = const(2900000)
_LARGEST = const(1e6)
_MOST_PLACES = const(6)
_LONGEST_BYTES = const(1000)


def pack(kind: str, columns: "Mapping[str, Any]", old: bytes = b"") -> bytes:
    """Columns that still have their value in the `old` text keep its digits."""
    day, ms = columns["time"]
    if not (_FIRST_DAY < day < _LAST_DAY and 0 <= ms < DAY_MS):
        raise InputError("there is no such time")
    cells = [b"%d|%d" % (day, ms)]
    for name, cell in zip(_FIELDS[kind], old.split(b"|")[2:] + [b""] * len(_FIELDS[kind])):
        value = columns.get(name)
        if value is None:
            cell = b""
        elif name in _WORDS:
            cell = value.encode().replace(b"%", b"%25").replace(b"|", b"%7C").replace(b"\n", b"%0A")
        elif name == "use":
            cell = b"y" if value else b"n"
        elif not -_LARGEST < value < _LARGEST:
            raise InputError("%s cannot be %s" % (name, value))
        elif not cell or _value(name, cell) != value:
            cell = _figure(name, value)
        cells.append(cell)
    text = b"|".join(cells).rstrip(b"|")
    if len(text) > _LONGEST_BYTES:
        raise InputError("a note or a name is too long: an entry holds %d bytes" % _LONGEST_BYTES)
    return text


def unpack(kind: str, text: bytes) -> "Any":
    """The entry's columns. `logbook.hints` and `SightColumns` give those of each kind."""
    cells = text.split(b"|")
    columns: "dict[str, Any]" = {"time": (int(cells[0]), int(cells[1]))}
    for name, cell in zip(_FIELDS[kind], cells[2:]):
        if cell:
            columns[name] = _value(name, cell)
    return columns


def time_of(text: bytes) -> "Instant":
    cells = text.split(b"|", 2)
    return int(cells[0]), int(cells[1])


def _figure(name: str, value: float) -> bytes:
    """The fewest digits that give the value back, as near as this board's floats can tell."""
    size = abs(value)
    for places in range(_MOST_PLACES + 1):
        if name in _ANGLES:
            cell = b"%d " % int(size) + number(size % 1 * 60, places).encode()
        else:
            cell = number(size, places).encode()
        if size + abs(_value(name, cell) - size) / 3 == size:
            break
    return b"-" + cell if value < 0 else cell


def _value(name: str, cell: bytes) -> "Any":
    if name in _WORDS:
        if cell.find(b"%") >= 0:
            cell = cell.replace(b"%0A", b"\n").replace(b"%7C", b"|").replace(b"%25", b"%")
        return cell.decode()
    if name in _ANGLES:
        whole, minutes = cell.split(b" ")
        size = abs(int(whole)) + float(minutes) / 60
        return -size if cell[0] == ord("-") else size  # the degrees may be -0
    return cell == b"y" if name == "use" else float(cell)
