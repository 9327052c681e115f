"""The home screen: time, DR, whatever needs attention, and the ten ways on."""

from sumner.errors import SumnerError
from sumner.nav import notation
from sumner.ui.kit import run
from sumner.ui.layout import page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def home(app: "App") -> "Screen":
    labels = "Fix Sights Type_in DR Almanac Methods Lunars Planning Clock Setup".replace(" ", "|")
    paths = "fix sights entry:typed reckoning almanac methods lunars planning clock setup"
    names = labels.replace("_", " ").split("|")
    cursor = seen = 0
    if not app.error and (app.board.faults or not (app.board.clock.backed_up or app.now())):
        yield from run(app, "status:power_on")
    while True:
        if len(app.journal.problems) > seen:
            seen = len(app.journal.problems)
            if not app.error:
                yield from run(app, "status:problems")
        cells = ["%d%s%-9s" % ((i + 1) % 10, " >"[i == cursor], names[i]) for i in range(10)]
        gap = " " * (app.columns // 2 - 10)
        title, lines = _status(app)
        lines = lines[-(app.rows - 6) :] if app.rows < 9 else lines + [""]
        lines += [(cells[i] + gap + cells[i + 5]).rstrip() for i in range(5)]
        app.labels, app.cursor = names, cursor
        key = yield page(app, title, lines, "MARK takes a sight")
        if key in ("UP", "DOWN"):
            cursor = (cursor + (1 if key == "DOWN" else -1)) % 10
        elif key and (key == "OK" or key.isdigit()):
            yield from run(app, paths.split()[cursor if key == "OK" else int(key) - 1])
            cursor = 0


def _status(app: "App") -> tuple[str, list[str]]:
    now, battery = app.now(), app.board.battery()
    # A running clock shows the second that has begun, where `notation.clock` would round.
    shown = now and (now[0], now[1] - now[1] % 1000)
    title = notation.clock(shown) + " UTC" if shown else "SUMNER"
    title += "\t" + ("" if battery is None else "%s%d%%" % ("LOW " * (battery < 15), battery))
    lines = ["No DR yet: press 4", "!CLOCK NOT SET: key 9"]
    if now and shown:
        lines[1] = notation.date(shown)
        try:
            track = app.logbook.track(now)
            where, (course, speed) = track.dr(now), track.motion(now)
            if where:
                text = notation.position(*where)
                lines[:1] = ["#" + part for part in text.split()] if app.rows > 12 else [text]
            if speed:
                lines[-1] += "\t%s%4skn" % (notation.bearing(course), notation.number(speed))
        except SumnerError:
            lines[0] = "!DR lost: press 4"
    if app.held:
        lines[-1] = "!Mark unsaved: key 2" if now else "!MARK needs time: 9"
    return title, lines
