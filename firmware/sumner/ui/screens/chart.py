"""The plot of the lines of position, north up, centred on the fix or else on the DR."""

import json

from sumner.nav.sphere import distance_bearing
from sumner.ui.plot import Plot, polar

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", result: "Data", options: "Data") -> "Screen":
    """UP and DOWN zoom. Returns True if the journal has changed meanwhile."""
    sizes = [size * 10**power for power in range(4) for size in (1, 2, 5)][:10]
    radius = max(
        [abs(row[6]) for row in map(json.loads, result["sights"]) if row[2]]
        + [result["ellipse"]["major_nm"] if "ellipse" in result else 2]
    )
    zoom = min(len([size for size in sizes if size < 1.3 * radius]), 9)
    revision = app.logbook.revision
    while True:
        plot, key = _draw(app, result, sizes[zoom]), None
        while key not in ("UP", "DOWN"):
            key = yield from plot.show()
            if key == "OK" or revision != app.logbook.revision:
                return key != "OK"
        zoom = max(0, min(9, zoom + (1 if key == "DOWN" else -1)))


def _draw(app: "App", result: "Data", radius: int) -> Plot:
    plot = Plot(app, "%d nm high\tUP zoom" % (2 * radius))
    plot.scale(radius)
    ellipse, where = result.get("ellipse"), (result["lat"], result["lon"])
    for key, text in (("dr", "DR"), ("alternative", "or")):
        other = result.get(key) or (key == "dr" and not ellipse and result)
        if other:
            miles, bearing = distance_bearing(where, (other["lat"], other["lon"]))
            x, y = polar(bearing, miles)
            plot.point(x, y, 2, True)
            if miles > 0.75 * radius or not ellipse:  # any nearer, it would hide the cut
                plot.label(x + radius / 12, y, text)
    if ellipse:
        plot.ellipse(0, 0, ellipse["major_nm"], ellipse["minor_nm"], ellipse["bearing"])
        plot.point(0, 0)
    named = [""]
    for _, body, used, _, _, bearing, miles in map(json.loads, result["sights"]):
        if bearing is not None:
            text = body[: 10 if app.rows > 12 else 3]
            text *= text not in named
            named.append(text)
            plot.across(0, 0, bearing, miles, not used, text)
    return plot
