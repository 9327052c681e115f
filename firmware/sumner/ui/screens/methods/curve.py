"""The plot of a noon series."""

from sumner.ui.plot import Plot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.frame import Frame


def start(app: "App", title: str, result: "Data") -> "Frame":
    """Altitude against time. The upright is the transit, and a sight left out is a box."""
    plot, curve = Plot(app, title), result["curve"]
    entries = [entry for entry in result["sights"] if entry["ho"] is not None]
    heights = [point["ho"] for point in curve + entries if point.get("used", True)]
    low, high = min(heights), max(heights)
    plot.span(curve[0]["minutes"], low, curve[-1]["minutes"], high)
    for a, b in zip(curve, curve[1:]):
        plot.line(a["minutes"], a["ho"], b["minutes"], b["ho"])
    plot.line(0, low, 0, (low + 2 * high) / 3)
    for entry in entries:
        out = not entry["used"]
        plot.point(entry["minutes"], max(low, min(high, entry["ho"])), 1 + out, out)
    return plot.frame
