"""How a one-colour OLED looks."""

from PIL import Image, ImageOps

from sumner.ui.board import Display
from sumner.ui.frame import Frame
from sumner.ui.raster import band

_DARK = (6, 9, 14)
_LIT = (214, 238, 255)
_BRIGHTNESS = (0.0, 0.01, 0.2, 0.75, 1.0)


def unpack(pages: bytes, width: int) -> Image.Image:
    """Bands of 8 pixel rows, a byte a column, as a one-bit picture."""
    picture = Image.new("1", (width, 8 * len(pages) // width))
    for start in range(0, len(pages), width):
        page = Image.frombytes("1", (8, width), pages[start : start + width], "raw", "1;R")
        picture.paste(page.transpose(Image.Transpose.TRANSPOSE), (0, 8 * start // width))
    return picture


def glow(pixels: Image.Image, brightness: float) -> Image.Image:
    """The least contrast still shows, as it does on the real panel; only 0 is dark."""
    share = 0.3 + 0.7 * brightness**0.5 if brightness else 0
    lit = tuple(round(dark + (lit - dark) * share) for dark, lit in zip(_DARK, _LIT, strict=True))
    return ImageOps.colorize(pixels.convert("L"), _DARK, lit)


def pixels_of(frame: Frame, display: Display) -> Image.Image:
    """A frame as the firmware's own raster draws it on any display's grid."""
    height, scale = display.height // display.rows, display.width // display.columns // 6
    picture = Image.new("1", (display.width, display.height))
    for row in range(display.rows):
        bands = [band(frame, row, display.width, scale, height, y) for y in range(0, height, 8)]
        picture.paste(unpack(b"".join(bands), display.width), (0, row * height))
    return picture


def draw(frame: Frame | None, display: Display, level: int) -> Image.Image:
    return glow(pixels_of(frame or Frame(display.rows), display), _BRIGHTNESS[level])
