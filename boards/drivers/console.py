"""MicroPython's console as the serial link. Ctrl-C is left on, so that mpremote can break in."""

import select
import sys
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def ticks() -> int:
    return int(time.ticks_ms()) & 0x1FFFFFFF  # type: ignore[attr-defined]


class Console:
    def __init__(self) -> None:
        self.input: "Any" = select.poll()
        self.input.register(sys.stdin, select.POLLIN)
        self.output = select.poll()
        self.output.register(sys.stdout, select.POLLOUT)
        self.full = False

    def read(self) -> bytes:
        data, ready, read = bytearray(), self.input.poll, sys.stdin.buffer.read
        while len(data) < 256 and ready(0):
            data += read(1)
        return bytes(data)

    def write(self, data: bytes) -> None:
        """A write stalls half a second once the host stops reading: suffer that only once."""
        if not self.full or self.output.poll(0):
            start = ticks()
            sys.stdout.buffer.write(data)
            self.full = (ticks() - start) % 0x20000000 > 400
