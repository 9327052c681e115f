"""When a thing happened, where the clock or the figures keyed leave it in doubt."""

from sumner.nav import notation
from sumner.sky.instant import add_ms, ms_between
from sumner.ui.kit import attempt, choose, run
from sumner.ui.loader import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def marked(app: "App", sight: "Sight") -> "Screen":
    """A mark made with the clock unset. It is left with no time if it is put off or discarded."""
    text = "It is dated once the clock is set. Keep the power on."
    while not sight.time:
        labels = "Set the clock|Type its time|Discard the mark"
        at = yield from choose(
            app, "MARK: CLOCK NOT SET", labels, lambda: None if sight.time else text
        )
        if at == 0:
            yield from run(app, "clock:reset")
        elif at == 1:
            when = yield from attempt(app, load("ui.times:time"), "MARK", None, ())
            sight.time = when or sight.time
        elif at:
            app.held[:] = [mark for mark in app.held if mark[1] is not sight]
            app.note = ""
            return
        app.date()


def start(app: "App", when: "Instant", last: "Instant | None" = None) -> "Screen":
    """A keyed time, on the right side of midnight. `last` is that of the entry before it.

    It takes the date that was showing, so 23:58 keyed at 00:05 would be a day late.
    """
    now = app.now()
    if last and -86_400_000 < ms_between(last, when) < -43_200_000:
        title, step = "PAST MIDNIGHT?", 1
    elif now and 600_000 < ms_between(now, when) < 86_400_000 and not (last and last > now):
        title, step = "THAT IS YET TO COME", -1
    else:
        return when
    days = (when[0] + step, when[1]), when
    offset = round(app.logbook.settings["zone"] * 60) * 60_000 * app.zoned
    unit = " zone" if offset else " UTC"
    labels = [notation.date(add_ms(day, -offset)) + unit for day in days]
    return days[(yield from choose(app, title, labels, "Which day was it?"))]


def leg(app: "App", when: "Instant", course: float) -> "Screen":
    """The first leg also holds before its time, which would move a DR that was given in port."""
    track = app.logbook.track(when)
    if track.drs and not track.legs and ms_between(track.drs[0][0], when) > 600_000:
        then = track.drs[0][0]
        text = "How did she go from the DR of %s %s?" % (notation.date(then), notation.clock(then))
        if (yield from choose(app, "THE FIRST LEG", "As on this leg|She was stopped", text)):
            app.logbook.add_leg(then, course, 0)
    return True
