"""The home screen: time, DR, whatever needs attention, and the ten ways on."""

from sumner import const
from sumner.errors import SumnerError
from sumner.nav import notation
from sumner.ui.kit import attempt, menu, numbered, run
from sumner.ui.layout import is_tall, page
from sumner.ui.naming import place, running, short, today
from sumner.ui.screens import openers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.frame import Frame
    from sumner.ui.hints import Screen
    from sumner.ui.kit import Menu
    from sumner.ui.station import Station

_NOTE_MS = const(30_000)  # how long the last thing done stays on the screen
_LOW_BATTERY = const(15)  # per cent


def home(app: "Station") -> "Screen[None]":
    cursor = told = 0
    # After a crash nothing opens by itself, so that a crash cannot repeat by itself.
    if app.error:
        told = len(app.journal.problems)
    elif app.board.faults or not app.now() or app.journal.recall("practice"):
        yield from attempt(app, _power_on)
    while True:
        if len(app.journal.problems) > told:
            told = len(app.journal.problems)
            yield from attempt(app, _problems)
        key = yield _draw(app, cursor)
        if key in ("UP", "DOWN"):
            cursor = (cursor + (1 if key == "DOWN" else -1)) % len(_MENU)
        elif key and (key == "OK" or key.isdigit()):
            app.note = ""
            if app.watch.times_waiting():  # nothing is worked from times that may be wrong
                yield from attempt(app, _wrong_times)
            _, screen = _MENU[cursor if key == "OK" else numbered(key)]
            yield from run(app, screen)
            cursor = 0


def _draw(app: "Station", cursor: int) -> "Frame":
    now, battery = app.now(), app.board.battery()
    title, lines, status = "SUMNER", ["No DR yet: key 4"], "!CLOCK NOT SET: key 9"
    if now:
        title, status = running(now) + " UTC", today(now)
        try:
            track = app.logbook.present(now)
            where, (course, speed) = track.dr(now), track.motion(now)
            if where:
                lines = place(app, *where)
            if speed:
                status += "\t%s %skn" % (notation.bearing(course), short(speed, 10))
        except SumnerError:
            lines = ["!DR lost: key 4"]
        if app.since(app.active) > _NOTE_MS:
            app.note = ""
        status = app.note or status
    if battery is not None:
        title += ("\tLOW %d%%" if battery < _LOW_BATTERY else "\t%d%%") % battery
    if app.held and not app.practice:
        status = "!NOT SAVED: key 2" if now else "!MARK waits: key 9"
    if app.rows > 7:
        lines = lines + [status]
    elif app.note:
        lines = [app.note]
    app.labels, app.cursor = [label for label, _ in _MENU], cursor
    return page(app, title, _two_columns(app), "MARK takes a sight", lines)


def _two_columns(app: "Station") -> list[str]:
    cells = [
        "%d%s%-9s" % ((i + 1) % 10, ">" if i == app.cursor else " ", label)
        for i, label in enumerate(app.labels)
    ]
    gap = " " * (app.columns // 2 - 10)
    rows = [(left + gap + right).rstrip() for left, right in zip(cells, cells[5:])]
    return [""] + rows if is_tall(app) else rows


def _power_on(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.status import power_on

    return power_on(app)


def _problems(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.journal import problems

    return problems(app)


def _wrong_times(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.amend import times

    return times(app)


def _dead_reckoning(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.dead_reckoning import start

    return start(app)


def _methods(app: "Station") -> "Screen[None]":
    from sumner.methods import METHODS

    return menu(app, "METHODS", [(each.label, each.screen) for each in METHODS if each.label])


def _lunars(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.lunars import start

    return start(app)


def _planning(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.planning import start

    return start(app)


def _clock(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.clock import start

    return start(app)


def _setup(app: "Station") -> "Screen[None]":
    from sumner.ui.screens.setup import start

    return start(app)


_MENU: "Menu" = (
    ("Fix", openers.fix),
    ("Sights", openers.sights),
    ("Type in", openers.type_in),
    ("DR", _dead_reckoning),
    ("Almanac", openers.almanac),
    ("Methods", _methods),
    ("Lunars", _lunars),
    ("Planning", _planning),
    ("Clock", _clock),
    ("Setup", _setup),
)
