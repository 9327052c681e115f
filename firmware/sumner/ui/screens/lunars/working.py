"""The watch's error from a lunar or from sights at a known position, and applying it."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import add_seconds, ms_between
from sumner.ui.kit import run, say
from sumner.ui.loader import drop, load, loaded
from sumner.ui.results import report
from sumner.ui.screens.home import place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data, Position
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    return _work(app, "LUNAR", ("altitude", "lunar"))


def by_sights(app: "App") -> "Screen":
    return _work(app, "WATCH BY SIGHTS", ("altitude",))


def lunar(app: "App", sights: "list[Sight]") -> "Screen":
    return _show(app, "LUNAR", _solve(app, sights[:], None))


def _work(app: "App", title: str, kinds: tuple[str, ...]) -> "Screen":
    keep, where = loaded(), None
    sights = yield from load("ui.picking:pick_sights")(
        app, title, lambda sight: sight.kind in kinds, _of_one_round
    )
    if "lunar" not in kinds:
        when, ids = sights[-1].time, [sight.id for sight in sights]
        sights.clear()
        drop(keep)
        ask = load("ui.fields:ask")
        where = yield from ask(app, title, "position", app.dr(when), ["The known position"])
        ask, sights = None, load("ui.picking:by_id")(app, ids)
    drop(keep)
    yield from _show(app, title, _solve(app, sights, where))


def _solve(app: "App", sights: "list[Sight]", where: "Position | None") -> "Data":
    """Empties `sights`: their ids are all that the result's screens have room for."""
    if not sights:
        raise InputError("take a distance first")
    first = min(sight.time for sight in sights)
    track: Any = app.logbook.track(first)
    path = "nav.lunars.lunar:find_time"
    if where:
        track = load("nav.track:Track")(track.legs, [(sights[-1].time, where[0], where[1])])
        path = "nav.lunars.time_sight:find_watch_error"
    result: Data = app.work(path, sights, track, app.almanac)
    axes, other = result.get("ellipse"), result.get("alternative")
    lines = [] if where else ["with the DR as known"]
    if axes:
        lines = place(app, result["lat"], result["lon"])
        if other:
            lines += ["!or, as likely:"] + place(app, other["lat"], other["lon"])
        lines.append("95%%: %.1f x %.1f nm" % (axes["major_nm"], axes["minor_nm"]))
    # Of two positions neither can become the DR, and of two errors neither the clock's.
    result["lines"] = lines, () if where and other else "Correct the clock"
    result["sights"] = [sight.id for sight in sights], first, axes and not other
    sights.clear()
    return result


def _move(app: "App", ids: list[int], seconds: float) -> None:
    for sight in load("ui.picking:by_id")(app, ids):
        app.logbook.replace(sight.changed(time=add_seconds(sight.time, seconds)))


def _of_one_round(sight: "Sight", newest: "Sight") -> bool:
    return sight.use is not False and abs(ms_between(sight.time, newest.time)) < 3_600_000


def _show(app: "App", title: str, result: "Data") -> "Screen":
    seconds, doubt = result["watch_error_s"], result["uncertainty_s"]
    ids, first, located = result["sights"]

    def apply(app: "App", at: int) -> "Screen":
        if app.practice:
            raise InputError("practice does not touch the real clock")
        ticks = app.board.clock.ticks()
        now, age = app.watch.utc(ticks), app.watch.status(ticks)["age_s"]
        since = ms_between(first, now) // 1000 if now else -1
        if not now or not 0 <= since < 86400 or (age is not None and age + 2 < since):
            raise InputError("these sights are old, or the clock has been set or checked since")
        app.watch.check(add_seconds(now, -seconds), ticks, False, max(doubt / 1.96, 1.1))
        # The check is weighed against earlier ones, so the sights move by what the clock did.
        moved = ms_between(now, app.watch.utc(ticks) or now) / 1000
        keep = loaded()
        _move(app, ids, moved)
        drop(keep)
        text = "The clock and these %d sights have moved by %s."
        yield from say(app, "CLOCK CORRECTED", text % (len(ids), notation.duration(moved, "+")))
        if located:
            yield from run(app, "reckoning:adopt", result["time"], result["lat"], result["lon"])
        return True

    error = notation.duration(abs(seconds)) + (" slow" if seconds < 0 else " fast")
    lines, labels = result["lines"]
    lines = ["Watch " + error, "95% within " + notation.duration(doubt)] + lines
    return report(app, title, lines, result, labels, apply)
