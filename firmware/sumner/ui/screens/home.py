"""The home screen: time, DR, whatever needs attention, and the ten ways on."""

from sumner.errors import SumnerError
from sumner.nav import notation
from sumner.ui.kit import run
from sumner.ui.layout import page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.ui.app import App
    from sumner.ui.frame import Frame
    from sumner.ui.kit import Screen

_LABELS = "Fix|Sights|Type in|DR|Almanac|Methods|Lunars|Planning|Clock|Setup"
_PATHS = "fix sights entry:typed reckoning almanac methods lunars planning clock setup"


def home(app: "App") -> "Screen":
    cursor = told = 0
    # After a crash nothing opens by itself, so that a crash cannot repeat by itself.
    if app.error:
        told = len(app.journal.problems)
    elif app.board.faults or not app.now() or app.journal.recall("practice"):
        yield from run(app, "status:power_on")
    while True:
        if len(app.journal.problems) > told:
            told = len(app.journal.problems)
            yield from run(app, "journal:problems")
        key = yield _draw(app, cursor)
        if key in ("UP", "DOWN"):
            cursor = (cursor + (1 if key == "DOWN" else -1)) % 10
        elif key and (key == "OK" or key.isdigit()):
            app.note = ""
            if app.watch.pending:  # nothing is worked from times that may be wrong
                yield from run(app, "amend:times")
            yield from run(app, _PATHS.split()[cursor if key == "OK" else int(key) - 1])
            cursor = 0


def _draw(app: "App", cursor: int) -> "Frame":
    """Apart from `home`, whose variables stay in memory under every other screen."""
    labels = _LABELS.split("|")
    now, battery = app.now(), app.board.battery()
    title, lines, alert = "SUMNER", ["No DR yet: key 4"], "!CLOCK NOT SET: key 9"
    if now:
        title, alert = running(now) + " UTC", notation.date((now[0], 0))
        try:
            track = app.logbook.present(now)
            where, (course, speed) = track.dr(now), track.motion(now)
            if where:
                lines = place(app, where[0], where[1])
            if speed:
                knots = notation.number(speed, int(speed < 9.95))
                alert += "\t%s %skn" % (notation.bearing(course), knots)
        except SumnerError:
            lines = ["!DR lost: key 4"]
        if app.since(app.active) > 30_000:
            app.note = ""
        alert = app.note or alert
    if battery is not None:
        title += "\t%s%d%%" % ("LOW " * (battery < 15), battery)
    if app.held and not app.practice:
        alert = "!NOT SAVED: key 2" if now else "!MARK waits: key 9"
    cells = ["%d%s%-9s" % ((i + 1) % 10, " >"[i == cursor], labels[i]) for i in range(10)]
    gap = " " * (app.columns // 2 - 10)
    rows = [""] * (app.rows > 12) + [(cells[i] + gap + cells[i + 5]).rstrip() for i in range(5)]
    app.labels, app.cursor = labels, cursor
    lines = lines + [alert] if app.rows > 7 else [app.note] if app.note else lines
    return page(app, title, rows, "MARK takes a sight", lines)


def running(now: "Instant") -> str:
    """A running clock shows the second that has begun, where `notation.clock` would round."""
    return notation.clock((0, now[1] - now[1] % 1000))


def place(app: "App", lat: float, lon: float) -> list[str]:
    """A position as lines: in large digits where there is room."""
    text = notation.position(lat, lon)
    return ["#%11s" % part for part in text.split()] if app.board.display.large else [text]
