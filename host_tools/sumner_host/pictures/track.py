"""A passage: the improved track beside the plain DR, and close-ups of its rounds of sights."""

from bisect import bisect_left
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from sumner.hints import Instant, Place, Position
from sumner.nav import notation
from sumner.nav.fix.line import Line
from sumner.nav.reckoning.smoothing import ROUND_MS
from sumner.nav.sphere import distance_bearing, toward
from sumner.nav.track import Track
from sumner.sky.instant import ms_between, to_date
from sumner_host.pictures import lines
from sumner_host.pictures.chart import HALO, Chart
from sumner_host.pictures.page import (
    BLUE,
    FAINT,
    INK,
    RED,
    Box,
    Page,
    leading,
    position_page,
    warning_lines,
    wrapped,
)
from sumner_host.pictures.projections import Mercator, Projection, Stereographic, fitted

if TYPE_CHECKING:
    from sumner.nav.reckoning.hints import PastTrack, TrackPoint

ACROSS, DOWN = 4, 2  # close-ups
GAP = 3.0  # mm between them
POLAR_LAT = 80.0  # a track that goes beyond this is not drawn on Mercator's grid
LEAST_NM = 6.0  # the chart shows at least so much each way from the last position
LINE_MM = 5.0  # how far a line of position reaches each way, on the chart of the whole passage
NOTE = 7  # points, the size of the notes
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()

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


