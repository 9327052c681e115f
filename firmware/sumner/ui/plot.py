"""Lines, ellipses, points and labels in a screen's own units, clipped to the display."""

from math import cos, radians, sin

from sumner.ui.kit import Back
from sumner.ui.layout import page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from sumner.ui.app import App
    from sumner.ui.kit import Screen


class Plot:
    """Fills the display below the title, and to the right of `lines` of text if there are any.

    x runs right and y up, and bearings are clockwise from up. Set the scale first.
    """

    def __init__(self, app: "App", title: str, lines: "Sequence[str]" = ()) -> None:
        display = app.board.display
        self.frame = page(app, title, lines)
        self.columns, self.rows = app.columns, app.rows
        self.cell = width, height = display.width // app.columns, display.height // display.rows
        left = width * max([len(line) for line in lines] + [0])
        top = height * (1 + (len(title) > app.columns))
        self.box = left, top, display.width - 1, height * app.rows - 1
        self.scale(1)

    def scale(self, radius: float) -> None:
        """One scale both ways, with 0, 0 in the middle and `radius` to the nearest edge."""
        left, top, right, bottom = self.box
        size = min(right - left, bottom - top) / (2 * radius)
        self.view = 0.0, 0.0, size, size

    def span(self, x0: float, y0: float, x1: float, y1: float) -> None:
        """Stretch this box over the plot, with a margin."""
        left, top, right, bottom = self.box
        across, up = (right - left - 6) / (x1 - x0 or 1), (bottom - top - 6) / (y1 - y0 or 1)
        self.view = (x0 + x1) / 2, (y0 + y1) / 2, across, up

    def line(self, x0: float, y0: float, x1: float, y1: float) -> None:
        self._clip(self._pixel(x0, y0), self._pixel(x1, y1))

    def across(
        self, x: float, y: float, bearing: float, miles: float, dashed: bool = False
    ) -> tuple[float, float]:
        """The line square to `bearing`, that far from x, y: a line of position. Gives its foot."""
        east, north = polar(bearing, 1)
        x, y = x + miles * east, y + miles * north
        reach = self.box[2] / self.view[2]
        for i in range(-12, 12) if dashed else (0,):
            a, b = (reach * i / 16, reach * (i + 0.4) / 16) if dashed else (-reach, reach)
            self.line(x + a * north, y - a * east, x + b * north, y - b * east)
        return x, y

    def ellipse(self, x: float, y: float, major: float, minor: float, bearing: float = 0) -> None:
        """Semi-axes; a circle has them equal."""
        east, north = polar(bearing, 1)
        last = None
        for turn in range(0, 361, 15):
            a, b = major * cos(radians(turn)), minor * sin(radians(turn))
            point = self._pixel(x + a * east + b * north, y + a * north - b * east)
            if last:
                self._clip(last, point)
            last = point

    def point(self, x: float, y: float, size: int = 1, box: bool = False) -> None:
        """A cross, or a box, reaching `size` pixels each way (more on a finer display)."""
        x, y = self._pixel(x, y)
        size *= self.cell[0] // 6
        for side in (-size, size) if box else (0,):
            self._clip((x - size, y + side), (x + size, y + side))
            self._clip((x + side, y - size), (x + side, y + size))

    def label(self, x: float, y: float, text: str) -> bool:
        """Writes in the cells at or beside a point, unless it is off the plot or they are taken."""
        x, y = self._pixel(x, y)
        left, top, right, bottom = self.box
        if left <= x <= right and top <= y <= bottom:
            row, column = int(y) // self.cell[1], int(x) // self.cell[0]
            line = self.frame.text[row]
            line += " " * (self.columns - len(line))
            for start in (column + 1, column - len(text)):
                end = start + len(text)
                if start * self.cell[0] >= left and line[start:end] == " " * len(text):
                    self.frame.text[row] = (line[:start] + text + line[end:]).rstrip()
                    return True
        return False

    def show(self) -> "Screen":
        """Returns the next key but BACK, or None once a second and after a sight is taken."""
        key = yield self.frame
        if key == "BACK":
            raise Back
        return key

    def _pixel(self, x: float, y: float) -> tuple[float, float]:
        left, top, right, bottom = self.box
        x0, y0, across, up = self.view
        return (left + right) / 2 + (x - x0) * across, (top + bottom) / 2 - (y - y0) * up

    def _clip(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        """Liang and Barsky's clipping: keep the part of the line that is inside on both axes."""
        first, last = 0.0, 1.0
        for axis in (0, 1):
            low, high = self.box[axis] - start[axis], self.box[axis + 2] - start[axis]
            change = end[axis] - start[axis]
            if change:
                low, high = low / change, high / change
                first, last = max(first, min(low, high)), min(last, max(low, high))
            elif low > 0 or high < 0:
                return
        if first <= last:
            for part in (first, last):
                for axis in (0, 1):
                    pixel = int(start[axis] + part * (end[axis] - start[axis]) + 0.5)
                    self.frame.lines.append(max(self.box[axis], min(self.box[axis + 2], pixel)))


def polar(bearing: float, miles: float) -> tuple[float, float]:
    """x and y of the point that far from 0, 0 on a bearing."""
    return miles * sin(radians(bearing)), miles * cos(radians(bearing))
