"""Small append-only pages of checksummed lines, which survive a power cut without renaming.

A page is a letter and a number. A line holds a key and a text, and a key's last line counts.
A page is compacted by copying it to the next of the names a, b, c, a... While two copies exist
the earlier is the page, so the change is made by removing that one. See docs/journal.md.
"""

import os
from binascii import crc32

from sumner.errors import DeviceError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container, Iterable, Iterator
    from typing import Any


class Journal:
    """Keys and texts are bytes, and an empty text removes its key."""

    def __init__(self, folder: str) -> None:
        self.folder = folder
        self.problems: list[str] = []
        self.locked = False  # against a journal that could not be understood
        self.revision = 0
        self.present: "Any" = None  # what was last worked out from the legs and DRs

    def report(self, message: str) -> None:
        if message not in self.problems and len(self.problems) < 8:
            self.problems.append(message)

    def pages(self, kind: str) -> list[int]:
        """The numbers of the pages of a kind, in order."""
        found = set()
        for name in _attempt(os.listdir, self.folder) or ():
            name = name.lower()
            if name[8:10] == ".1":
                if name[0] == kind and not name[1:8].strip("0123456789abcdef"):
                    found.add(int(name[1:8], 16))
            elif name[8:9] == "." and name[9:10].isdigit() and name[10:] in ("a", "b", "c"):
                self.locked = True
        return [] if self.locked else sorted(found)

    def read(
        self, kind: str, page: int, keys: "Container[bytes] | None" = None
    ) -> "dict[bytes, bytes]":
        """The page's texts. To spare the heap, those not among `keys` are cut to one byte."""
        found = {}
        for key, line in self._lines(kind, page, self._copies(kind, page)[0]):
            if key:
                text = line[len(key) + 10 :]
                found[key] = text if keys is None or key in keys else text[:1]
        return {key: text for key, text in found.items() if text}

    def write(
        self, kind: str, page: int, records: "list[tuple[bytes, bytes]]", spare: int = 24
    ) -> None:
        """Append, or compact if the page has a flaw or over `spare` lines that no longer count."""
        path, copy, _ = self._change(kind, page)
        last = {}
        count = 0
        for key, line in self._lines(kind, page, path):
            last[key] = count if len(line) > len(key) + 10 else -1
            count += 1
        for key, _text in records:
            last[key] = -1
        lines = [_line(key + b" " + text) for key, text in records]
        flawed = last.pop(b"", None) is not None
        if count and (flawed or count + len(lines) - len(last) > spare):
            try:
                self._store(copy, "wb", self._kept(kind, page, path, last, lines))
            except DeviceError:
                _attempt(os.remove, copy)
                if flawed or not lines:
                    raise
            else:
                _attempt(os.remove, path)
                lines = []
        if lines:
            self._store(path, "ab", lines)
        _sync()

    def remove(self, kind: str, page: int) -> None:
        path, copy, _ = self._change(kind, page)
        _attempt(os.remove, copy)
        _attempt(os.remove, path)
        _sync()

    def _change(self, kind: str, page: int) -> list[str]:
        if self.locked:
            raise DeviceError(self.problems[0])
        self.revision += 1
        if kind in "ld":
            self.present = None
        return self._copies(kind, page)

    def _copies(self, kind: str, page: int) -> list[str]:
        """The page's file, and then the other two names in turn."""
        paths = ["%s/%s%07x.1%s" % (self.folder, kind, page, letter) for letter in "abcab"]
        if _attempt(os.stat, paths[0]):
            first = 2 if _attempt(os.stat, paths[2]) else 0
        else:
            first = 1 if _attempt(os.stat, paths[1]) else 2
        return paths[first : first + 3]

    def _lines(self, kind: str, page: int, path: str) -> "Iterator[tuple[bytes, bytes]]":
        """Each line with its key, which is empty if the line is damaged or unfinished."""
        file = not self.locked and _attempt(open, path, "rb")
        if not file:
            return
        with file:
            lines = [b""]
            chunk = b"\n"
            while chunk:
                chunk = _attempt(file.read, 512)
                lines = (lines[-1][-4096:] + chunk).split(b"\n")
                for line in lines[:-1] if chunk else lines:
                    if chunk and line[:8] == _sum(line[8:]):
                        yield line[9 : line.find(b" ", 9)], line
                    elif line:
                        names = "sights legs DRs fixes notes checks settings deletions".split()  # noqa: SIM905
                        self.report(
                            "A damaged or unfinished record was skipped. Check the latest changes"
                            " to the %s (page %s%x)." % (names["sldfnckb".find(kind)], kind, page)
                        )
                        yield b"", line

    def _kept(
        self, kind: str, page: int, path: str, last: "dict[bytes, int]", lines: list[bytes]
    ) -> "Iterator[bytes]":
        for count, (key, line) in enumerate(self._lines(kind, page, path)):
            if not key:
                self._store(self.folder + "/damaged.txt", "ab", [line, b"\n"])
            elif last[key] == count:
                yield b"\n" + line + b"\n"
        yield from lines

    def _store(self, path: str, mode: str, lines: "Iterable[bytes]") -> None:
        try:
            if not _attempt(os.stat, self.folder):
                os.mkdir(self.folder)
            with open(path, mode) as file:
                for line in lines:
                    file.write(line)
                # A board commits on closing; a desktop has to be told.
                if hasattr(os, "fsync"):
                    file.flush()
                    os.fsync(file.fileno())
        except OSError as error:
            raise _failure(error)


def _sync() -> None:
    """CircuitPython keeps a block of flash in memory until it is told to write it."""
    if hasattr(os, "sync") and not hasattr(os, "fsync"):
        os.sync()


def _sum(text: bytes) -> bytes:
    return ("%08x" % crc32(text)).encode()


def _line(text: bytes) -> bytes:
    """With a line end on both sides, one damaged byte costs one record at most."""
    return b"\n" + _sum(b" " + text) + b" " + text + b"\n"


def _attempt(action: "Any", *args: "Any") -> "Any":
    """None where there is no such file."""
    try:
        return action(*args)
    except OSError as error:
        if error.args[0] != 2:
            raise _failure(error)


def _failure(error: OSError) -> DeviceError:
    if error.args[0] == 28:
        return DeviceError(
            "Storage is full: nothing was saved. Make room in the journal menu, or run"
            " sumner log pull --erase."
        )
    if error.args[0] == 30:
        return DeviceError("Storage is read-only: nothing was saved. Restart the handheld.")
    return DeviceError("Storage failed (%s): try again, or run the self-test." % error)
