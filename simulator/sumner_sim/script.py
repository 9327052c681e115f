"""Key scripts: read, checked as a whole, then played on any device. Runs on MicroPython too."""

from sumner.errors import InputError, NoAnswer, SumnerError
from sumner.sky.instant import DAY_MS, from_iso, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from sumner_sim.device import Device

    Step = tuple[str, str, Any]  # where it was written, a command, and its argument

START = from_iso("2027-01-17T12:00:00")  # the time until a script sets another
NAMED_KEYS = ("UP", "DOWN", "OK", "BACK", "SIGN", "MARK")
_UNIT_MS = {"s": 1000, "m": 60_000, "h": 3_600_000, "d": DAY_MS}
_LONGEST_MENU = 150


def keys(text: str) -> list[str]:
    """ "MARK 32575 OK DOWN*3" as single presses."""
    presses: list[str] = []
    for token in text.split():
        word, star, times = token.partition("*")
        if not (word in NAMED_KEYS or _digits(word)) or (star and not _digits(times)):
            raise InputError("'" + token + "' is neither a key nor a command")
        if len(times) > 3:
            raise InputError("a key can be repeated at most 999 times")
        presses += ([word] if word in NAMED_KEYS else list(word)) * int(times or 1)
    return presses


def read(path: str, depth: int = 0) -> "list[Step]":
    try:
        with open(path, "rb") as file:
            text = file.read().decode()
    except (OSError, UnicodeError):
        raise InputError(path + " cannot be read as a key script") from None
    return parse(text, path, depth)


def parse(text: str, path: str = "script", depth: int = 0) -> "list[Step]":
    """Every bad line is reported at once, before any key is pressed."""
    folder, slash, name = path.rpartition("/")
    steps: list[Step] = []
    faults = []
    for number, line in enumerate(text.lstrip("\ufeff").split("\n"), 1):
        line = (" " + line.replace("\t", " ")).partition(" #")[0].strip()
        command, _, rest = line.partition(" ")
        where = name + " line " + str(number)
        try:
            if command == "include" and depth > 8:
                raise InputError("scripts include each other in a circle")
            if command == "include":
                steps += read(folder + slash + rest.strip(), depth + 1)
            elif command in _READERS:
                steps.append((where, command, _READERS[command](rest.strip())))
            elif line:
                keys(line)
                steps.append((where, "keys", line))
        except InputError as error:
            faults.append(where + ": " + str(error))
            if "in a circle" in faults[-1]:
                break
    if faults:
        raise InputError("\n".join(faults))
    return steps


def play(
    device: "Device", steps: "list[Step]", pressed: "Callable[[str], None] | None" = None
) -> "Iterator[str | None]":
    """Yields the name of each shot, and None after each press, so that it can be watched."""
    for where, command, value in steps:
        try:
            if command in ("keys", "type"):
                for key in keys(value) if command == "keys" else value:
                    if key != "MARK":
                        _wake(device)
                    device.press(key)
                    if pressed:
                        pressed(key)
                    yield None
            elif command == "shot":
                _wake(device)
                yield value
            else:
                _ACTIONS[command](device, value)
                yield None
        except SumnerError as error:
            raise type(error)(where + ": " + str(error)) from None


def choose(device: "Device", label: str) -> None:
    """Moves to the item that best matches `label`, and presses OK."""
    _wake(device)
    labels, cursor = device.menu()
    matches = [i for i, text in enumerate(labels) if text.partition("\t")[0] == label]
    matches += [i for i, text in enumerate(labels) if text.startswith(label)]
    matches += [i for i, text in enumerate(labels) if label in text]
    for _ in range(_LONGEST_MENU if matches or not labels else 0):
        rows, cursor = device.rows(), device.menu()[1]
        pointed = _pointed(rows)
        if pointed and (cursor == matches[0] if matches else pointed.startswith(label)):
            if matches and len(labels[cursor]) > len(pointed) and pointed in rows[-1]:
                # Its end is out of sight, and OK would only scroll: step away and back.
                device.press("DOWN")
                if device.menu()[1] != cursor:
                    device.press("UP")
            device.press("OK")
            return
        device.press("UP" if matches and matches[0] < cursor else "DOWN")
    raise _missing(device, "there is no '" + label + "' to choose")


def _pointed(rows: list[str]) -> str:
    """What follows a list's cursor, which stands first in its row or after an item's digit."""
    for row in rows:
        before, cursor, after = row.partition(">")
        if cursor and (before in ("", " ") or (" " + before)[-2:].lstrip().isdigit()):
            return after
    return ""


def _wake(device: "Device") -> None:
    """A blank display takes the first key only as a call to light up."""
    if not device.lit():
        device.press("DOWN")


def expect(device: "Device", text: str) -> None:
    """Line breaks and runs of spaces count as one space, as they differ between boards."""
    _wake(device)
    if " ".join(text.split()) not in " ".join(" ".join(device.rows()).split()):
        raise _missing(device, "the screen does not show '" + text + "'")


def _missing(device: "Device", message: str) -> NoAnswer:
    return NoAnswer("\n  | ".join([message] + device.rows()))


def _until(device: "Device", text: str) -> None:
    now = device.now()
    if now is None:
        raise InputError("'until' needs a clock that has been set")
    ms = ms_between(now, _time(text))
    if len(text) < 19:
        ms = (ms + 60_000) % DAY_MS - 60_000  # the next such time, unless it has only just gone
    if ms < 0:
        raise InputError(text + " has passed; 'clock' can set the time back")
    device.wait(ms)


def _time(text: str) -> tuple[int, int]:
    if len(text) < 19 and text[2:3] + text[5:6] != "::":
        raise InputError("a time of day reads like 07:33:45")
    return from_iso(text if len(text) >= 19 else "2000-01-01T" + text)


def _digits(text: str) -> bool:
    return text != "" and not text.strip("0123456789")


def _duration(text: str) -> int:
    unit = _UNIT_MS.get(text[-1:])
    number = text[:-1].strip() if unit else text
    if not _digits(number.replace(".", "", 1)) or float(number) * (unit or 1000) > 400 * DAY_MS:
        raise InputError("a wait reads like 90, 0.5, 10m, 2h or 3d, and is at most 400d")
    return round(float(number) * (unit or 1000))


def _text(text: str) -> str:
    if not text:
        raise InputError("some text must follow")
    return text


def _letters(text: str) -> str:
    letters = _text(text).upper().replace(" ", "")
    if not all("A" <= letter <= "Z" for letter in letters):
        raise InputError("only the letters A to Z can be typed")
    return letters


def _shot(name: str) -> str:
    """A shot's name becomes a file's."""
    if not name or not all(char.isalpha() or char in "0123456789-_" for char in name):
        raise InputError("a shot needs a name of letters, digits, - and _")
    return name


def _nothing(text: str) -> None:
    if text:
        raise InputError("nothing may follow 'restart'")


_READERS: "dict[str, Any]" = {
    "clock": lambda text: None if text == "stopped" else from_iso(text),
    "wait": _duration,
    "until": lambda text: _time(text) and text,
    "choose": _text,
    "expect": _text,
    "type": _letters,
    "shot": _shot,
    "restart": _nothing,
}
_ACTIONS: "dict[str, Any]" = {
    "clock": lambda device, when: device.set_clock(when),
    "wait": lambda device, ms: device.wait(ms),
    "until": _until,
    "choose": choose,
    "expect": expect,
    "restart": lambda device, _: device.restart(),
}
