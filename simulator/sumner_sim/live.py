"""A device running in real time: first any script, at a pace that can be watched, then its user."""

import time
from collections.abc import Iterator, Sequence
from typing import Any

from sumner_sim import script
from sumner_sim.device import Device
from sumner_sim.link import LinkPort

_PRESS_S, _SHOT_S, _SHOWN_S = 0.07, 0.7, 0.12
_TURN_S = 0.02
# What the desktop's keyboard means, by the names that pygame gives its keys.
_KEYBOARD = {
    "MARK": ("space", "f1", "f2", "f3", "f4", "f5"),
    "OK": ("return", "enter", "right"),
    "BACK": ("backspace", "escape", "delete", "left"),
    "SIGN": ("-", "+", "="),
    "UP": ("up",),
    "DOWN": ("down",),
}
HELP = "space MARK, Enter OK, Esc BACK, - SIGN, arrows, digits"


class Live:
    def __init__(self, device: Device, link: LinkPort | None, steps: Sequence[Any] = ()) -> None:
        self.device, self.link = device, link
        self._playing: Iterator[str | None] | None = None
        if steps:
            self._playing = script.play(device, list(steps), self._show_pressed)
        self._held, self._held_until = "", 0.0
        self._next_step = 0.0
        self._start = _now_ms() - device.ms

    @property
    def playing(self) -> bool:
        return self._playing is not None

    @property
    def held(self) -> str | None:
        """The key to draw as pressed."""
        return self._held if time.monotonic() < self._held_until else None

    def key_for(self, name: str) -> str | None:
        """The handheld's key for one of the keyboard's."""
        if len(name) == 1 and name.isascii() and name.isalnum():
            if name.isdigit() or self.device.letters:
                return name.upper()
            return "MARK" if name in "mM" else None
        return next((key for key, names in _KEYBOARD.items() if name in names), None)

    def press(self, key: str) -> None:
        """During a script a key only hurries it to its end, which a stray press would spoil."""
        if self._playing:
            for _ in self._playing:
                pass
            self._playing, self._start = None, _now_ms() - self.device.ms
            return
        self._catch_up()
        self.device.press(key)
        self._show_pressed(key)

    def turn(self) -> None:
        """Takes about a fiftieth of a second, serving the link meanwhile."""
        end = time.monotonic() + _TURN_S
        while True:
            left = max(0.0, end - time.monotonic())
            if self.link:
                self.link.exchange(self.device.wire, left)
            else:
                time.sleep(left)
            self._catch_up()
            if time.monotonic() >= end:
                return

    def _catch_up(self) -> None:
        """A device may also get ahead, by the time that its own work takes."""
        device = self.device
        if not self._playing:
            device.wait(max(0, _now_ms() - self._start - device.ms))
            return
        # While a script plays, the time is the script's to move.
        device.wait(0)
        if time.monotonic() >= self._next_step:
            shot = next(self._playing, "")
            if shot == "":
                self._playing, self._start = None, _now_ms() - device.ms
            self._next_step = time.monotonic() + (_SHOT_S if shot else _PRESS_S)

    def _show_pressed(self, key: str) -> None:
        self._held, self._held_until = key, time.monotonic() + _SHOWN_S


def _now_ms() -> int:
    """The wall clock, which unlike the monotonic one goes on while a laptop sleeps."""
    return time.time_ns() // 1_000_000
