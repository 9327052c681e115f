"""Which files belong on a board, and where."""

import re
from pathlib import Path

from sumner.errors import InputError
from sumner_sim.paths import BOARDS, FIRMWARE

MICROPYTHON_BOARDS = ("pico_oled", "picocalc")
LIBRARY = {"ssd1306": "micropython/drivers/display/ssd1306/ssd1306.py"}  # in micropython-lib
_IMPORT = re.compile(r"^\s*(?:from|import) (\w+)", re.MULTILINE)
_ANNOTATIONS_ONLY = re.compile(r"^from typing import", re.MULTILINE)


def firmware() -> dict[str, Path]:
    """The `sumner` package and its data, by their paths from the package's parent."""
    found = {}
    for path in sorted(FIRMWARE.rglob("*")):
        name = path.relative_to(FIRMWARE.parent)
        hidden = any(part.startswith((".", "__pycache__", "desktop")) for part in name.parts)
        if hidden or not path.is_file() or path.suffix in (".mpy", ".typed", ".pyi"):
            continue
        if path.suffix != ".py" or not _ANNOTATIONS_ONLY.search(path.read_text("utf-8")):
            found[name.as_posix()] = path
    return found


def board(name: str) -> dict[str, Path]:
    """A board's own modules, main.py among them, and the shared drivers that they import."""
    if not (BOARDS / name / "main.py").is_file():
        raise InputError(f"there is no MicroPython board called {name}")
    waiting = [path for path in sorted((BOARDS / name).glob("*.py")) if path.stem != "manifest"]
    found: dict[str, Path] = {}
    while waiting:
        path = waiting.pop(0)
        if path.name not in found and path.is_file():
            found[path.name] = path
            waiting += [BOARDS / "drivers" / f"{module}.py" for module in _imports(path)]
    return found


def console() -> dict[str, Path]:
    """All that a bare Pico needs to serve the link."""
    return {"console.py": BOARDS / "drivers" / "console.py"}


def libraries(name: str) -> list[str]:
    """What the board needs from micropython-lib."""
    return sorted({m for path in board(name).values() for m in _imports(path) if m in LIBRARY})


def _imports(path: Path) -> list[str]:
    return _IMPORT.findall(path.read_text("utf-8"))
