"""Guides Wilson's three runs round transit, and plots the sights as they come."""

from sumner import const
from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import SECOND_MS, ms_between, seconds_between
from sumner.ui.forms import fill_in
from sumner.ui.kinds import LIMB, POSITION, TIME, Choice, Field
from sumner.ui.kit import Back, attempt, choose
from sumner.ui.layout import page
from sumner.ui.naming import finished
from sumner.ui.picking import type_one
from sumner.ui.screens.methods.steps import begin, is_altitude
from sumner.ui.screens.methods.transit import predict, seconds_to, span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.methods.hints import Transit
    from sumner.nav.sight import Sight
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_TITLE = "NOON SERIES"
_REACH_S = const(5400)  # sights within this of transit belong to the series
_A_RUN = const(5)  # sights
_CALL_S = const(30)  # the display is lit for this long each side of the start of a run
# Degrees: an altitude that has moved less is keyed as minutes and tenths alone.
_STEADY = const(0.2)

# Seconds from the peak.
_FIRST_RUN = const(-1800)
_SECOND_RUN = const(-300)
_THIRD_RUN = const(1200)
_TOP = const(600)  # sights nearer than this are of the second run


def start(app: "Station") -> "Screen[list[Sight]]":
    """Returns the sights, once the navigator asks for their fix."""
    body, limb = Field("Body", Choice(("Sun", "Moon")), "Sun"), Field("Limb", LIMB, "lower")
    where, time = Field("", POSITION, app.position()), Field("At", TIME, app.now())

    def guide(app: "Station") -> "Screen[list[Sight]]":
        sight = app.logbook.new_sight(time.value, body=body.value, limb=limb.value)
        return _guide(app, predict(app, sight, where.value, _REACH_S), limb.value)

    return fill_in(app, _TITLE, (body, limb, where, time), guide, "Begin")


class _Progress:
    """The sights so far. They are read from the journal, so that BACK and a power cut lose none."""

    def __init__(self, app: "Station", transit: "Transit") -> None:
        self.revision = app.logbook.revision
        self.peak = transit["highest"] or transit["time"]
        self.sights = [
            sight
            for sight in app.logbook.recent(0, app.logbook.fix_limit)
            if is_altitude(sight)
            and sight.body == transit["body"]
            and finished(sight)
            and abs(seconds_between(sight.time, transit["time"])) < _REACH_S
        ]
        self.sights.sort(key=lambda sight: sight.time)
        self.seconds = [ms_between(self.peak, sight.time) // SECOND_MS for sight in self.sights]
        self.curve: list[tuple[float, float]] = []  # seconds from the peak, and Ho
        self.drawing: list[int] = []

    def is_steady(self, now: int) -> bool:
        """Whether the altitude is still near the last sight's, `now` seconds from the peak."""
        return bool(self.curve) and abs(self._ho(now) - self._ho(self.seconds[-1])) < _STEADY

    def _ho(self, seconds: int) -> float:
        """Along the curve's nearest chord, carried on beyond its ends."""
        at = max(1, min(len(self.curve) - 1, len([x for x, _ in self.curve if x < seconds])))
        (x0, y0), (x1, y1) = self.curve[at - 1 : at + 1]
        return y0 + (y1 - y0) * (seconds - x0) / (x1 - x0)


def _fit_curve(app: "Station", progress: _Progress, transit: "Transit") -> None:
    track = begin(app, progress.sights)
    from sumner.nav.methods.noon_series import series_curve

    series = series_curve(progress.sights, track, app.almanac, transit)
    shift = seconds_between(progress.peak, series["time"])
    progress.curve = [(point["minutes"] * 60 + shift, point["ho"]) for point in series["curve"]]
    from sumner.ui.screens.methods.noon_plot import draw

    progress.drawing = draw(app, "", series).lines


def _guide(app: "Station", transit: "Transit", limb: str) -> "Screen[list[Sight]]":
    if transit["hc"] < 0:
        raise InputError("the %s is below the horizon at transit" % transit["body"])
    expected = [
        "Transit\t%s UTC" % notation.clock(transit["time"]),
        "Hs then\t" + notation.angle(transit["hs"]),
    ]
    advice = ["Take 5 sights in each of 3 runs: rising, at the top, and falling."]
    near: "list[Sight]" = []  # with a sight in it, three digits are enough for the next
    app.guide = {"body": transit["body"], "limb": limb}, near
    progress = None
    while True:
        if not progress or progress.revision != app.logbook.revision:
            progress = _Progress(app, transit)
            if progress.sights:
                yield from attempt(app, _fit_curve, progress, transit)
        now = -seconds_to(app, progress.peak)
        near[:] = progress.sights[-1:] if progress.is_steady(now) else []
        title = _stage(app, now, progress.seconds)
        if progress.curve:
            frame = page(app, title)
            frame.lines = progress.drawing
        else:
            frame = page(app, title, expected + advice, "MARK, or OK for more")
        key = yield frame
        if key == "BACK":
            raise Back
        if key == "OK":
            labels = (["Work out the fix"] if len(progress.sights) > 1 else []) + ["Type a sight"]
            at = yield from attempt(app, choose, _TITLE, labels, expected)
            near.clear()
            if at == len(labels) - 1:
                yield from attempt(app, type_one)
            elif at == 0:
                return _Progress(app, transit).sights


def _stage(app: "Station", now: int, taken: list[int]) -> str:
    """What to do, `now` seconds after the peak. The third run mirrors the first."""
    first = [seconds for seconds in taken if seconds < -_TOP]
    third = len([seconds for seconds in taken if seconds > _TOP])
    runs = (
        (1, _FIRST_RUN, -_TOP, len(first)),
        (2, _SECOND_RUN, -_SECOND_RUN, len(taken) - len(first) - third),
        (3, -first[-1] if first else _THIRD_RUN, _REACH_S, third),
    )
    for number, begins, ends, count in runs:
        # The second run goes on at least until the peak.
        if now < ends and (count < _A_RUN or (number == 2 and now < 0)):
            if abs(now - begins) < _CALL_S:
                app.wake()
            if now < begins:
                return "RUN %d in %s" % (number, span(begins - now))
            return "RUN %d NOW\t%d of %d" % (number, count, _A_RUN)
    return "RUNS DONE\tOK: fix"
