"""Gathers compiled modules into the packs that boards/drivers/packs.py describes and reads."""

import zlib
from collections.abc import Iterable
from pathlib import PurePosixPath

from sumner_sim.paths import BOARDS

# Every `import json` searches the whole path before it takes the built-in, so keep it short.
PRELUDE = 'import sys, sumner\nsys.path[:] = ["/code", ".frozen"]\n'


def loader(sources: Iterable[str]) -> str:
    paths = [PurePosixPath("/", name) for name in sources]
    names = {
        str(path.with_suffix(".mpy") if len(path.parts) == 2 else path.parent) for path in paths
    }
    source = (BOARDS / "drivers" / "packs.py").read_text("utf-8")
    return source.replace('_NAMES = ""', f'_NAMES = " {" ".join(sorted(names))} "')


def pack(modules: dict[str, bytes]) -> dict[str, bytes]:
    packs: dict[str, tuple[bytearray, bytearray]] = {}
    for path, code in sorted(modules.items()):
        folder, _, name = path.rpartition("/")
        index, body = packs.setdefault(folder or "board", (bytearray(), bytearray()))
        index += f"\n{name} {len(body):06} {len(code) + 4:05}".encode()
        body += code + zlib.crc32(code).to_bytes(4, "little")
    return {
        f"sumner/{folder.replace('/', '.')}.pak": b"SPK1%04d%s%s" % (len(index), index, body)
        for folder, (index, body) in packs.items()
    }


def main(wiring: bool) -> bytes:
    """Starts the board's own main. A wiring.py beside it is taken in place of the packed one."""
    own = 'import sys, sumner\nsys.path.append("/code")\nimport wiring\n' * wiring
    return f"# Written by `sumner install`.\n{own}{PRELUDE}import main\n".encode()
