"""Gathers compiled modules into the packs that boards/drivers/packs.py describes and reads."""

import zlib

from sumner_sim.paths import BOARDS

# Every `import json` searches the whole path before it takes the built-in, so keep it short.
# MicroPython's own boot leaves the module rp2 loaded.
PRELUDE = """import sys, sumner
sys.path[:] = ["/c/0", ".frozen"]
rp2 = sys.modules.pop("rp2", None) and None
"""


def prepare(sources: dict[str, str]) -> dict[str, str]:
    """Adds the reader, and gives each package a short path: a module's path is interned too."""
    folders = sorted({path.rpartition("/")[0] for path in sources} - {""})
    names = ["board", *(folder.replace("/", ".") for folder in folders)]
    names += [f"board.{path[:-3]}.mpy" for path in sorted(sources) if "/" not in path]
    sources = dict(sources)
    for number, folder in enumerate(folders, 1):
        path = f"{folder}/__init__.py"
        sources[path] = f'__path__ = "/c/{number}"\n{sources.get(path, "")}'
    reader = (BOARDS / "drivers" / "packs.py").read_text("utf-8")
    sources["sumner/__init__.py"] += reader.replace('_NAMES = ""', f'_NAMES = "{" ".join(names)} "')
    return sources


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


def main(source: str, wiring: bool) -> bytes:
    """The board's own main.py, after our prelude. A wiring.py beside it replaces the packed one."""
    own = 'import sys, sumner\nsys.path.append("/c/0")\nimport wiring\n' * wiring
    return f"# Written by `sumner install`.\n{own}{PRELUDE}{source}".encode()
