"""A star plan drawn in text: the zenith in the middle, the horizon round the edge, north up."""

from typing import TYPE_CHECKING

from sumner.nav.sailings.courses import components

if TYPE_CHECKING:
    from sumner.nav.planning.hints import StarPlan

ROWS = 13  # from the zenith to the horizon; a column is half as wide as a row is high
MARGIN = 12


def sky_plot(plan: "StarPlan") -> list[str]:
    """The bodies to shoot carry their numbers. A name is left off where there is no room."""
    grid = [[" "] * (4 * ROWS + 2 * MARGIN) for _ in range(2 * ROWS + 1)]

    def put(altitude: float, bearing: float, mark: str) -> tuple[int, int]:
        north, east = components(bearing, ROWS * (1 - altitude / 90))
        row, column = ROWS - round(north), MARGIN + 2 * ROWS + round(2 * east)
        grid[row][column] = mark
        return row, column

    for bearing in range(0, 360, 6):
        put(0, bearing, "." if bearing % 90 else "NESW"[bearing // 90])
    put(90, 0, "+")
    best = plan["best"]
    # Those that matter most are marked last, on top, and named first.
    order = sorted(plan["bodies"], key=lambda item: (item["body"] in best, -item["magnitude"]))
    cells = []
    for item in order:
        name = item["body"]
        mark = str(best.index(name) + 1) if name in best else "O" if "limb" in item else "*"
        cells.append((name, *put(item["hc"], item["zn"], mark)))
    for name, row, column in reversed(cells):
        for start in column + 1, column - len(name) - 2:
            room = grid[row][max(start, 0) : start + len(name) + 2]
            if len(room) == len(name) + 2 and set(room) <= {" ", "."}:
                grid[row][start : start + len(room)] = f" {name} "
                break
    return ["".join(row).rstrip() for row in grid]