def track_page(
    result: "PastTrack",
    sighted: list[Line | None],
    legs: Track,
    notes: list[str],
    paper: str,
    title: str | None,
) -> Page:
    """`sighted` has the line of each of the result's sights. `notes` go under the pictures."""
    page = position_page("Track to", result, paper, title)
    body, points = page.body, result["points"]
    rounds = _rounds(result, sighted, legs)
    shown = _choice(rounds)
    notes, warnings = wrapped(notes, body.size[0]), warning_lines(result, body.size[0])
    foot = body.bottom + (len(notes) + len(warnings)) * leading(NOTE) + 1
    page.paragraph(body.left, page.paragraph(body.left, foot, notes), warnings, color=RED)

    side = (body.size[0] - (ACROSS - 1) * GAP) / ACROSS
    height, rows = 0.8 * side, -(-len(shown) // ACROSS)
    top = foot + 2 + rows * (height + 6)
    letters = {}
    for index, each in enumerate(shown):
        row, column = divmod(index, ACROSS)
        left, upper = body.left + column * (side + GAP), top - 5 - row * (height + 6)
        letter = letters[each.point["time"]] = chr(ord("A") + index)
        _close_up(page, Box(left, upper - height, left + side, upper), letter, each, points)

    box = Box(body.left + 5, top + 7, body.right - 5, body.top - 6)
    _passage(Chart(page, box, _projection(points, box)), result, rounds, letters)
    page.footnote(
        "Black: the track. Chain line: the plain DR. Blue: lines of position, dashed red if left "
        "out. Red: 95% ellipses. Times are UTC."
    )
    return page


def _rounds(result: "PastTrack", sighted: list[Line | None], legs: Track) -> list[Round]:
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
        miles, bearing = line.measure(legs.carry(_place(point), point["time"], time))
        joins = rounds and ms_between(rounds[-1].crossings[-1].time, time) <= ROUND_MS
        earlier = rounds.pop().crossings if joins else []
        crossing = Crossing(entry["body"], time, entry["used"], miles, bearing)
        rounds.append(Round(point, [*earlier, crossing]))
    return rounds


def _choice(rounds: list[Round]) -> list[Round]:
    """The last round, then those with a sight left out, then the fullest; the later first."""

    def interest(index: int) -> tuple[bool, bool, int, int]:
        crossings = rounds[index].crossings
        left_out = not all(crossing.used for crossing in crossings)
        return index == len(rounds) - 1, left_out, min(len(crossings), 3), index

    best = sorted(range(len(rounds)), key=interest)[-ACROSS * DOWN :]
    return [rounds[index] for index in sorted(best)]


def _projection(points: "list[TrackPoint]", box: Box) -> Projection:
    """It shows the track and its ellipses, and as much of the DR as is near enough to compare."""
    places = [_place(point) for point in points]
    lats, lons = np.transpose(places)
    lons = np.unwrap(lons, period=360)
    centre = (lats.min() + lats.max()) / 2, (lons.min() + lons.max()) / 2
    polar = np.abs(lats).max() > POLAR_LAT
    projection = Stereographic(places[len(places) // 2]) if polar else Mercator(centre)
    reach = max(distance_bearing(places[0], place)[0] for place in places) / 2 + 5 * LEAST_NM
    for point in points:
        where, miles = _place(point), min(max(point["ellipse"]["major_nm"], LEAST_NM), reach)
        places += [toward(where, bearing, miles) for bearing in (0, 90, 180, 270)]
        if "dr" in point and distance_bearing(where, _place(point["dr"]))[0] < reach:
            places.append(_place(point["dr"]))
    return fitted(projection, places, box)


def _passage(
    chart: Chart, result: "PastTrack", rounds: list[Round], letters: dict[Instant, str]
) -> None:
    points = result["points"]
    chart.grid(spacing=20)
    _draw_run(chart, points, 1.1)
    for each in rounds:
        for crossing in each.crossings:
            _draw_line(chart, _place(each.point), crossing, LINE_MM, 0.45)
    _draw_ellipses(chart, points)
    for each in rounds:
        chart.mark(_place(each.point), ".", 2.5, color=INK)

    first, last = points[0], points[-1]
    chart.mark(_place(last), "o", 6, mfc="none", mew=1, color=RED)
    chart.name(_place(last), _when(last["time"]), 7.5, color=RED, weight="bold")
    if "alternative" in result:
        chart.mark(_place(result["alternative"]), "o", 6, mfc="none", mew=1, color=RED)
        chart.name(_place(result["alternative"]), "or here", 7.5, color=RED, weight="bold")
    if "dr" in last:
        chart.mark(_place(last["dr"]), "s", 6, mfc="none", mew=1, color=FAINT)
        chart.name(_place(last["dr"]), "DR", 7.5, color=FAINT, weight="bold")
    if points[1:]:
        chart.mark(_place(first), "o", 3.5, color=INK)
        chart.name(_place(first), _when(first["time"]), weight="bold")
    for each in rounds:
        if each.point["time"] in letters:
            letter = letters[each.point["time"]]
            chart.name(_place(each.point), letter, 8, color=BLUE, weight="bold")
    for before, point in pairwise(points[:-1]):
        if before["time"][0] != point["time"][0]:  # the first point of a day
            chart.mark(_place(point), "o", 3, color=INK, mfc="white", mew=0.7)
            chart.name(_place(point), _when(point["time"]).removesuffix(" 0000"), 6)


def _draw_run(chart: Chart, points: "list[TrackPoint]", width: float) -> None:
    """The track and the DR. Labels are kept off both."""
    track = [_place(point) for point in points]
    chart.draw(track, lw=width, zorder=4, gid="track")
    drs = [_place(point["dr"]) for point in points if "dr" in point]
    if drs:
        chart.draw(drs, color=FAINT, lw=0.7 * width, ls="-.", gid="dr")
    for places in filter(None, (track, drs)):
        _reserve_along(chart, places)


def _reserve_along(chart: Chart, places: list[Position]) -> None:
    x, y = chart.projection.path(places)
    along = np.concatenate([[0], np.cumsum(np.nan_to_num(np.hypot(np.diff(x), np.diff(y))))])
    steps = np.linspace(0, along[-1], min(int(along[-1]) + 2, 2000))
    chart.reserve(np.interp(steps, along, x), np.interp(steps, along, y))


def _draw_ellipses(chart: Chart, points: "list[TrackPoint]") -> None:
    """From the last back, each that is clear of the one drawn before it."""
    drawn: TrackPoint | None = None
    for point in reversed(points):
        if drawn:
            miles, _ = distance_bearing(_place(drawn), _place(point))
            room = 0.8 * (drawn["ellipse"]["major_nm"] + point["ellipse"]["major_nm"])
            if miles < max(room, 3 / chart.projection.mile_mm):
                continue
        outline = lines.ellipse_outline(_place(point), point["ellipse"])[::4]
        chart.draw(outline, color=RED, lw=0.5 if drawn else 0.9, zorder=5, gid="ellipse")
        drawn = point


def _draw_line(
    chart: Chart, where: Position, crossing: Crossing, reach_mm: float, width: float
) -> list[Position]:
    foot = toward(where, crossing.bearing, crossing.miles)
    miles = reach_mm / chart.projection.mile_mm
    path = [toward(foot, crossing.bearing + 90, miles * step) for step in np.linspace(-1, 1, 41)]
    style = {"color": BLUE} if crossing.used else _LEFT_OUT
    chart.draw(path, lw=width, zorder=3, gid="line", **style)
    return path


def _close_up(page: Page, box: Box, letter: str, shown: Round, points: "list[TrackPoint]") -> None:
    """One round's lines, advanced to its last sight, round the improved position."""
    where, axes = _place(shown.point), shown.point["ellipse"]
    misses = [abs(crossing.miles) for crossing in shown.crossings]
    near = [miles for miles in misses if miles < 8 * axes["major_nm"] + 40]
    radius = max(1.8 * axes["major_nm"], 1.3 * max(near, default=0), 2)
    chart = Chart(page, box, Stereographic(where, box.size[1] / 2 / radius, box.middle))
    page.rectangle(box, zorder=6)
    page.text(box.left, box.top + 1.2, letter, 8, color=BLUE, weight="bold")
    page.text(box.left + 4, box.top + 1.2, _when(shown.point["time"]))
    size = f"{notation.number(axes['major_nm'])} x {notation.number(axes['minor_nm'])} nm"
    page.text(box.right, box.top + 1.2, size, 6, ha="right", color=RED)
    index = points.index(shown.point)
    around = [_place(point) for point in points[max(index - 20, 0) : index + 21]]
    chart.draw(around, lw=0.8, zorder=4)
    outline = lines.ellipse_outline(where, axes)
    chart.draw(outline, color=RED, lw=0.8, zorder=5)
    chart.reserve(*chart.projection.path(outline))
    chart.mark(where, ".", 4, color=INK)
    _scale_bar(chart, radius)
    paths = [_draw_line(chart, where, each, 0.7 * box.size[0], 0.7) for each in shown.crossings]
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


def _when(time: Instant) -> str:
    _, month, day, hour, minute, _, _ = to_date(time)
    return f"{day} {MONTHS[month - 1]} {hour:02d}{minute:02d}"


def _place(point: Place) -> Position:
    return point["lat"], point["lon"]
