"""The clock: its error, rate and age, and checking or setting it against a time signal."""

from sumner.nav import notation
from sumner.sky.instant import add_ms, ms_between
from sumner.ui.kit import Back, attempt, choose, menu, run, say
from sumner.ui.layout import page
from sumner.ui.screens.home import running
from sumner.ui.times import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    def lines() -> list[str]:
        now, status = _utc(app), app.watch.status(app.board.clock.ticks())
        if not now:
            return ["!CLOCK NOT SET", "It has stopped, or was never set."]
        error, rate, age = status["error_s"], status["rate_s_day"], status["age_s"]
        rows = ["#" + running(now) + " UTC"]
        rows += [notation.date((now[0], 0))] * app.board.display.large
        if age is None:
            return rows + ["!Never checked"]
        size, unit = (86400, "d") if age >= 172800 else (3600, "h") if age >= 7200 else (60, "min")
        return rows + [
            "Error\t" + _fast(error),
            "Rate\t"
            + ("not known yet" if rate is None else notation.number(rate, 2, "+") + " s/day"),
            "Checked\t%d %s ago" % (age // size, unit),
        ]

    table = "Check by a signal=clock:signal|Set by a signal=clock:reset|Past checks=clock:history"
    return menu(app, "CLOCK", table, lines)


def unset(app: "App") -> "Screen":
    """At power-on. The link may set the clock meanwhile."""
    text = (
        "The clock has stopped, or was never set."
        if app.board.clock.backed_up
        else "It keeps no time with the power off."
    )
    labels = "Set the time|Later"
    while (
        yield from choose(app, "CLOCK NOT SET", labels, lambda: None if _utc(app) else text)
    ) == 0:
        yield from attempt(app, reset)


def reset(app: "App") -> "Screen":
    return signal(app, True)


def signal(app: "App", set_clock: bool = False) -> "Screen":
    """A check leaves the clock running as it is, and takes its error off every later time."""
    title, when = "SET THE CLOCK" if set_clock else "CHECK THE CLOCK", _utc(app)
    if when:
        when = add_ms(when, 70_000 - (when[1] + 10_000) % 60_000)
    while True:
        when = yield from time(app, title, when, ["Time of next signal"])
        found = yield from attempt(app, _listen, title, when, set_clock)
        if found:
            yield from say(app, "CLOCK SET" if set_clock else "CLOCK CHECKED", found)
            return (yield from run(app, "amend:times"))


def _listen(app: "App", title: str, when: "Instant", set_clock: bool) -> "Screen":
    key = None
    while key != "OK":
        if app.since(app.ticks) < 900_000:
            app.wake()
        now = _utc(app)
        lines = ["Press OK at exactly", notation.date(when), "#" + notation.clock(when) + " UTC"]
        lines += ["Clock reads\t" + running(now)] if now else []
        key = yield page(app, title, lines, "UP, DOWN: a minute")
        if key == "BACK":
            raise Back
        if key in ("UP", "DOWN"):
            when = add_ms(when, 60_000 if key == "UP" else -60_000)
    ticks = app.ticks
    now = app.watch.utc(ticks)
    lines = ["It keeps UTC from", notation.date(when) + " " + notation.clock(when)]
    if now:
        error = ms_between(when, now) / 1000
        lines = ["It was " + _fast(error) + "."]
        # A slip of a minute or a day here would move every later fix.
        if abs(error) > 3 + 3 * app.watch.doubt(now):
            text = "By that signal the clock is %s." % _fast(error)
            if not (yield from choose(app, "IS THAT RIGHT?", "No, try again|Yes", text)):
                return None
        lines += ["Check the times of the legs and DRs."] * (abs(error) > 600)
    later = app.board.clock.ticks()
    app.watch.check(add_ms(when, (later - ticks) % 0x20000000), later, set_clock)
    return lines + ["That is now allowed for."] * bool(now and not set_clock)


def history(app: "App") -> "Screen":
    from sumner.logbook.rating import history

    lines: list[str] = []
    for check in history(app.journal):
        when, found = check["time"], check["found_s"]
        text = "%s %s\n " % (notation.date(when), notation.clock(when))
        text += "set" if found is None else _fast(found) + ", set" * bool(check["set"])
        lines = [text] + lines[:19]
    return say(app, "PAST CHECKS", lines or "None yet")


def _utc(app: "App") -> "Instant | None":
    """The real time, even in practice."""
    return app.watch.utc(app.board.clock.ticks())


def _fast(seconds: float) -> str:
    size = abs(seconds)
    text = notation.duration(size) if size < 172800 else "%d days" % (size / 86400 + 0.5)
    return text + (" slow" if seconds <= -0.05 else " fast" * (seconds >= 0.05))
