"""A star plan's sky: the zenith in the middle, the horizon round the edge, north up."""

from sumner.ui.plot import Plot, polar

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", result: "Data") -> "Screen":
    best = result["best"]
    plot = Plot(app, "SKY\tnorth up", ["%d %s" % (i + 1, body[:7]) for i, body in enumerate(best)])
    plot.scale(90)
    plot.ellipse(0, 0, 90, 90)
    for bearing in range(0, 360, 90):
        plot.line(*(polar(bearing, 80) + polar(bearing, 90)))
    for item in result["bodies"]:
        x, y = polar(item["zn"], 90 - item["hc"])
        if item["body"] in best:
            plot.point(x, y, 1, True)
            plot.label(x, y, str(best.index(item["body"]) + 1))
        else:
            plot.point(x, y, 2 if "limb" in item else int(item["magnitude"] < 1), "limb" in item)
    while (yield from plot.show()) != "OK":
        pass
