"""The 320 x 320 LCD. A colour frame would take 300 KB, so it is sent a line of pixels at a time."""

from time import sleep_ms  # type: ignore[attr-defined]

from sumner.ui.frame import INVERSE, LARGE, Frame
from sumner.ui.raster import band, changed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# The panel's settings, as ClockworkPi's own driver (lcdspi.c) gives them: a length, a command of
# the ILI9488, and its arguments.
_SETTINGS = (
    b"\x10\xe0\x00\x03\x09\x08\x16\x0a\x3f\x78\x4c\x09\x0a\x08\x16\x1a\x0f"  # positive gamma
    b"\x10\xe1\x00\x16\x19\x03\x0f\x05\x32\x45\x46\x04\x0e\x0d\x35\x37\x0f"  # negative gamma
    b"\x03\xc0\x17\x15\x02\xc1\x41\x04\xc5\x00\x12\x80"  # power and VCOM
    b"\x02\x36\x48\x02\x3a\x66"  # mirrored, BGR; three bytes a pixel
    b"\x02\xb0\x00\x02\xb1\xa0\x01\x21\x02\xb4\x02"  # interface, frame rate, inversion on
    b"\x04\xb6\x02\x02\x3b\x02\xb7\xc6\x02\xe9\x00\x05\xf7\xa9\x51\x2c\x82"
    b"\x01\x11"  # leave sleep
)


class Lcd:
    """Cells are 12 x 20: the font doubled, with a margin above and below."""

    columns, rows, width, height, large = 26, 16, 320, 320, True

    def __init__(self, spi: "Any", pins: "list[Any]", backlight: "Callable[[int], object]") -> None:
        self.spi, self.backlight = spi, backlight
        self.select, self.data, reset = pins
        self.frame: "Frame | None" = None
        self.level = 0
        for value, ms in (0, 10), (1, 200):
            reset(value)
            sleep_ms(ms)
        i = 0
        while i < len(_SETTINGS):
            self._send(_SETTINGS[i + 1], _SETTINGS[i + 2 : i + 1 + _SETTINGS[i]])
            i += 1 + _SETTINGS[i]
        sleep_ms(120)

    def light(self, level: int) -> None:
        """The display stays off until it has been drawn, so that nothing white shows at night."""
        old, self.level = self.level, level
        if not level or (old == 1) != (level == 1):
            self.backlight(0)
            self._send(0x28)
            frame, self.frame = self.frame, None
            if level and frame:
                self.show(frame)
        elif self.frame:
            self._on()

    def show(self, frame: Frame) -> None:
        old, self.frame = self.frame, None  # a frame that is cut short is drawn again whole
        for row in changed(old, frame):
            self._row(frame, row)
        self.frame = frame
        if not old and self.level:
            self._on()

    def _on(self) -> None:
        self._send(0x29)
        self.backlight(b"\x00\x10\x30\x78\xff"[self.level])

    def _row(self, frame: Frame, row: int) -> None:
        top = 20 * row
        lower = row > 0 and frame.style[row - 1] == LARGE
        style = frame.style[row - lower]
        scale = 4 if style == LARGE else 2
        ink = b"\xfc\x00\x00" if self.level == 1 else b"\xfc\xfc\xfc"
        pen = ink if self.level == 1 else b"\x20\xd0\xfc"
        ink, paper = ink * scale, bytes(3 * scale)
        if style == INVERSE:
            ink, paper = paper, ink

        # Text is rastered at the font's own size, and lines at the display's.
        part = Frame(1)
        part.text[0] = frame.text[row - lower]
        glyphs = band(part, 0, 320 // scale).rstrip(b"\x00")
        margin = paper * (320 // scale - len(glyphs))
        part.text[0], lines = "", frame.lines
        for i in range(0, len(lines), 4):
            x0, y0, x1, y1 = lines[i : i + 4]
            if min(y0, y1) < top + 20 and max(y0, y1) >= top:
                part.lines += [x0, y0 - top, x1, y1 - top]

        self._send(0x2A, b"\x00\x00\x01\x3f")
        self._send(0x2B, (top << 16 | top + 19).to_bytes(4, "big"))
        self._send(0x2C, end=0)
        last, dots = -1, []
        for y in range(20):
            bit = 1 << (y + 20 * lower) // scale >> 1 & 255
            if bit != last:
                last = bit
                text = b"".join([ink if column & bit else paper for column in glyphs]) + margin
            if part.lines and not y & 7:
                drawn = band(part, 0, 320, 1, 8, y)
                dots = [x for x in range(320 - len(drawn.lstrip(b"\x00")), 320) if drawn[x]]
            pixels = bytearray(text) if dots else text
            for x in dots:
                if drawn[x] >> (y & 7) & 1:
                    pixels[3 * x : 3 * x + 3] = pen  # type: ignore[index]
            self.spi.write(pixels)
        self.select(1)

    def _send(self, command: int, data: bytes = b"", end: int = 1) -> None:
        self.select(0)
        self.data(0)
        self.spi.write(bytes([command]))
        self.data(1)
        if data:
            self.spi.write(data)
        self.select(end)
