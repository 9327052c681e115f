"""Lines, ellipses, points and labels in a screen's own units, clipped to the display."""

from math import cos, radians, sin

from sumner import const
from sumner.ui.kit import Back
from sumner.ui.layout import page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from sumner.ui.hints import Grid, Screen

_FONT_WIDTH = const(6)  # pixels
_MARGIN = const(6)  # pixels, both sides together
_DASHES = const(12)
_ELLIPSE_STEP = const(15)  # degrees


class Plot:
    """Fills the display below the title, and to the right of `lines` of text if there are any.

    x runs right and y up, and bearings are clockwise from up. Set the scale first.
    """

    def __init__(self, app: "Grid", title: str, lines: "Sequence[str]" = ()) -> None:
        display = app.board.display
        self.frame = page(app, title, lines)
        self.columns, self.rows = app.columns, app.rows
        self.cell = width, height = display.width // app.columns, display.height // display.rows
        left = width * max([len(line) for line in lines] + [0])
        top = height * (1 + (len(title) > app.columns))
        self.box = left, top, display.width - 1, height * app.rows - 1
        self.labels: list[tuple[int, ...]] = []  # the boxes from which `show` will clear the lines
        self.scale(1)  # sets `view`: the x and y of the middle, and the pixels to a unit each way

    def scale(self, radius: float, x: float = 0.0, y: float = 0.0) -> None:
        """One scale both ways, with x, y in the middle and `radius` to the nearest edge."""
        left, top, right, bottom = self.box
        size = min(right - left, bottom - top) / (2 * radius)
        self.view = x, y, size, size

    def span(self, x0: float, y0: float, x1: float, y1: float) -> None:
        """Stretch this box over the plot, with a margin."""
        left, top, right, bottom = self.box
        across, up = (
            (right - left - _MARGIN) / (x1 - x0 or 1),
            (bottom - top - _MARGIN) / (y1 - y0 or 1),
        )
        self.view = (x0 + x1) / 2, (y0 + y1) / 2, across, up

    def line(self, x0: float, y0: float, x1: float, y1: float) -> None:
        self.frame.lines += self._cut(self._pixel(x0, y0), self._pixel(x1, y1))

    def across(
        self, x: float, y: float, bearing: float, miles: float, dashed: bool = False, text: str = ""
    ) -> None:
        """A line of position, that far from x, y on `bearing`. Its label is at one end."""
        east, north = polar(bearing, 1)
        x, y = x + miles * east, y + miles * north
        reach = self.box[2] / self.view[2]
        ends = self._cut(
            self._pixel(x - reach * north, y + reach * east),
            self._pixel(x + reach * north, y - reach * east),
        )
        for i in (0, 2) if ends and text else ():
            start = max(0, min(ends[i] // self.cell[0] - len(text) // 2, self.columns - len(text)))
            if self._write(ends[i + 1] // self.cell[1], start, text):
                break
        if ends and dashed:
            for i in range(_DASHES):
                for part in (3 * i, 3 * i + 1):
                    self.frame.lines += [
                        ends[k] + (ends[k + 2] - ends[k]) * part // (3 * _DASHES - 2)
                        for k in (0, 1)
                    ]
        else:
            self.frame.lines += ends

    def ellipse(self, x: float, y: float, major: float, minor: float, bearing: float = 0) -> None:
        """Semi-axes; a circle has them equal."""
        east, north = polar(bearing, 1)
        last = None
        for turn in range(0, 361, _ELLIPSE_STEP):
            a, b = major * cos(radians(turn)), minor * sin(radians(turn))
            point = self._pixel(x + a * east + b * north, y + a * north - b * east)
            if last:
                self.frame.lines += self._cut(last, point)
            last = point

    def point(self, x: float, y: float, size: int = 1, box: bool = False) -> None:
        """A cross, or a box, reaching `size` pixels each way (more on a finer display)."""
        x, y = self._pixel(x, y)
        size *= self.cell[0] // _FONT_WIDTH
        for side in (-size, size) if box else (0,):
            self.frame.lines += self._cut((x - size, y + side), (x + size, y + side))
            self.frame.lines += self._cut((x + side, y - size), (x + side, y + size))

    def label(self, x: float, y: float, text: str) -> bool:
        """Writes in the cells at or beside a point, unless it is off the plot or they are taken."""
        x, y = self._pixel(x, y)
        left, top, right, bottom = self.box
        if left <= x <= right and top <= y <= bottom:
            row, column = int(y) // self.cell[1], int(x) // self.cell[0]
            return self._write(row, column + 1, text) or self._write(row, column - len(text), text)
        return False

    def show(self) -> "Screen[str | None]":
        """Returns the next key but BACK, or None once a second and after a sight is taken."""
        while self.labels:
            self._clear(self.labels.pop())
        key: "str | None" = yield self.frame
        if key == "BACK":
            raise Back
        return key

    def _pixel(self, x: float, y: float) -> tuple[float, float]:
        left, top, right, bottom = self.box
        x0, y0, across, up = self.view
        return (left + right) / 2 + (x - x0) * across, (top + bottom) / 2 - (y - y0) * up

    def _write(self, row: int, start: int, text: str) -> bool:
        line, end = self.frame.text[row], start + len(text)
        line += " " * (self.columns - len(line))
        free = self.box[0] <= start * self.cell[0] and end <= self.columns
        free = free and not line[max(0, start - 1) : end + 1].strip()
        if free:
            self.frame.text[row] = (line[:start] + text + line[end:]).rstrip()
            x, y = self.cell
            self.labels.append((start * x - 2, row * y - 2, end * x + 2, row * y + y + 1))
        return free

    def _clear(self, box: "Sequence[int]") -> None:
        """Takes whatever is drawn out from under a label."""
        old, lines = self.frame.lines, []
        for i in range(0, len(old), 4):
            start, end = old[i : i + 2], old[i + 2 : i + 4]
            inside = self._cut(start, end, box)
            for line in (start + inside[:2], inside[2:] + end) if inside else (start + end,):
                if not inside or line[:2] != line[2:]:
                    lines += line
        self.frame.lines = lines

    def _cut(
        self, start: "Sequence[float]", end: "Sequence[float]", box: "Sequence[int]" = ()
    ) -> list[int]:
        """The ends of what lies inside the plot or a box, by Liang and Barsky's clipping."""
        box = box or self.box
        first, last = 0.0, 1.0
        for axis in (0, 1):
            low, high = box[axis] - start[axis], box[axis + 2] - start[axis]
            change = end[axis] - start[axis]
            if change:
                low, high = low / change, high / change
                first, last = max(first, min(low, high)), min(last, max(low, high))
            elif low > 0 or high < 0:
                return []
        return [
            max(box[k], min(box[k + 2], int(start[k] + part * (end[k] - start[k]) + 0.5)))
            for part in ((first, last) if first <= last else ())
            for k in (0, 1)
        ]


def polar(bearing: float, miles: float) -> tuple[float, float]:
    """x and y of the point that far from 0, 0 on a bearing."""
    return miles * sin(radians(bearing)), miles * cos(radians(bearing))
