"""A great circle and the rhumb line between its ends, on a Mercator and a gnomonic grid."""

from typing import TYPE_CHECKING

import numpy as np

from sumner.errors import NoAnswer
from sumner.hints import Place, Position
from sumner.nav import notation
from sumner.nav.sphere import toward
from sumner.nav.track import rhumb
from sumner_host import report
from sumner_host.pictures.chart import Chart
from sumner_host.pictures.page import BLUE, FAINT, RED, Box, Page, leading, warning_lines, wrapped
from sumner_host.pictures.projections import Gnomonic, Mercator, fitted

if TYPE_CHECKING:
    from sumner.link.hints import Route

MOST_ROWS = 16  # in each of two columns
MERCATOR_LIMIT = 85.0  # degrees of latitude
STEPS = 400  # straight pieces in a drawn route
GNOMONIC_RHUMB_NM = 6000  # on a longer route, the rhumb line does not set the gnomonic scale
GNOMONIC_LIMIT_NM = 9600  # its ends are then 80° from the middle, where the scale is 33 times over


def route_page(sailing: "Route", paper: str, title: str | None) -> Page:
    if sailing["initial_course"] is None or sailing["rhumb_course"] is None:
        raise NoAnswer("the two positions are the same, so there is no route to draw")
    start, miles = _place(sailing["from"]), sailing["great_circle_nm"]
    ends = f"{report.position(sailing['from'])} to {report.position(sailing['to'])}"
    courses = (
        notation.bearing(sailing["initial_course"], 1),
        notation.bearing(sailing["rhumb_course"], 1),
    )
    about = (
        f"Great circle {notation.number(miles)} nm, initial course "
        f"{courses[0]}.    Rhumb line "
        f"{notation.number(sailing['rhumb_nm'])} nm, {courses[1]}."
    )
    page = Page(paper, title or ends, about)
    page.footnote("Solid: the great circle. Dashed: the rhumb line. Land and ice are not shown.")
    foot = _waypoint_table(page, sailing)
    circle = [toward(start, sailing["initial_course"], miles * i / STEPS) for i in range(STEPS + 1)]
    line = [
        rhumb(start, sailing["rhumb_course"], sailing["rhumb_nm"] * i / STEPS)
        for i in range(1, STEPS)
    ]
    line = [start, *line, _place(sailing["to"])]
    middle, body = circle[STEPS // 2], page.body
    half = foot + 8 if miles > GNOMONIC_LIMIT_NM else (body.top + foot) / 2
    upper = Box(body.left + 5, half + 7, body.right - 5, body.top - 10)
    lower = Box(body.left + 5, foot + 7, body.right - 5, half - 10)

    lats, lons = np.transpose(circle + line)
    lons = np.concatenate([np.unwrap(part, period=360) for part in np.split(lons, [len(circle)])])
    shown = np.clip(lats, -MERCATOR_LIMIT, MERCATOR_LIMIT)
    centre = float(np.clip(middle[0], -80, 80)), (lons.min() + lons.max()) / 2
    mercator = fitted(Mercator(centre), list(zip(shown, lons, strict=True)), upper)
    cut = f" It is cut off near {MERCATOR_LIMIT:g}°." if (shown != lats).any() else ""
    _panel(Chart(page, upper, mercator), "a rhumb line is straight." + cut, sailing, circle, line)
    if miles > GNOMONIC_LIMIT_NM:
        text = "Gnomonic: a route so near half way round the world cannot be shown on one grid."
        page.paragraph(body.left, half, wrapped([text], body.size[0]))
    else:
        places = circle + (line if miles < GNOMONIC_RHUMB_NM else [])
        gnomonic = fitted(Gnomonic(middle), places, lower)
        _panel(Chart(page, lower, gnomonic), "a great circle is straight.", sailing, circle, line)
    return page


def _panel(
    chart: Chart, about: str, sailing: "Route", circle: list[Position], line: list[Position]
) -> None:
    box = chart.box
    chart.page.text(
        box.left - 5, box.top + 6.5, f"{chart.projection.name}: {about}", 8, weight="bold"
    )
    chart.draw(circle, color=BLUE, lw=1.3, zorder=3, gid="great circle")
    chart.draw(line, color=FAINT, lw=0.9, ls="--", gid="rhumb line")
    chart.reserve(*chart.projection.path(circle))
    chart.grid(spacing=14)
    waypoints = list(enumerate(map(_place, sailing["waypoints"])))
    for _, place in waypoints:
        chart.mark(place, "o", 3.5, color=BLUE, mfc="white")
    for (_, place), name in zip((waypoints[0], waypoints[-1]), ("From", "To"), strict=True):
        chart.mark(place, "o", 5, color=BLUE)
        chart.name(place, name, 8, weight="bold")
    x, y = chart.projection.forward(*np.transpose([place for _, place in waypoints]))
    for number in range(1, len(waypoints) - 1):
        # A number goes square off the route or is left out, so it is never by the wrong waypoint.
        way = np.arctan2(y[number + 1] - y[number - 1], x[number + 1] - x[number - 1])
        spot = x[number] - 3.6 * np.sin(way), y[number] + 3.6 * np.cos(way), 0.0
        chart.label(str(number), [spot], 6, color=BLUE)
    vertex = sailing["vertex"]
    if vertex and vertex["on_route"]:
        chart.mark(_place(vertex), "D", 4, color=RED)
        chart.name(_place(vertex), f"Vertex {report.position(vertex)}", color=RED)


def _waypoint_table(page: Page, sailing: "Route") -> float:
    """Writes it at the foot of the page, and returns where its top is."""
    rows = [
        [
            str(number),
            notation.angle(place["lat"], "NS"),
            notation.angle(place["lon"], "EW"),
            notation.number(place["distance_nm"]),
            "" if place["course"] is None else notation.bearing(place["course"], 1),
            ""
            if place["course"] is None or place["leg_nm"] is None
            else notation.number(place["leg_nm"]),
        ]
        for number, place in enumerate(sailing["waypoints"])
    ]
    header, *lines = report.table([["WP", "Lat", "Lon", "Run", "Steer", "nm"], *rows], left=0)
    if len(lines) > 2 * MOST_ROWS + 8:
        more = f"... and {len(lines) - 2 * MOST_ROWS + 1} more: see `sumner sail`"
        lines = [*lines[: 2 * MOST_ROWS - 1], more]
    half, body = (len(lines) + 1) // 2, page.body
    notes = warning_lines(sailing, body.size[0])
    top = body.bottom + (half + 1 + len(notes)) * leading(7)
    end = page.listing(body.left + 5, top, [header, *lines[:half]])
    page.listing(body.middle[0] + 5, top, [header, *lines[half:]])
    page.paragraph(body.left + 5, end - 1, notes, color=RED)
    return top


def _place(point: Place) -> Position:
    return point["lat"], point["lon"]
