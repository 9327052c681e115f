"""A passage's rounds of sights: their lines of position, and a close-up of each."""

from bisect import bisect_left
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from sumner.hints import Instant, Place, Position
from sumner.nav import notation
from sumner.nav.line import Line
from sumner.nav.reckoning.smoothing import ROUND_MS
from sumner.nav.sphere import toward
from sumner.nav.track import Track
from sumner.sky.instant import ms_between, to_date
from sumner_host.pictures import lines
from sumner_host.pictures.chart import HALO, Chart
from sumner_host.pictures.page import BLUE, INK, RED, Box, Page
from sumner_host.pictures.projections import Stereographic

if TYPE_CHECKING:
    from sumner.nav.reckoning.hints import PastTrack, TrackPoint

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]

_LEFT_OUT: dict[str, Any] = {"color": RED, "ls": (0, (4, 2))}


class Crossing(NamedTuple):
    """A line of position, by how far it passes from the track at the time of its sight."""

    body: str
    time: Instant
    used: bool
    miles: float
    bearing: float


class Round(NamedTuple):
    point: "TrackPoint"  # at its last sight
    crossings: list[Crossing]


def find_rounds(result: "PastTrack", sighted: list[Line | None], legs: Track) -> list[Round]:
    points = result["points"]
    times = [point["time"] for point in points]
    taken = [
        (entry, line)
        for entry, line in zip(result["sights"], sighted, strict=True)
        if line and times[0] <= entry["time"] <= times[-1]
    ]
    rounds: list[Round] = []
    for entry, line in sorted(taken, key=lambda pair: pair[0]["time"]):
        time = entry["time"]
        point = points[bisect_left(times, time)]
        miles, bearing = line.measure(legs.carry(place_of(point), point["time"], time))
        joins = rounds and ms_between(rounds[-1].crossings[-1].time, time) <= ROUND_MS
        earlier = rounds.pop().crossings if joins else []
        crossing = Crossing(entry["body"], time, entry["used"], miles, bearing)
        rounds.append(Round(point, [*earlier, crossing]))
    return rounds


def most_telling(rounds: list[Round], count: int) -> list[Round]:
    """The last round, then those with a sight left out, then the fullest; the later first."""

    def interest(index: int) -> tuple[bool, bool, int, int]:
        crossings = rounds[index].crossings
        left_out = not all(crossing.used for crossing in crossings)
        return index == len(rounds) - 1, left_out, min(len(crossings), 3), index

    best = sorted(range(len(rounds)), key=interest)[-count:]
    return [rounds[index] for index in sorted(best)]


def draw_line(
    chart: Chart, where: Position, crossing: Crossing, reach_mm: float, width: float
) -> list[Position]:
    foot = toward(where, crossing.bearing, crossing.miles)
    miles = reach_mm / chart.projection.mile_mm
    path = [toward(foot, crossing.bearing + 90, miles * step) for step in np.linspace(-1, 1, 41)]
    style = {"color": BLUE} if crossing.used else _LEFT_OUT
    chart.draw(path, lw=width, zorder=3, gid="line", **style)
    return path


def close_up(page: Page, box: Box, letter: str, shown: Round, points: "list[TrackPoint]") -> None:
    """One round's lines, advanced to its last sight, round the improved position."""
    where, axes = place_of(shown.point), shown.point["ellipse"]
    misses = [abs(crossing.miles) for crossing in shown.crossings]
    near = [miles for miles in misses if miles < 8 * axes["major_nm"] + 40]
    radius = max(1.8 * axes["major_nm"], 1.3 * max(near, default=0), 2)
    chart = Chart(page, box, Stereographic(where, box.size[1] / 2 / radius, box.middle))
    page.rectangle(box, zorder=6)
    page.text(box.left, box.top + 1.2, letter, 8, color=BLUE, weight="bold")
    page.text(box.left + 4, box.top + 1.2, day_and_time(shown.point["time"]))
    size = f"{notation.number(axes['major_nm'])} x {notation.number(axes['minor_nm'])} nm"
    page.text(box.right, box.top + 1.2, size, 6, ha="right", color=RED)
    index = points.index(shown.point)
    around = [place_of(point) for point in points[max(index - 20, 0) : index + 21]]
    chart.draw(around, lw=0.8, zorder=4)
    outline = lines.ellipse_outline(where, axes)
    chart.draw(outline, color=RED, lw=0.8, zorder=5)
    chart.reserve(*chart.projection.path(outline))
    chart.mark(where, ".", 4, color=INK)
    _scale_bar(chart, radius)
    paths = [draw_line(chart, where, each, 0.7 * box.size[0], 0.7) for each in shown.crossings]
    for crossing, path in zip(shown.crossings, paths, strict=True):
        _name_line(chart, crossing, path)
    beyond = [each for each in shown.crossings if abs(each.miles) > radius]
    for row, each in enumerate(beyond[:3]):
        text = f"{each.body[:14]} is {abs(each.miles):.0f} nm off"
        page.text(box.left + 1, box.top - 3 - 2.6 * row, text, 5.5, color=RED, bbox=HALO, zorder=6)


def _name_line(chart: Chart, crossing: Crossing, path: list[Position]) -> None:
    x, y = chart.projection.path(path)
    angle = (np.degrees(np.arctan2(y[-1] - y[0], x[-1] - x[0])) + 90) % 180 - 90
    up = -1.4 * np.sin(np.radians(angle)), 1.4 * np.cos(np.radians(angle))
    order = sorted(range(len(path)), key=lambda index: -abs(index - len(path) // 2))
    spots = [(x[i] + up[0], y[i] + up[1], angle) for i in order]
    chart.label(crossing.body[:14], spots, 5.5, color=BLUE if crossing.used else RED)


def _scale_bar(chart: Chart, radius: float) -> None:
    sizes = [digit * 10**power for power in range(4) for digit in (1, 2, 5)]
    miles = max(size for size in sizes if size <= 0.7 * radius)
    left, y = chart.box.left + 1.5, chart.box.bottom + 1.5
    right = left + miles * chart.projection.mile_mm
    chart.page.line([left, left, right, right], [y + 0.8, y, y, y + 0.8], zorder=6)
    chart.page.text(right + 1, y, f"{miles} nm", 5.5, bbox=HALO, zorder=6)
    chart.reserve(np.linspace(left, right + 7, 8), np.full(8, y))


def day_and_time(time: Instant) -> str:
    _, month, day, hour, minute, _, _ = to_date(time)
    return f"{day} {MONTHS[month - 1]} {hour:02d}{minute:02d}"


def place_of(point: Place) -> Position:
    return point["lat"], point["lon"]
