"""The noon curve: a series of altitudes round transit, the curve fitted to them, and the fix."""

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from sumner.errors import NoAnswer
from sumner.nav import notation
from sumner.sky.instant import HOUR_MS, add_seconds, seconds_between
from sumner_host import report
from sumner_host.pictures.page import (
    BLUE,
    FAINT,
    GRID,
    RED,
    Box,
    Page,
    leading,
    position_page,
    warning_lines,
)

if TYPE_CHECKING:
    from sumner.nav.fix.hints import FixSight
    from sumner.nav.methods.hints import CurvePoint, NoonSeries


def noon_page(noon: "NoonSeries", paper: str, title: str | None) -> Page:
    if not noon.get("curve"):
        raise NoAnswer("a noon curve needs a series of sights on one body, round its transit")
    page = position_page(f"{noon['body']} at transit:", noon, paper, title)
    body = page.body
    worksheet = report.worksheet(noon["worksheet"])
    half = (len(worksheet) + 1) // 2
    notes = warning_lines(noon, body.size[0])
    foot = body.bottom + (half + len(notes) + 2) * leading(7)
    end = page.listing(body.left, foot, ["  Worksheet", *worksheet[:half]])
    page.listing(body.middle[0], foot, ["", *worksheet[half:]])
    page.paragraph(body.left, end - 2, notes, color=RED)

    transit = noon["time"]
    # Minutes are counted from the whole hour, so that the ticks fall on round times.
    hour = transit[0], transit[1] // HOUR_MS * HOUR_MS
    offset = seconds_between(hour, transit) / 60
    upper = _axes(page, Box(body.left + 18, foot + 54, body.right - 2, body.top - 4))
    lower = _axes(page, Box(body.left + 18, foot + 14, body.right - 2, foot + 48), upper)
    _curve(upper, noon["curve"], offset)
    _sights(upper, lower, noon["sights"], offset)
    highest = noon["highest"]
    for when, name, style in ((transit, "Transit", "-"), (highest, "Highest altitude", "--")):
        if when is None:  # the altitude has no clear turning point
            continue
        label = f"{name} {notation.clock(when)}"
        upper.axvline(seconds_between(hour, when) / 60, color=RED, lw=0.7, ls=style, label=label)
    upper.legend(fontsize=7.5, loc="best", framealpha=1)
    upper.tick_params(labelbottom=False)
    upper.yaxis.set_major_locator(MaxNLocator(12, steps=[1, 2, 5, 10], min_n_ticks=3))
    upper.yaxis.set_major_formatter(
        FuncFormatter(lambda arcmin, _: notation.angle(float(arcmin) / 60))
    )
    upper.set_ylabel("Ho", size=8)
    lower.axhline(0, color=FAINT, lw=0.6)
    lower.xaxis.set_major_locator(MaxNLocator(10, steps=[1, 2, 3, 5, 6, 10], integer=True))
    clock = FuncFormatter(lambda minutes, _: notation.clock(add_seconds(hour, minutes * 60))[:5])
    lower.xaxis.set_major_formatter(clock)
    lower.set_xlabel("UTC", size=8)
    lower.set_ylabel("Ho less the curve (')", size=8)
    return page


def _axes(page: Page, box: Box, above: Axes | None = None) -> Axes:
    place = (box.left, box.bottom, *box.size)
    axes = page.axes.inset_axes(place, transform=page.axes.transData, sharex=above)
    axes.grid(color=GRID, lw=0.4)
    axes.tick_params(labelsize=7)
    return axes


def _curve(axes: Axes, points: "list[CurvePoint]", offset: float) -> None:
    minutes = np.array([point["minutes"] + offset for point in points])
    arcmin = np.array([point["ho"] * 60 for point in points])
    smooth = np.polynomial.Chebyshev.fit(minutes, arcmin, min(6, len(points) - 1))
    if np.abs(smooth(minutes) - arcmin).max() < 0.02:  # a body overhead has too sharp a peak
        minutes, arcmin = smooth.linspace(200)
    axes.plot(minutes, arcmin, color=BLUE, lw=1.1, label="Fitted curve", gid="curve")


def _sights(upper: Axes, lower: Axes, sights: "list[FixSight]", offset: float) -> None:
    styles: dict[bool, dict[str, Any]] = {
        True: {"marker": "o", "ms": 3.5, "color": "black", "label": "Sights"},
        False: {"marker": "x", "ms": 6, "color": RED, "label": "Left out"},
    }
    for used, style in styles.items():
        chosen = [sight for sight in sights if sight["used"] == used and sight["ho"] is not None]
        if chosen:
            minutes, ho, residual = np.array(
                [[sight["minutes"], sight["ho"], sight["residual_arcmin"]] for sight in chosen],
                dtype=float,
            ).T
            upper.plot(minutes + offset, ho * 60, ls="", **style)
            lower.plot(minutes + offset, residual, ls="", **style)
    # The scale is set by the sights that were used, or a blunder would make theirs unreadable.
    reach = max([1.0, *(abs(sight["residual_arcmin"] or 0) for sight in sights if sight["used"])])
    lower.set_ylim(-1.3 * reach, 1.3 * reach)
