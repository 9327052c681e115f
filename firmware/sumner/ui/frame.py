"""What a screen shows, as data, so that each board can draw it in its own way."""

PLAIN = 0
INVERSE = 1
LARGE = 2  # double size, over this row and the next; only on a display with `large`


class Frame:
    """Rows of text on the display's grid, and lines in pixels drawn over them.

    `text[row]` is at most `columns` characters, ASCII and the degree sign. `lines` is flat:
    x0, y0, x1, y1 for each in turn, all on the display. A point is a line of no length.
    """

    def __init__(self, rows: int) -> None:
        self.text = [""] * rows
        self.style = [PLAIN] * rows
        self.lines: list[int] = []
