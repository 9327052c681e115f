"""Imports modules from packs, one to a package. The installer adds this to `sumner/__init__`.

littlefs gives each file at least 4 KB and is slow to search: loose, the modules would take the
journal's room and double the boot. A pack is "SPK1", its index's length in four digits, the index
(a line of name, start and size for each module), then the .mpy files, each followed by its CRC-32.
"""

from binascii import crc32
from io import BytesIO

import vfs

_NAMES = ""  # the installer fills in the packages, then the board's modules


class _Packs:
    data: "bytes | Exception" = b""

    def mount(self, *args: object) -> None:
        pass

    umount = mount

    def ilistdir(self, path: str) -> object:
        return iter(())

    def stat(self, path: str) -> tuple[int, ...]:
        """A path is a package's number, perhaps a package within that, and a name."""
        parts = path.split("/")[1:]
        parts[0] = _NAMES.split(" ", int(parts[0]) + 1)[-2]
        name, known = parts[-1], " %s " % ".".join(parts) in _NAMES
        if name[-4:] != ".mpy":
            if known:
                return (0x4000,) * 10
        elif known or parts[0] != "board":
            try:
                with open("/sumner/%s.pak" % ".".join(parts[:-1]), "rb") as file:
                    head = file.read(8)
                    index = file.read(int(head[4:])) if head[:4] == b"SPK1" else b""
                    at = index.index(b"\n%s " % name.encode()) + len(name) + 2
                    file.seek(int(index[at : at + 6]), 1)
                    self.data = file.read(int(index[at + 7 : at + 12]))
            except (MemoryError, OSError) as error:  # raised here, it would read as no such module
                self.data = error
            return (0x8000,) * 10
        raise OSError(2)

    def open(self, path: str, mode: str) -> object:
        """An import opens what it has just found with `stat`. Data files lie beside the packs."""
        if path[-4:] != ".mpy":
            return open("/sumner/" + path.rpartition("/")[2], mode)
        data, self.data = self.data, b""
        if isinstance(data, Exception):
            raise data
        if crc32(data) != 0x2144DF1C:  # what any data followed by its own CRC gives
            raise OSError("%s is damaged: install again" % path.rpartition("/")[2])
        return BytesIO(data)


vfs.mount(_Packs(), "/c")
