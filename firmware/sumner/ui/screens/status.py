"""The state of the handheld itself: faults, damage, battery and the self-test."""

from sumner import VERSION
from sumner.ui.kit import run, say
from sumner.ui.layout import page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def power_on(app: "App") -> "Screen":
    for fault in app.board.faults:
        yield from say(app, "FAULT\tOK: go on", [fault])
    if app.journal.recall("practice"):
        app.practise(None)
        yield from say(
            app, "PRACTICE IS OVER", "The power was off. Sights now go to the real journal."
        )
    if not app.now():
        yield from run(app, "clock:unset")


def about(app: "App") -> "Screen":
    def lines() -> list[str]:
        battery = app.board.battery()
        faults = app.board.faults + app.journal.problems + [repr(app.error)[:120]] * bool(app.error)
        return [
            "Sumner\t" + VERSION,
            "Board\t" + app.board.name,
            "Battery\t" + ("unknown" if battery is None else "%d%%" % battery),
            "Sights\t%d" % app.journal.count,
        ] + (["* " + text for text in faults] or ["No faults"])

    return say(app, "STATUS", lines)


def selftest(app: "App") -> "Screen":
    from sumner.logbook.selftest import checks

    lines: list[str] = []
    failures: list[str] = []
    app.show(page(app, "TESTING"))
    for name, passed, detail in checks(app.journal, app.tables.open(), app.watch):
        (lines if passed else failures).extend(
            ["!" + name + ("\tok" if passed else "\tFAILED"), detail]
        )
        app.show(page(app, "TESTING", [name]))
    app.wake()
    return say(app, "SELF-TEST " + ("FAILED" if failures else "PASSED"), failures + lines)
