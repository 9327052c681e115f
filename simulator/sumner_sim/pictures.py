"""Pictures of a display, and of the whole handheld.

They use our own font and whole-number arithmetic, so that they are the same on every machine.
"""

import functools
from math import isqrt

from PIL import Image, ImageOps

from sumner.ui.frame import Frame
from sumner.ui.raster import band
from sumner_sim.cases import Box, Button, Case, Colour, case_of
from sumner_sim.device import Device
from sumner_sim.oled import unpack

_FINE = 4  # curves are drawn this much larger, and reduced
_BEZEL = 14
_DARK_INK, _LIGHT_INK = (24, 30, 40), (240, 244, 248)
_CAPS = {"MARK": (232, 93, 42), "OK": (38, 140, 110)}


def screen_picture(device: Device) -> Image.Image:
    """The display alone, enlarged, with a margin."""
    pixels = device.image()
    scale = max(1, 384 // pixels.width)
    large = pixels.resize((pixels.width * scale, pixels.height * scale), Image.Resampling.NEAREST)
    return ImageOps.expand(large, 8, (0, 0, 0))


def device_picture(device: Device, held: str | None = None) -> Image.Image:
    """The case and the display, with the key `held` shown pressed."""
    case = case_of(device.name)
    picture = _case_picture(case).copy()
    left, top, width, height = case.screen
    pixels = device.image()
    if width % pixels.width:
        pixels = pixels.resize((2 * width, 2 * height), Image.Resampling.NEAREST).reduce(2)
    picture.paste(pixels.resize((width, height), Image.Resampling.NEAREST), (left, top))
    for button in case.buttons:
        if button.key == held:
            _button(picture, case, button, pressed=True)
    return picture


@functools.cache
def _case_picture(case: Case) -> Image.Image:
    width, height = case.size
    picture = Image.new("RGBA", case.size, (*_shade(case.colour, 60), 0))
    _plate(picture, (0, 0, width, height), 34, _shade(case.colour, 60))
    _plate(picture, (3, 3, width - 6, height - 8), 31, _shade(case.colour, 135))
    _plate(picture, (5, 6, width - 10, height - 13), 29, case.colour)
    left, top, wide, high = case.screen
    glass = (left - _BEZEL, top - _BEZEL, wide + 2 * _BEZEL, high + 2 * _BEZEL)
    _plate(picture, (glass[0], glass[1] + 2, *glass[2:]), 12, _shade(case.colour, 150))
    _plate(picture, glass, 12, (0, 0, 0))
    picture.paste((196, 208, 224, 255), case.name_at, _lettering("S U M N E R", 2))
    for button in case.buttons:
        _button(picture, case, button, pressed=False)
    return picture


def _button(picture: Image.Image, case: Case, button: Button, pressed: bool) -> None:
    left, top, width, height = button.box
    typed = len(button.key) == 1
    cap = (228, 230, 226) if typed else _CAPS.get(button.key, (98, 116, 142))
    depth = 5 if height > 40 else 3
    sunk = depth - 1 if pressed else 0
    _plate(picture, button.box, button.radius, _shade(cap, 55))
    face = (left, top + sunk, width, height - depth)
    _plate(picture, face, button.radius, _shade(cap, 80) if pressed else cap)
    scale = 2 if height <= 40 else 4 if typed else 3
    legend = _lettering(button.legend, scale)
    # A key with another drawn over its foot has its legend higher up.
    covered = case.key_at(left + width / 2, top + height * 0.8) != button.key
    y = face[1] + (face[3] - legend.height + scale) // 2 - 10 * covered
    ink = _DARK_INK if typed else _LIGHT_INK
    picture.paste((*ink, 255), (left + (width - legend.width - scale) // 2, y), legend)


def _lettering(text: str, scale: int) -> Image.Image:
    frame = Frame(1)
    frame.text[0] = text
    width = 6 * len(text)
    mask = unpack(bytes(band(frame, 0, width)), width)
    return mask.resize((width * scale, 8 * scale), Image.Resampling.NEAREST)


def _plate(picture: Image.Image, box: Box, radius: int, colour: Colour) -> None:
    left, top, width, height = box
    radius = min(radius, width // 2, height // 2)
    corner, mask = _corner(radius), Image.new("L", (width, height), 255)
    right, bottom = width - radius, height - radius
    for place in ((0, 0), (0, bottom), (right, bottom), (right, 0)):
        mask.paste(corner, place)
        corner = corner.transpose(Image.Transpose.ROTATE_90)
    picture.paste((*colour, 255), (left, top), mask)


@functools.cache
def _corner(radius: int) -> Image.Image:
    size = radius * _FINE
    insides = (isqrt(size**2 - (size - y) ** 2) for y in range(1, size + 1))
    rows = b"".join(bytes(size - inside) + b"\xff" * inside for inside in insides)
    return Image.frombytes("L", (size, size), rows).reduce(_FINE)


def _shade(colour: Colour, percent: int) -> Colour:
    red, green, blue = (min(255, part * percent // 100) for part in colour)
    return red, green, blue
