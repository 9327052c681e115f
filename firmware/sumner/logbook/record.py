"""Entries as short text. Angles are degrees and minutes, so that no float has to hold them."""

from sumner.errors import InputError
from sumner.nav.notation import number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data, Instant


def _fields(kind: str) -> list[str]:
    """Each name follows its type: angle, number, text, or yes and no."""
    fields = (
        "tbody ahs tlimb nic neye ntemp npressure thorizon nsigma yuse tkind aho nshore avalue"
        " amark_lat amark_lon tnote,ncourse nspeed,alat alon,"
        "alat alon nmajor_nm nminor_nm nbearing ncount amark_lat amark_lon,tnote"
    )
    return fields.split(",")["sldfn".find(kind)].split()


def pack(kind: str, columns: "Data", old: bytes = b"") -> bytes:
    """Columns that still have their value in the `old` text keep its digits."""
    before = old.decode().split("|")[2:]
    day, ms = columns["time"]
    if not (-730000 < day < 2900000 and 0 <= ms < 86400000):
        raise InputError("there is no such time")
    cells = ["%d|%d" % (day, ms)]
    for field in _fields(kind):
        form, value = field[0], columns.get(field[1:])
        cell = before.pop(0) if before else ""
        if value is None:
            cell = ""
        elif form == "t":
            cell = value.replace("%", "%25").replace("|", "%7C").replace("\n", "%0A")
        elif form == "y":
            cell = "ny"[bool(value)]
        elif not -1e6 < value < 1e6:
            raise InputError("%s cannot be %s" % (field[1:], value))
        elif not cell or _value(form, cell) != value:
            size = abs(value)
            # The fewest digits that give the value back, as near as this board's floats can tell.
            for places in range(7):
                if form == "a":
                    cell = "%d %s" % (int(size), number(size % 1 * 60, places))
                else:
                    cell = number(size, places)
                if size + abs(_value(form, cell) - size) / 3 == size:
                    break
            cell = "-" * (value < 0) + cell
        cells.append(cell)
    text = "|".join(cells).rstrip("|").encode()
    if len(text) > 1000:
        raise InputError("a note or a name is too long: an entry holds 1000 bytes")
    return text


def unpack(kind: str, text: bytes) -> "Data":
    cells = text.decode().split("|")
    columns: "Data" = {"time": (int(cells[0]), int(cells[1]))}
    for field, cell in zip(_fields(kind), cells[2:]):
        if cell:
            columns[field[1:]] = _value(field[0], cell)
    return columns


def time_key(when: "Instant") -> bytes:
    """Sorts as time does. Its first seven digits, the hour, can name a page."""
    return ("%07x%06x" % ((when[0] + 800000) * 24 + when[1] // 3600000, when[1] % 3600000)).encode()


def _value(form: str, cell: str) -> "Any":
    if form == "t":
        return cell.replace("%0A", "\n").replace("%7C", "|").replace("%25", "%")
    if form == "y":
        return cell == "y"
    if form == "n":
        return float(cell)
    whole, minutes = cell.split()
    size = abs(int(whole)) + float(minutes) / 60
    return -size if cell[0] == "-" else size
