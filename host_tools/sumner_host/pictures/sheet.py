"""A plotting sheet at a true scale: its grid, compass rose and scale of miles."""

from typing import Any

import numpy as np

from sumner.hints import Position
from sumner.nav import notation
from sumner_host.files.units import MILE_M
from sumner_host.pictures.chart import HALO, Chart
from sumner_host.pictures.page import INK, Box, Page
from sumner_host.pictures.projections import Mercator, Stereographic

# Each makes a mile a round number of millimetres, so that any ruler measures distance.
MILES_MM = (40, 25, 20, 15, 10, 8, 5, 4, 2.5, 2, 1.5, 1, 0.5, 0.25, 0.1, 0.05)
BLANK_MILE_MM = 1.5
MERCATOR_LIMIT = 80.0
ROSE = "#8f7fb0"


def frame(page: Page, below: float = 0) -> Box:
    """The chart's box, leaving room for its labels and for `below` mm of text under it."""
    body = page.body
    return Box(body.left + 5, body.bottom + below + 12, body.right - 5, body.top - 6)


def blank_sheet(
    lat: float, lon: float | None, mile_mm: float | None, paper: str, title: str | None
) -> Page:
    """With no longitude, the meridians are left to be named in pencil."""
    place = notation.angle(lat, "NS") if lon is None else notation.position(lat, lon)
    blanks = f"Centred on {place}.    Vessel {'_' * 28}    Date {'_' * 20}"
    page = Page(paper, title or "Plotting sheet", blanks)
    centre = lat, lon or 0.0
    draw_sheet(page, frame(page), centre, mile_mm or BLANK_MILE_MM, lon is not None)
    return page


def draw_sheet(page: Page, box: Box, centre: Position, mile_mm: float, named: bool = True) -> Chart:
    reach = abs(centre[0]) + box.size[1] / 2 / mile_mm / 60
    kind = Mercator if reach < MERCATOR_LIMIT else Stereographic
    chart = Chart(page, box, kind(centre, mile_mm, box.middle))
    chart.grid(degrees_of_longitude=named or kind is not Mercator)
    _rose(chart)
    _scale_bar(page, box, mile_mm)
    scale = f"{MILE_M * 1000 / mile_mm:,.0f}"
    true_at = notation.angle(centre[0], "NS") if kind is Mercator else "the centre (as is the rose)"
    page.footnote(
        f"{kind.name}, 1:{scale} at {true_at}: 1 nm is {mile_mm:.4g} mm. "
        "Print at 100%, and check the scale of miles with a ruler."
    )
    return chart


def _rose(chart: Chart) -> None:
    x, y = chart.box.middle
    radius = 0.4 * min(chart.box.size)
    degrees = np.arange(360)
    inner = radius - np.where(degrees % 10 == 0, 3.2, np.where(degrees % 5 == 0, 2.2, 1.2))
    reach = np.column_stack([inner, np.full(360, radius), np.full(360, np.nan)])
    turn = np.radians(degrees)[:, None]
    style: dict[str, Any] = {"color": ROSE, "lw": 0.35, "zorder": 1.2, "clip": chart.box}
    chart.page.line((x + reach * np.sin(turn)).ravel(), (y + reach * np.cos(turn)).ravel(), **style)
    chart.page.line([x - 2, x + 2, np.nan, x, x], [y, y, np.nan, y - 2, y + 2], **style)
    for bearing in range(0, 360, 10):
        angle = np.radians(bearing)
        spot = x + (radius + 2) * np.sin(angle), y + (radius + 2) * np.cos(angle)
        if chart.box.holds(*spot, 3):
            place: dict[str, Any] = {
                "ha": "center",
                "va": "center",
                "rotation": -bearing,
                "zorder": 1.2,
            }
            chart.page.text(*spot, f"{bearing:03d}", 5.5, color=ROSE, **place)


def _scale_bar(page: Page, box: Box, mile_mm: float) -> None:
    """Ten equal parts, as long as fits in 120 mm."""
    lengths = (size * 10.0**power for power in range(-1, 5) for size in (1, 2, 5))
    miles = max(length for length in lengths if length * mile_mm <= 120)
    part, bottom = miles * mile_mm / 10, box.bottom - 8.5
    for index in range(10):
        left = box.left + index * part
        page.rectangle(Box(left, bottom, left + part, bottom + 1), fc="none" if index % 2 else INK)
    for index in range(0, 11, 2):
        page.text(box.left + index * part, bottom - 2.6, f"{miles * index / 10:g}", 6, ha="center")
    note = f"nautical miles ({miles * mile_mm:.4g} mm in all)"
    page.text(box.left + 10 * part + 2, bottom - 0.2, note, 6.5, bbox=HALO)
