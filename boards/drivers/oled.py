"""A 128 x 64 OLED on I2C, SSD1306 or SH1106. Only what has changed goes down the wire."""

from sumner.ui.raster import band, changed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.ui.frame import Frame

_CONTRAST = b"\x00\x00\x20\x70\xff"


class Oled:
    """`kind` is "ssd1306", "sh1106" or None to find out. `device` is None while none answers."""

    columns, rows, width, height, large = 21, 8, 128, 64, False

    def __init__(self, i2c: "Any", kind: "str | None") -> None:
        self.i2c, self.kind = i2c, kind
        self.device: "Any" = None
        self.frame: "Frame | None" = None
        self.level = 4

    def show(self, frame: "Frame") -> None:
        old, self.frame = self.frame, frame
        try:
            if self.device:
                self._draw(frame, old)
            else:
                self._start()
                self._draw(frame, None)
                self.light(self.level)
        except OSError:
            self.device = None

    def light(self, level: int) -> None:
        self.level = level
        # Contrast alone leaves it too bright at night: shorten the pre-charge and lower VCOMH too.
        charge, common = (0xF1, 0x30) if level > 1 else (0x11, 0)
        try:
            if self.device:
                self._send(0x81, _CONTRAST[level], 0xD9, charge, 0xDB, common, 0xAE | (level > 0))
        except OSError:
            self.device = None
        if not level:
            self.device = None  # set up afresh on waking, in case it has lost power meanwhile

    def _start(self) -> None:
        i2c = self.i2c
        for addr in (0x3C, 0x3D):
            try:
                i2c.writeto(addr, b"\x80\xae")
                break
            except OSError:
                if addr == 0x3D:
                    raise
        self.paged = self.kind == "sh1106" if self.kind else _reads_back(i2c, addr)
        if self.paged:
            from sh1106 import SH1106

            self.device = SH1106(i2c, addr)
        else:
            from ssd1306 import SSD1306_I2C

            self.device = SSD1306_I2C(128, 64, i2c, addr)

    def _draw(self, frame: "Frame", old: "Frame | None") -> None:
        shown = self.device.buffer
        for row in changed(old, frame):
            pixels, start = band(frame, row), 128 * row
            if not old or pixels != shown[start : start + 128]:
                shown[start : start + 128] = pixels
                if self.paged:
                    self._send(0xB0 | row, 0x02, 0x10)  # the glass starts at its third column
                else:
                    self._send(0x21, 0, 127, 0x22, row, row)
                self.device.write_data(pixels)

    def _send(self, *commands: int) -> None:
        for cmd in commands:
            self.device.write_cmd(cmd)


def _reads_back(i2c: "Any", addr: int) -> bool:
    """Only the SH1106 lets its memory be read over I2C. The first byte that comes is a dummy."""
    home = b"\x00\xb0\x02\x10"
    try:
        for data in (home, b"\x40\x5a\xc3", home, b"\x40"):
            i2c.writeto(addr, data)
        return b"\x5a\xc3" in i2c.readfrom(addr, 3)
    except OSError:
        return False
