"""A fix on its plotting sheet: the track, the advanced lines, the ellipse and the figures."""

from typing import TYPE_CHECKING, Any

import numpy as np

from sumner.hints import Instant, Position
from sumner.nav import notation
from sumner.nav.sight import Sight
from sumner.nav.sphere import distance_bearing, toward
from sumner.nav.track import Track
from sumner.sky.instant import ms_between
from sumner_host.pictures import lines, sheet
from sumner_host.pictures.chart import Chart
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
)
from sumner_host.pictures.projections import Stereographic

if TYPE_CHECKING:
    from sumner.nav.fix.hints import Fix, FixSight

MOST_ROWS = 14
CROWD = 10  # more lines than this are drawn thin, and only where they are advanced to
NEAR_NM = 100  # a DR or a line farther off than this does not set the scale
RUNNING_MS = 1_800_000  # a line advanced for longer is also drawn where it was observed


def fix_sheet(
    fix: "Fix",
    sights: list[Sight],
    track: Track,
    table: list[str],
    mile_mm: float | None,
    paper: str,
    title: str | None,
) -> Page:
    """`fix` may also be a `NoFix`, which has no ellipse and whose position is the DR."""
    where, when = (fix["lat"], fix["lon"]), fix["time"]
    found = "ellipse" in fix
    page = position_page("Fix" if found else "No fix. DR", fix, paper, title)
    if len(table) > MOST_ROWS + 2:
        # The sights that made the fix come before those left out.
        order = sorted(range(len(sights)), key=lambda index: not fix["sights"][index]["used"])
        listed = [table[index + 1] for index in sorted(order[:MOST_ROWS])]
        table = [table[0], *listed, f"... and {len(sights) - MOST_ROWS} more"]
    notes = warning_lines(fix, page.body.size[0] - 10)
    box = sheet.frame(page, (len(table) + len(notes) + 1) * leading(7) + 1)
    end = page.listing(box.left, box.bottom - 13, table)
    page.paragraph(box.left, end - 1, notes, color=RED)
    centre, mile_mm = _view(fix, track, box, mile_mm)
    chart = sheet.draw_sheet(page, box, centre, mile_mm)
    _key(page, found)
    start = min(
        [
            when,
            *(sight.time for sight in sights if sight.use is not False),
            *(dr[0] for dr in track.drs[-1:]),
        ]
    )
    drawn = [
        pair for pair in zip(fix["sights"], sights, strict=True) if pair[0]["bearing"] is not None
    ]
    paths = [_draw_line(chart, where, *pair, len(drawn) > CROWD) for pair in drawn]
    for (entry, sight), path in zip(drawn, paths, strict=True):
        if entry["used"] and len(drawn) <= CROWD:
            _draw_observed(chart, path, when, sight.time, track)
    _draw_positions(chart, fix, track, start)
    for (entry, sight), path in zip(drawn, paths, strict=True):
        _label_line(chart, path, _line_name(entry, sight, when, track), entry["used"])
    return page


def _view(fix: "Fix", track: Track, box: Box, mile_mm: float | None) -> tuple[Position, float]:
    """The centre and the largest scale that show what matters."""
    where = fix["lat"], fix["lon"]
    if mile_mm:
        return where, mile_mm
    places = [toward(where, bearing, 4) for bearing in (0, 90, 180, 270)]
    if "ellipse" in fix:
        places += lines.ellipse_outline(where, fix["ellipse"])
    others = [
        (place["lat"], place["lon"]) for place in (fix.get("dr"), fix.get("alternative")) if place
    ]
    for entry in fix["sights"]:
        if entry["bearing"] is not None and entry["residual_arcmin"] is not None:
            others.append(toward(where, entry["bearing"], entry["residual_arcmin"]))
        if entry["used"]:
            move = fix["time"], entry["time"]
            others += lines.carried(track, [(where, *move)])
    places += [place for place in others if distance_bearing(where, place)[0] < NEAR_NM]
    flat = Stereographic(where)
    x, y = flat.path(places)
    lat, lon = flat.inverse((x.min() + x.max()) / 2, (y.min() + y.max()) / 2)
    largest = 0.72 * min(box.size[0] / np.ptp(x), box.size[1] / np.ptp(y))
    fitting = next((size for size in sheet.MILES_MM if size <= largest), sheet.MILES_MM[-1])
    return (float(lat), float(lon)), fitting


def _draw_line(
    chart: Chart, where: Position, entry: "FixSight", sight: Sight, thin: bool
) -> list[Position]:
    miles = float(np.hypot(*chart.box.size)) / chart.projection.mile_mm
    path = lines.line_of_position(where, entry, sight, miles)
    style: dict[str, Any] = (
        {"color": BLUE, "lw": 0.4 if thin else 0.9}
        if entry["used"]
        else {"color": RED, "ls": (0, (5, 3))}
    )
    chart.draw(path, zorder=3, gid="line", **style)
    if sight.kind == "altitude":
        _point_to_body(chart, path, style["color"])
    return path


