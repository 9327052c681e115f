"""Lets Unicorn divide with one instruction where the Pico's SDK would use the hardware divider.

MicroPython takes a remainder at every name that it looks up, and each costs five calls into Python.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from rp2040py.memory_map import FLASH_START_ADDRESS

# ldr r3, CSR; lsrs; bcs; str r0 and r1 to the unsigned or the signed registers; cmp r1, #0; beq
_ROUTINE = re.compile(
    rb"(?s)\x93\x6f\x9b\x08.\xd2(\x10\x66\x51\x66|\x90\x66\xd1\x66)\x00\x29(.)\xd0"
)
_UDIV, _SDIV = b"\xb0\xfb\xf1\xf2", b"\x90\xfb\xf1\xf2"  # r2 = r0 / r1
_FINISH = b"\x02\xfb\x11\x01\x10\x46\x70\x47"  # mls r1, r2, r1, r0; mov r0, r2; bx lr


class Shortcuts:
    """Finding no such routine in `code`, the start of flash, it does nothing."""

    def __init__(self, code: memoryview) -> None:
        self._code = code
        self._swaps = []
        self.inside: set[int] = set()  # where neither processor may take over from the other
        for found in _ROUTINE.finditer(bytes(code)):
            by_zero = 12 + 2 * found[2][0]  # the beq's target, as an offset for a cbz at the start
            if by_zero < 64:
                cbz = (0xB101 | by_zero << 2).to_bytes(2, "little")
                divide = _UDIV if found[1][0] == 0x10 else _SDIV
                self._swaps.append((slice(*found.span()), found[0], cbz + divide + _FINISH))
                start, end = (FLASH_START_ADDRESS + offset for offset in found.span())
                self.inside.update(range(start + 2, end, 2))

    @contextmanager
    def in_place(self) -> Iterator[None]:
        for place, _, quick in self._swaps:
            self._code[place] = quick
        try:
            yield
        finally:
            for place, original, _ in self._swaps:
                self._code[place] = original
