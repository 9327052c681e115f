"""The plot of a noon series."""

from sumner.ui.plot import Plot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.methods.hints import SeriesCurve
    from sumner.ui.frame import Frame
    from sumner.ui.station import Station


def draw(app: "Station", title: str, series: "SeriesCurve") -> "Frame":
    """Altitude against time. The upright is the transit, and a sight left out is a box."""
    plot, curve = Plot(app, title), series["curve"]
    sights = [
        (entry["minutes"], entry["ho"], entry["used"])
        for entry in series["sights"]
        if entry["ho"] is not None
    ]
    heights = [point["ho"] for point in curve] + [ho for _, ho, used in sights if used]
    low, high = min(heights), max(heights)
    plot.span(curve[0]["minutes"], low, curve[-1]["minutes"], high)
    for a, b in zip(curve, curve[1:]):
        plot.line(a["minutes"], a["ho"], b["minutes"], b["ho"])
    plot.line(0, low, 0, (low + 2 * high) / 3)
    for minutes, ho, used in sights:
        plot.point(minutes, max(low, min(high, ho)), 1 if used else 2, not used)
    return plot.frame
