"""A screen as characters: in a plain box, or with its bars and plots for a terminal."""

import re

from PIL import Image, ImageDraw

from sumner.ui.frame import INVERSE, Frame
from sumner_sim.device import Device

_PLOT_ROWS = 16
_BRAILLE = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))  # each dot's bit


def boxed(device: Device) -> str:
    rule = "+" + "-" * device.columns + "+"
    return "\n".join([rule, *(f"|{_safe(row):<{device.columns}}|" for row in device.rows()), rule])


def styled(device: Device) -> list[str]:
    """Rows in a frame, with ANSI's inverse video; a plot is drawn larger, in Braille dots."""
    frame, (width, height) = device.frame(), device.image().size
    plotted = any(x < width - 2 for x in frame.lines[::2])  # else there is at most a scroll bar
    rows = [_safe(row).ljust(device.columns) for row in frame.text]
    if not device.lit():
        rows = ["asleep".center(device.columns), *[" " * device.columns] * (len(rows) - 1)]
    elif plotted:
        rows = _plot(frame, device.columns, width, height)
    rule = "─" * len(rows[0])
    if device.lit() and not plotted:
        styles = zip(rows, frame.style, strict=True)
        rows = [f"\x1b[7m{row}\x1b[0m" if style == INVERSE else row for row, style in styles]
    return [f"┌{rule}┐", *(f"│{row}│" for row in rows), f"└{rule}┘"]


def _plot(frame: Frame, columns: int, width: int, height: int) -> list[str]:
    scale = 4 * _PLOT_ROWS / height
    dots = Image.new("1", (round(width * scale), 4 * _PLOT_ROWS))
    pen = ImageDraw.Draw(dots)
    for start in range(0, len(frame.lines), 4):
        pen.line([int(value * scale) for value in frame.lines[start : start + 4]], 1)
    cells = [
        [_braille(dots, x, y) for x in range(0, dots.width, 2)] for y in range(0, dots.height, 4)
    ]
    for row, text in enumerate(frame.text):
        line = cells[row * _PLOT_ROWS // len(frame.text)]
        for phrase in re.finditer(r"\S+( \S+)*", _safe(text)):
            left = min(phrase.start() * len(line) // columns, len(line) - len(phrase[0]))
            line[left : left + len(phrase[0])] = phrase[0]
    return ["".join(line) for line in cells]


def _braille(dots: Image.Image, left: int, top: int) -> str:
    code = sum(
        bit
        for y, bits in enumerate(_BRAILLE)
        for x, bit in enumerate(bits)
        if dots.getpixel((left + x, top + y))
    )
    return chr(0x2800 + code) if code else " "


def _safe(text: str) -> str:
    """Names come from users' files, and must not steer the terminal."""
    return "".join(char if char.isprintable() else "?" for char in text)
