"""Entries as short text. Angles are degrees and minutes, so that no float has to hold them."""

from sumner.errors import InputError
from sumner.nav.notation import number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data, Instant

# fmt: off
_FIELDS = {
    "s": ("body", "hs", "limb", "ic", "eye", "temp", "pressure", "horizon", "sigma", "use", "kind",
          "ho", "shore", "value", "mark_lat", "mark_lon", "note"),
    "l": ("course", "speed"),
    "d": ("lat", "lon"),
    "f": ("lat", "lon", "major_nm", "minor_nm", "bearing", "count", "mark_lat", "mark_lon"),
    "n": ("note",),
}
# fmt: on
_WORDS = ("body", "limb", "horizon", "kind", "note")
_ANGLES = ("hs", "ho", "value", "lat", "lon", "mark_lat", "mark_lon")


def pack(kind: str, columns: "Data", old: bytes = b"") -> bytes:
    """Columns that still have their value in the `old` text keep its digits."""
    day, ms = columns["time"]
    if not (-730000 < day < 2900000 and 0 <= ms < 86400000):
        raise InputError("there is no such time")
    cells = [b"%d|%d" % (day, ms)]
    for name, cell in zip(_FIELDS[kind], old.split(b"|")[2:] + [b""] * 17):
        value = columns.get(name)
        if value is None:
            cell = b""
        elif name in _WORDS:
            cell = value.encode().replace(b"%", b"%25").replace(b"|", b"%7C").replace(b"\n", b"%0A")
        elif name == "use":
            cell = b"y" if value else b"n"
        elif not -1e6 < value < 1e6:
            raise InputError("%s cannot be %s" % (name, value))
        elif not cell or _value(name, cell) != value:
            size = abs(value)
            # The fewest digits that give the value back, as near as this board's floats can tell.
            for places in range(7):
                if name in _ANGLES:
                    cell = b"%d " % int(size) + number(size % 1 * 60, places).encode()
                else:
                    cell = number(size, places).encode()
                if size + abs(_value(name, cell) - size) / 3 == size:
                    break
            cell = b"-" + cell if value < 0 else cell
        cells.append(cell)
    text = b"|".join(cells).rstrip(b"|")
    if len(text) > 1000:
        raise InputError("a note or a name is too long: an entry holds 1000 bytes")
    return text


def unpack(kind: str, text: bytes) -> "Data":
    cells = text.split(b"|")
    columns: "Data" = {"time": (int(cells[0]), int(cells[1]))}
    for name, cell in zip(_FIELDS[kind], cells[2:]):
        if cell:
            columns[name] = _value(name, cell)
    return columns


def time_of(text: bytes) -> "Instant":
    cells = text.split(b"|", 2)
    return int(cells[0]), int(cells[1])


def _value(name: str, cell: bytes) -> "Any":
    if name in _WORDS:
        if cell.find(b"%") >= 0:
            cell = cell.replace(b"%0A", b"\n").replace(b"%7C", b"|").replace(b"%25", b"%")
        return cell.decode()
    if name in _ANGLES:
        whole, minutes = cell.split(b" ")
        size = abs(int(whole)) + float(minutes) / 60
        return -size if cell[0] == 45 else size  # a minus sign, which -0 30 needs
    return cell == b"y" if name == "use" else float(cell)