def _draw_observed(
    chart: Chart, path: list[Position], when: Instant, taken: Instant, track: Track
) -> None:
    if abs(ms_between(taken, when)) > RUNNING_MS and track.runs(taken, when):
        observed = lines.carried(track, [(place, when, taken) for place in path])
        if observed:
            chart.draw(observed, color=BLUE, lw=0.7, ls=(0, (1, 2)), gid="observed")


def _line_name(entry: "FixSight", sight: Sight, when: Instant, track: Track) -> str:
    """As on paper: the body, the time of the sight, and the time it is advanced to."""
    times = [_hhmm(sight.time)]
    if track.runs(sight.time, when) and _hhmm(when) != times[0]:
        times.append(_hhmm(when))
    return f"{entry['body'][:24]} {'–'.join(times)}" + ("" if entry["used"] else " (left out)")


def _label_line(chart: Chart, path: list[Position], text: str, used: bool) -> None:
    """Along the line and as near an end as there is room, where lines are farthest apart."""
    x, y = chart.projection.path(path)
    angles = (np.degrees(np.arctan2(np.gradient(y), np.gradient(x))) + 90) % 180 - 90
    shown = np.flatnonzero(chart.box.holds(x, y, 3))
    order = sorted(shown, key=lambda index: -abs(index - lines.STEPS / 2))
    spots = [
        (
            x[i] - 2 * np.sin(np.radians(angles[i])),
            y[i] + 2 * np.cos(np.radians(angles[i])),
            angles[i],
        )
        for i in order
    ]
    chart.label(text, spots, color=BLUE if used else RED)


def _draw_positions(chart: Chart, fix: "Fix", track: Track, start: Instant) -> None:
    where, when = (fix["lat"], fix["lon"]), fix["time"]
    found, time = "ellipse" in fix, _hhmm(when)
    names = []
    if found:
        outline = lines.ellipse_outline(where, fix["ellipse"])
        chart.draw(outline, color=RED, lw=0.9, zorder=4, gid="ellipse")
        chart.reserve(*chart.projection.path(outline))
        if track.runs(start, when):
            chart.draw(lines.run_to(track, where, when, start), lw=1.1, zorder=4, gid="track")
        names.append((where, f"{time} Fix", "o", RED))
    if "alternative" in fix:
        names.append(((fix["alternative"]["lat"], fix["alternative"]["lon"]), "or here", "o", RED))
    if "dr" in fix or not found:
        dr = (fix["dr"]["lat"], fix["dr"]["lon"]) if found else where
        names.append((dr, f"{time} DR", "s", INK))
        if track.runs(start, when):
            chart.draw(lines.run_to(track, dr, when, start), color=FAINT, lw=0.8, ls="-.")
    for place, text, marker, color in names:
        chart.mark(place, marker, 8, mfc="none", mew=1, color=color)
        chart.mark(place, ".", 2.5, color=color, gid=text.split()[-1].lower())
    course, speed = track.motion(when)
    for place, text, marker, color in names:
        way = f"  C {notation.bearing(course)} S {speed:.1f}" if speed and marker == "s" else ""
        chart.name(place, text + way, 7.5, color=color, weight="bold")


def _point_to_body(chart: Chart, path: list[Position], color: str) -> None:
    """A short arrow, just short of the label. A line runs clockwise round its body."""
    x, y = chart.projection.path(path)
    middle = lines.STEPS // 2
    away = np.hypot(x - x[middle], y - y[middle])
    shown = np.flatnonzero(chart.box.holds(x, y, 6))
    if shown.size:
        index = shown[np.abs(away[shown] - away[shown].max() + 36).argmin()]
        way = np.arctan2(np.gradient(y)[index], np.gradient(x)[index])
        tip = x[index] + 5 * np.sin(way), y[index] - 5 * np.cos(way)
        arrow = {"arrowstyle": "-|>", "color": color, "lw": 0.5, "shrinkA": 0, "mutation_scale": 6}
        chart.page.axes.annotate("", tip, (x[index], y[index]), arrowprops=arrow)
        chart.reserve(*tip)


def _key(page: Page, found: bool) -> None:
    key = (
        "Lines are advanced to this time; arrows point to the bodies; dotted lines are as observed."
    )
    key += " Solid black: the run to the fix." if found else ""
    page.text(
        page.body.left, page.body.bottom - 3, key + " Chain line: the DR track.", 6, color=FAINT
    )


def _hhmm(when: Instant) -> str:
    return notation.clock(when)[:5].replace(":", "")
