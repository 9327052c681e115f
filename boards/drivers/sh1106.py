"""The SH1106, with as much of `ssd1306.SSD1306_I2C`'s interface as `oled` uses."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Off; 64 rows from line 0, mirrored both ways; pads, clock, pump on; normal, from memory.
_START = b"\xae\xa8\x3f\x40\xd3\x00\xa1\xc8\xda\x12\xd5\x80\xad\x8b\xa6\xa4"


class SH1106:
    def __init__(self, i2c: "Any", addr: int) -> None:
        self.i2c, self.addr = i2c, addr
        self.buffer = bytearray(1024)
        for cmd in _START:
            self.write_cmd(cmd)

    def write_cmd(self, cmd: int) -> None:
        self.i2c.writeto(self.addr, bytes((0x80, cmd)))

    def write_data(self, data: bytes) -> None:
        self.i2c.writevto(self.addr, (b"\x40", data))
