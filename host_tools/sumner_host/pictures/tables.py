"""A ruled table of figures in a fixed pitch, its columns gathered under headings."""

from sumner_host.pictures.page import GRID, MONO_WIDTH, POINT_MM, Box, Page

BAND = "#eef2f5"


class Table:
    """`groups` are each a heading and its columns' names; `feet` are each group's closing lines.

    The first `left` columns are flush left, and rows are banded `rule` at a time.
    """

    def __init__(
        self,
        groups: list[tuple[str, list[str]]],
        rows: list[list[str]],
        feet: list[str] | None = None,
        left: int = 0,
        rule: int = 6,
    ) -> None:
        self._headings = [heading for heading, _ in groups]
        self._feet = [foot.split("\n") for foot in feet or []]
        self._rule, self._count = rule, len(rows)
        names = [name for _, columns in groups for name in columns]
        columns = [
            [cell.ljust(width) if index < left else cell.rjust(width) for cell in column]
            for index, column in enumerate(zip(names, *rows, strict=True))
            for width in [max(map(len, column))]
        ]
        self._blocks = []
        for _, group in groups:
            mine, columns = columns[: len(group)], columns[len(group) :]
            self._blocks.append(list(zip(*mine, strict=True)))
        self.lines = 2 + len(rows) + max(map(len, self._feet), default=0)

    def width(self, size: float, gap: str = " ") -> float:
        return sum(len(gap.join(block[0])) + 1.5 for block in self._blocks) * MONO_WIDTH * size

    def draw(
        self, page: Page, x: float, top: float, size: float, pitch: float, width: float = 0
    ) -> float:
        """At `pitch` mm to a line, spread or shrunk to `width`. Returns its foot."""
        width = width or self.width(size)
        size = min(size, width / self.width(1))
        gap = "  " if self.width(size, "  ") <= width else " "
        bottom, right = top - self.lines * pitch, x + width
        for first in range(self._rule, self._count, 2 * self._rule):
            last = min(first + self._rule, self._count)
            band = Box(x, top - (2 + last) * pitch, right, top - (2 + first) * pitch)
            page.rectangle(band, fc=BAND, ec="none")
        for row in (2, 2 + self._count):
            page.line([x, right], [top - row * pitch] * 2)
        page.rectangle(Box(x, bottom, right, top), lw=0.7, zorder=3)
        baseline = top - pitch / 2 - 0.36 * size * POINT_MM
        for index, rows in enumerate(self._blocks):
            block = [gap.join(cells) for cells in rows]
            span = (len(block[0]) + 1.5) * MONO_WIDTH * width / self.width(1, gap)
            if index:
                page.line([x, x], [bottom, top], color=GRID)
            middle = x + span / 2
            page.text(middle, baseline, self._headings[index], size, ha="center", weight="bold")
            start = middle - len(block[0]) * MONO_WIDTH * size / 2
            for row, line in enumerate(block, 1):
                # Leading spaces would not count in placing the text.
                indent = (len(line) - len(line.lstrip())) * MONO_WIDTH * size
                page.text(
                    start + indent, baseline - row * pitch, line.strip(), size, family="monospace"
                )
            for row, line in enumerate(self._feet[index] if self._feet else [], len(block) + 1):
                page.text(middle, baseline - row * pitch, line, size, ha="center")
            x += span
        return bottom
