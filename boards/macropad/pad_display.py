"""The OLED through displayio: a label for each row, a bitmap for plots, and the key lights."""

import bitmaptools
import board
import digitalio
import displayio
from adafruit_display_text.bitmap_label import Label
from fontio import Glyph
from neopixel_write import neopixel_write

from sumner.ui.frame import INVERSE, PLAIN, Frame
from sumner.ui.raster import band

_WHITE = 0xFFFFFF


class Font:
    """Sumner's font for display-text: the built-in one gives only five rows."""

    ascent, descent = 8, 0

    def __init__(self, style: int) -> None:
        """The firmware shapes its letters differently in an inverse row, so each style has one."""
        sample = Frame(1)
        sample.text[0], sample.style[0] = "".join([chr(code) for code in range(32, 128)]), style
        self.bitmap = displayio.Bitmap(576, 8, 2)
        for x, column in enumerate(band(sample, 0, 576)):
            for y in range(8):
                if column >> y & 1 != (style == INVERSE):
                    self.bitmap[x, y] = 1

    def get_bounding_box(self) -> tuple[int, int]:
        return 6, 8

    def get_glyph(self, code: int) -> "Glyph":
        tile = 95 if code == 0xB0 else code - 32 if 32 <= code < 128 else 31
        return Glyph(self.bitmap, tile, 6, 8, 0, 0, 6, 0)


class Display:
    columns, rows, width, height, large = 21, 8, 128, 64, False

    def __init__(self) -> None:
        self.fonts = Font(PLAIN), Font(INVERSE)
        font, group = self.fonts[0], displayio.Group()
        # A label is placed by the middle of its row, and its padding completes an inverse bar.
        self.labels = [Label(font, y=8 * row + 4, padding_right=2) for row in range(8)]
        for label in self.labels:
            group.append(label)
        self.plot = displayio.Bitmap(128, 64, 2)
        palette = displayio.Palette(2)
        palette[1] = _WHITE
        palette.make_transparent(0)
        group.append(displayio.TileGrid(self.plot, pixel_shader=palette))
        self.frame = Frame(8)
        self.oled = board.DISPLAY
        self.oled.auto_refresh = False
        self.oled.root_group = group
        self.lamps = digitalio.DigitalInOut(board.NEOPIXEL)
        self.lamps.switch_to_output()

    def show(self, frame: Frame) -> None:
        old = self.frame
        for row, label in enumerate(self.labels):
            text, inverse = frame.text[row], frame.style[row] == INVERSE
            if frame.style[row] != old.style[row]:
                label.text = ""
                label.font = self.fonts[inverse]
                label.color, label.background_color = (0, _WHITE) if inverse else (_WHITE, None)
            label.text = text + " " * (21 - len(text)) * inverse
        lines = frame.lines
        if lines != old.lines:
            self.plot.fill(0)
            for i in range(0, len(lines), 4):
                x0, y0, x1, y1 = lines[i : i + 4]
                bitmaptools.draw_line(self.plot, x0, y0, x1, y1, 1)
        self.frame = frame
        self.oled.refresh()

    def light(self, level: int) -> None:
        """The keys glow red, MARK more than the rest, so that it can be found in the dark."""
        self.oled.bus.send(0xAF if level else 0xAE, b"")  # the SH1106's display on, or off
        self.oled.brightness = b"\x01\x02\x30\x80\xff"[level] / 255
        red = b"\x00\x01\x02\x04\x08"[level]
        neopixel_write(self.lamps, bytes([0, red, 0]) * 11 + bytes([0, 4 * red or 1, 0]))  # G, R, B
