"""Guides Wilson's three runs round transit, and plots the sights as they come."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import ms_between
from sumner.ui.kit import Back, attempt, choose, run
from sumner.ui.layout import page
from sumner.ui.loader import load
from sumner.ui.screens.methods.common import edit, is_altitude
from sumner.ui.screens.methods.countdown import predict, seconds_to, span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    """Returns the sights, once the navigator asks for their fix."""
    values = {"body": "Sun", "limb": "lower", "time": app.now(), "where": app.dr()}
    table = "body:Body:Sun,Moon|limb:Limb:lower,upper,centre|where::position|time:At:time"
    return edit(app, "NOON SERIES", table, values, _guide, "Begin")


def _taken(app: "App", transit: "Data") -> "list[Sight]":
    """They are read from the journal, so that BACK and a power cut lose none."""
    return sorted(
        [
            sight
            for sight in app.logbook.recent(0, 60)
            if is_altitude(sight)
            and sight.body == transit["body"]
            and (sight.hs is not None or sight.ho is not None)
            and abs(ms_between(sight.time, transit["time"])) < 5_400_000
        ],
        key=lambda sight: sight.time,
    )


def _guide(app: "App", values: "Data") -> "Screen":
    transit = predict(app, values, 5400)
    if transit["hc"] < 0:
        raise InputError("the %s is below the horizon at transit" % transit["body"])
    intro = [
        "Transit\t%s UTC" % notation.clock(transit["time"]),
        "Hs then\t" + notation.angle(transit["hs"]),
        "Take 5 sights in each of 3 runs: rising, at the top, and falling.",
    ]
    del transit["worksheet"]
    # With a sight in `near`, three digits are enough for the next.
    near: list[Sight] = []
    guide, app.guide = app.guide, ({"body": values["body"], "limb": values["limb"]}, near)
    revision = None
    blank: tuple[Any, ...] = transit["highest"] or transit["time"], [], None, [], []
    try:
        while True:
            if revision != app.logbook.revision:
                revision = app.logbook.revision
                frame = None  # the old plot goes before the next is worked
                peak, times, last, curve, lines = blank
                peak, times, last, curve, lines = (
                    yield from attempt(app, _survey, transit)
                ) or blank
            now = -seconds_to(app, peak)
            # Three digits take the nearest degree, so the altitude must not have moved far.
            change = last and _height(curve, now) - _height(curve, times[-1])
            near[:] = [last] if last and abs(change) < 0.2 else []
            title = _stage(app, now, times)
            frame = page(app, title, () if last else intro, "" if last else "MARK, or OK for more")
            frame.lines = lines
            key = yield frame
            if key == "BACK":
                raise Back
            if key == "OK":
                labels = ["Work out the fix"] * (len(times) > 1) + ["Type a sight"]
                at = yield from attempt(app, choose, "NOON SERIES", labels, intro[:2])
                near.clear()
                if at == len(labels) - 1:
                    yield from run(app, "entry:typed", True)
                elif at == 0:
                    return _taken(app, transit)
    finally:
        app.guide = guide


def _survey(app: "App", transit: "Data") -> "tuple[Any, ...] | None":
    """The peak's time, the sights' seconds from it, the last sight, the curve and its drawing."""
    sights = _taken(app, transit)
    peak = transit["highest"] or transit["time"]
    if not sights:
        return None
    track = app.logbook.track(sights[0].time)
    result = app.work("nav.methods.noon_series:series_curve", sights, track, app.almanac, transit)
    shift = ms_between(peak, result["time"]) / 1000
    curve = [(point["minutes"] * 60 + shift, point["ho"]) for point in result["curve"]]
    times = [ms_between(peak, sight.time) // 1000 for sight in sights]
    return peak, times, sights[-1], curve, load("ui.screens.methods.curve")(app, "", result).lines


def _height(curve: "list[tuple[float, float]]", seconds: int) -> float:
    """Along the curve's nearest chord, carried on beyond its ends."""
    at = max(1, min(len(curve) - 1, sum([point[0] < seconds for point in curve])))
    (x0, y0), (x1, y1) = curve[at - 1 : at + 1]
    return y0 + (y1 - y0) * (seconds - x0) / (x1 - x0)


def _stage(app: "App", now: int, times: list[int]) -> str:
    """What to do, `now` seconds after the peak. The third run mirrors the first."""
    first = [time for time in times if time < -600]
    third = len([time for time in times if time > 600])
    runs = [
        (-1800, -600, len(first)),
        (-300, 300, len(times) - len(first) - third),
        (-first[-1] if first else 1200, 5400, third),
    ]
    for i, (begin, end, count) in enumerate(runs):
        if now < end and (count < 5 or (i == 1 and now < 0)):
            if -30 < now - begin < 30:
                app.wake()
            if now < begin:
                return "RUN %d in %s" % (i + 1, span(begin - now))
            return "RUN %d NOW\t%d of 5" % (i + 1, count)
    return "RUNS DONE\tOK: fix"
