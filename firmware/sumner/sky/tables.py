"""Reads the almanac's file a checked record at a time. docs/accuracy.md gives its layout."""

import sys
from binascii import crc32
from struct import unpack_from

from sumner.errors import DeviceError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOME = __file__[: __file__.rfind("tables")]


class Tables:
    """`first` and `last` are the days covered. The file stays open, since opening it is slow."""

    def __init__(self, folder: "str | None") -> None:
        self.folder = folder
        self.file = open_data("almanac.bin", folder)
        self.key = 0
        try:
            self.header = self.read(0, 420)
            name, version, self.key, size, self.first, self.last = unpack_from(
                "<14sHIIii", self.header
            )
            if name != b"Sumner almanac" or version != 1:
                raise DeviceError("the almanac's tables are for another version of Sumner")
            if self.file.seek(0, 2) != size:
                raise DeviceError("the almanac's tables are the wrong length: renew them")
        except DeviceError:
            self.file.close()
            raise

    def read(self, start: int, size: int) -> bytes:
        try:
            self.file.seek(start)
            data: bytes = self.file.read(size)
        except OSError:
            data = b""
        # Any data followed by its own CRC gives this residue. Seeding the CRC with the record's
        # place and the file's key refuses a sound record that belongs elsewhere.
        if len(data) != size or crc32(data, self.key ^ start) != 0x2144DF1C:
            raise DeviceError("the almanac's tables are damaged at byte %d: renew them" % start)
        return data

    def entry(self, index: int) -> "tuple[Any, ...]":
        """A body's entry in the catalogue: a whole number and eight floats."""
        return unpack_from("<i8f", self.read(420 + 40 * index, 40))

    def series(self, index: int, ms: int) -> "list[Any]":
        """A track's values, `ms` after noon on the eve of the first day, then its two scales."""
        start, size, seconds, terms, hp, sd, form = unpack_from(
            "<IHI4sff32s", self.header, 32 + 54 * index
        )
        half = seconds * 500
        index, ms = divmod(ms, seconds * 1000)
        data = unpack_from(form.strip(), self.read(start + size * index, size))
        ms -= half
        x = ms / half
        twice = x + x
        values = []
        start = 0
        for size in terms:
            if size:
                # Clenshaw's recurrence, highest term first, down to the linear one.
                size += start - 2
                a = b = 0.0
                for term in data[start:size]:
                    a, b = twice * a - b + term, a
                a = x * (twice * a - b) - a
                # A longitude comes first, and its linear term is too large for a narrow float.
                term = round(a + x * data[size]) if start else round(a) + data[size] * ms // half
                values.append(term + data[size + 1])
                start = size + 2
        return values + [hp, sd]


def open_data(name: str, folder: "str | None" = None) -> "Any":
    """A data file in `folder`, or else beside this module or, for frozen code, along sys.path."""
    home = _HOME if folder is None else "%s/" % folder
    try:
        return open(home + name, "rb")
    except OSError:
        for path in sys.path if folder is None else ():
            for within in ("/sumner/sky/", "/"):
                try:
                    return open(path + within + name, "rb")
                except OSError:
                    pass
    raise DeviceError("the tables are missing: cannot open " + home + name)
