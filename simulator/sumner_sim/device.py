"""A handheld as its user meets it: what scripts, the window and the terminal all drive.

Runs on MicroPython too.
"""

from sumner.errors import DeviceError
from sumner.sky.instant import add_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from PIL.Image import Image

    from sumner.hints import Instant
    from sumner.ui.frame import Frame

_MOST_STEPS = 200_000
_NOTICE_MS = 3000


class Wire:
    """A serial cable. The board has `read` and `write`; the host's end is the two buffers."""

    def __init__(self) -> None:
        self.to_board = b""
        self.to_host = b""

    def read(self, limit: int = 512) -> bytes:
        data, self.to_board = self.to_board[:limit], self.to_board[limit:]
        return data

    def write(self, data: bytes) -> None:
        self.to_host += data

    def take(self) -> bytes:
        data, self.to_host = self.to_host, b""
        return data


class Device:
    """Time passes only in `wait`, so that a script gives the same screens on every run."""

    name = "desktop"
    columns = 21
    ms = 0  # since it was made
    letters = False
    wire: Wire
    app: "Any" = None
    load: "Callable[[str], Any]"  # a module of the copy of the firmware that is running

    def press(self, key: str) -> None:
        """Press and release a logical key, and let the firmware finish with it."""
        raise NotImplementedError

    def now(self) -> "Instant | None":
        """What the clock chip reads."""
        raise NotImplementedError

    def set_chip(self, when: "Instant | None") -> None:
        """Change the clock chip behind the firmware's back; None stops it."""
        raise NotImplementedError

    def restart(self) -> None:
        """Cut the power and switch on again."""
        raise NotImplementedError

    def image(self) -> "Image":
        """The display's pixels, as lit."""
        raise NotImplementedError

    def advance(self, ms: int) -> None:
        """Move every clock on, with the firmware standing still."""
        raise NotImplementedError

    def close(self) -> None:
        """Switch off."""

    def frame(self) -> "Frame":
        frame: Frame = self.app.frame
        return frame

    def settle(self) -> None:
        for _ in range(_MOST_STEPS):
            if not self.app.step() and not self.wire.to_board:
                return
        raise DeviceError("the firmware never comes to rest")

    def wait(self, ms: int) -> None:
        """The firmware gets a turn every hour or oftener, and in each of the last seconds."""
        end = self.ms + ms
        while True:
            self.advance(min(ms, max(1000, ms * 3 // 4), 3_600_000))
            self.settle()
            ms = end - self.ms
            if ms <= 0:
                return

    def set_clock(self, when: "Instant | None") -> None:
        """It is set early, and given time for the firmware to notice."""
        self.set_chip(when and add_ms(when, -_NOTICE_MS))
        self.wait(_NOTICE_MS)

    def rows(self) -> list[str]:
        return [row.rstrip() for row in self.frame().text]

    def menu(self) -> "tuple[Sequence[str], int]":
        """The labels of the list on the screen and its cursor, where the firmware can be asked."""
        return (self.app.labels, self.app.cursor) if self.app else ((), 0)

    def lit(self) -> bool:
        return bool(self.app.level)
