"""Puts Sumner on a MacroPad's CIRCUITPY drive, leaving the journal and the owner's files."""

import os
import re
import shutil
import string
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

from tqdm import tqdm

from sumner.errors import DeviceError, InputError
from sumner_host.files.output import write_whole
from sumner_host.install import contents
from sumner_host.install.build import compile_all
from sumner_host.install.copy import MARKER
from sumner_sim.paths import BOARDS

FOLDER = "sumner_lib"  # boards/macropad/code.py puts it on the path
_BOARD_ID = "adafruit_macropad_rp2040"
_OLDEST, _NEWEST = 9, 10
_MPY = (6, 3)  # the version of bytecode that those take
_SIGNATURE = "# Written by `sumner install`.\n"
_AT_ROOT = ("boot.py", "code.py")
_DRIVERS = ("ds3231.py", "guard.py")
_LIBRARIES = (
    "adafruit_display_text/__init__.py",
    "adafruit_display_text/bitmap_label.py",
    "adafruit_ticks.py",
)
_STACK = re.compile(rb"^[ \t]*CIRCUITPY_PYSTACK_SIZE[ \t]*=.*\n?", re.MULTILINE)
_NOTICE = re.compile(r"^# (SPDX.*)", re.MULTILINE)
_HOLD_ONE = "If Sumner is already on it, hold its 1 key while plugging it in."


def install(drive: Path | None, say: Callable[[str], object] = print) -> None:
    files = build()
    drive = drive or find_drive()
    version = _version(drive)
    say(f"CircuitPython {version} on a MacroPad, at {drive}")
    if int(version.partition(".")[0]) > _NEWEST:
        say(f"That is newer than Sumner has been tried on: if it will not start, use {_NEWEST}.")
    try:
        _update(drive, files, say)
    except OSError as error:
        raise DeviceError(f"cannot write to {drive}: {error.strerror}. {_HOLD_ONE}") from None
    say("Eject the drive, then unplug the MacroPad and plug it in again.")


def build() -> dict[str, bytes]:
    """Each file by its path on the drive. From source, a fix would not fit in the heap."""
    own = {path.name: path for path in sorted((BOARDS / "macropad").glob("*.py"))}
    paths = contents.firmware() | own | {name: BOARDS / "drivers" / name for name in _DRIVERS}
    files = {name: path.read_bytes() for name, path in paths.items()}
    root = {name: _SIGNATURE.encode() + files.pop(name) for name in _AT_ROOT}
    code = {name: files.pop(name).decode() for name in paths.keys() - root if name.endswith(".py")}
    libraries = {name: _library(name) for name in _LIBRARIES}
    notices = {line for text in libraries.values() for line in _NOTICE.findall(text)}
    files["adafruit_display_text/NOTICE"] = "\n".join(sorted(notices)).encode()
    compiled = compile_all(code | libraries, _MPY)
    # Both of their mpy-cross write the same bytecode, for all but async code, under another letter.
    files |= {name: b"C" + data[1:] for name, data in compiled.items()}
    return {f"{FOLDER}/{name}": files[name] for name in sorted(files)} | root


def find_drive() -> Path:
    found = [drive for drive in _drives() if _BOARD_ID in _boot_report(drive)]
    if len(found) > 1:
        names = " and ".join(map(str, found))
        raise InputError(f"there are MacroPads at {names}: choose one with --on")
    if not found:
        raise DeviceError(
            f"no MacroPad's CIRCUITPY drive was found: name its folder with --on. {_HOLD_ONE}"
        )
    return found[0]


def _drives() -> list[Path]:
    if sys.platform == "win32":
        return [Path(f"{letter}:/") for letter in string.ascii_uppercase[3:]]
    places = ("Volumes", "media", "media/*", "run/media/*", "mnt")
    return [drive for place in places for drive in Path("/").glob(f"{place}/CIRCUITPY*")]


def _boot_report(drive: Path) -> str:
    try:
        return (drive / "boot_out.txt").read_text("utf-8", "replace")
    except OSError:
        return ""


def _version(drive: Path) -> str:
    report = _boot_report(drive)
    version = re.search(r"CircuitPython ((\d+)\.\S*)", report)
    if not version:
        raise InputError(f"{drive} is not a CIRCUITPY drive: it has no boot_out.txt of theirs")
    if _BOARD_ID not in report:
        raise InputError(f"{drive} belongs to another CircuitPython board, not to a MacroPad")
    if int(version[2]) < _OLDEST:
        raise DeviceError(
            f"it has CircuitPython {version[1]}: get {_OLDEST} or later from circuitpython.org"
        )
    return version[1]


def _update(drive: Path, files: dict[str, bytes], say: Callable[[str], object]) -> None:
    files = files | {"settings.toml": _settings(_content(drive / "settings.toml") or b"")}
    changed = [name for name in files if _content(drive / name) != files[name]]
    # A Mac keeps a hidden twin beside each file, and removes it itself.
    ours = [path for path in (drive / FOLDER).rglob("[!.]*") if path.is_file()]
    stale = [path for path in ours if path.relative_to(drive).as_posix() not in files]
    size = sum(len(files[name]) for name in changed)
    if shutil.disk_usage(drive).free < size + 2048 * len(changed):
        raise DeviceError(f"{drive} is too full: {size // 1024} KB more is needed")
    with open(drive / MARKER, "wb") as marker:  # an OSError here means a read-only drive
        os.fsync(marker.fileno())
    for name in (*_AT_ROOT, "code.txt"):  # which CircuitPython would run before code.py
        content = _content(drive / name)
        if content is not None and not content.startswith(_SIGNATURE.encode()):
            aside = name + ".old"
            while (drive / aside).exists():
                aside += ".old"
            (drive / name).rename(drive / aside)
            say(f"The {name} that was there is kept as {aside}.")
    for path in stale:
        path.unlink()
    with tqdm(total=size, unit="B", unit_scale=True, disable=None if size else True) as bar:
        for name in changed:
            (drive / name).parent.mkdir(parents=True, exist_ok=True)
            write_whole(drive / name, files[name])
            if _content(drive / name) != files[name]:
                raise DeviceError(f"{name} did not arrive whole: run the install again")
            bar.update(len(files[name]))
    os.remove(drive / MARKER)
    say(f"Verified {len(files)} files: {len(changed)} copied, {len(stale)} removed.")


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _settings(theirs: bytes) -> bytes:
    """Ours goes first, where no table's heading can capture it."""
    ours = _STACK.findall((BOARDS / "macropad" / "settings.toml").read_bytes())[0]
    return bytes(ours + _STACK.sub(b"", theirs.removeprefix(b"\xef\xbb\xbf")))


def _library(name: str) -> str:
    """From Adafruit's package on this computer, which is the same source that a board runs."""
    package, _, module = name.partition("/")
    found = find_spec(package.removesuffix(".py"))
    if not (found and found.origin):
        raise DeviceError('Adafruit\'s libraries are missing: pip install "sumner[macropad]"')
    return (Path(found.origin).with_name(module or package)).read_text("utf-8")
