"""The watch's error from a lunar or from sights at a known position, and applying it."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import add_seconds, ms_between
from sumner.ui.fields import ask
from sumner.ui.kit import run, say
from sumner.ui.picking import pick_sights
from sumner.ui.results import report
from sumner.ui.screens.home import place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    sights = yield from pick_sights(
        app, "LUNAR", lambda sight: sight.kind in ("altitude", "lunar"), _of_one_round
    )
    yield from lunar(app, sights)


def lunar(app: "App", sights: "list[Sight]") -> "Screen":
    if not sights:
        raise InputError("take a distance first")
    track = app.logbook.track(min(sight.time for sight in sights))
    result = app.work("nav.lunars.lunar:find_time", sights, track, app.almanac)
    lines = (
        place(app, result["lat"], result["lon"]) if "sights" in result else ["with the DR as known"]
    )
    return (yield from _show(app, "LUNAR", sights, result, lines))


def by_sights(app: "App") -> "Screen":
    from sumner.nav.track import Track

    title = "WATCH BY SIGHTS"
    sights = yield from pick_sights(
        app, title, lambda sight: sight.kind == "altitude", _of_one_round
    )
    when = sights[-1].time
    where = yield from ask(app, title, "position", app.dr(when), ["The known position"])
    track = Track(app.logbook.track(sights[0].time).legs, [(when, where[0], where[1])])
    result = app.work("nav.lunars.chronometer:find_watch_error", sights, track, app.almanac)
    yield from _show(app, title, sights, result, [])


def _of_one_round(sight: "Sight", newest: "Sight") -> bool:
    return sight.use is not False and abs(ms_between(sight.time, newest.time)) < 3_600_000


def _show(
    app: "App", title: str, sights: "list[Sight]", result: "Data", lines: list[str]
) -> "Screen":
    seconds, doubt = result["watch_error_s"], result["uncertainty_s"]
    located = result.pop("sights", None)

    def apply(app: "App", at: int) -> "Screen":
        if app.practice:
            raise InputError("practice does not touch the real clock")
        ticks = app.board.clock.ticks()
        now, age = app.watch.utc(ticks), app.watch.status(ticks)["age_s"]
        since = ms_between(min(sight.time for sight in sights), now) // 1000 if now else -1
        if not now or not 0 <= since < 86400 or (age is not None and age + 2 < since):
            raise InputError("these sights are old, or the clock has been set or checked since")
        app.watch.check(add_seconds(now, -seconds), ticks, False, max(doubt / 1.96, 1.1))
        # The check is weighed against earlier ones, so the sights move by what the clock did.
        moved = ms_between(now, app.watch.utc(ticks) or now) / 1000
        for sight in sights:
            app.logbook.replace(sight.changed(time=add_seconds(sight.time, moved)))
        text = "The clock and these %d sights have moved by %s."
        yield from say(app, "CLOCK CORRECTED", text % (len(sights), notation.duration(moved, "+")))
        if located:
            yield from run(app, "reckoning:adopt", result["time"], result["lat"], result["lon"])
        return True

    error = notation.duration(abs(seconds)) + (" slow" if seconds < 0 else " fast")
    lines = ["Watch " + error, "95% within " + notation.duration(doubt)] + lines
    return report(app, title, lines, result, "Correct the clock", apply)
