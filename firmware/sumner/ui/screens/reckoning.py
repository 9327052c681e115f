"""The DR: a position, the legs that carry it on, and the record of both."""

from sumner.errors import NoAnswer
from sumner.nav import notation
from sumner.ui.kit import choose, menu, run
from sumner.ui.loader import load
from sumner.ui.screens.home import place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.hints import Data, Instant
    from sumner.ui.app import App
    from sumner.ui.kit import Screen

_SPEED = "0 999 1 kn"


def start(app: "App") -> "Screen":
    def lines() -> list[str]:
        now = app.now()
        if not now:
            return ["!CLOCK NOT SET"]
        track = app.logbook.present(now)
        try:
            where = track.dr(now)
            rows = place(app, where[0], where[1]) if where else ["No DR yet"]
        except NoAnswer:
            rows = ["!The DR ran into the pole: set it again"]
        return rows + [motion(*track.motion(now))]

    table = (
        "Set the DR=reckoning:position|Course and speed=reckoning:leg"
        "|Legs and DRs=legs|Past fixes=legs:fixes|Bearing, range=landmark"
    )
    return menu(app, "DEAD RECKONING", table, lines)


def position(app: "App") -> "Screen":
    when = app.now()
    try:
        where = app.dr(when)
    except NoAnswer:
        where = None
    where = yield from load("ui.fields:ask")(app, "SET THE DR", "position", where)
    yield from edit(app, {"where": where, "time": when})


def leg(app: "App") -> "Screen":
    """A tack or a change of speed. It dates from the press that opened it."""
    when = app.now()
    course, speed = app.logbook.present(when).motion(when) if when else (0, 0)
    ask = load("ui.fields:ask")
    course = yield from ask(
        app, "COURSE", "bearing", course if speed else None, ["True, over the ground"]
    )
    speed = yield from ask(app, "SPEED", _SPEED, speed or None, ["Over the ground"])
    yield from edit(app, {"course": course, "speed": speed, "time": when})


def edit(app: "App", values: "Data", old: "Instant | None" = None) -> "Screen":
    def save(app: "App", values: "Data") -> "Screen":
        when = values["time"]
        if when != old:
            when = yield from run(app, "dating", when)
        if not when:
            return False
        if "where" in values:
            app.logbook.set_dr(when, *values["where"])
        elif not values["speed"] or (yield from run(app, "dating:leg", when, values["course"])):
            app.logbook.add_leg(when, values["course"], values["speed"])
        else:
            return False
        if old and old != when:
            load("logbook.timeline:remove")(app.logbook.journal, "ld"["where" in values], old)
        return True

    form: "Callable[..., Screen]" = load("ui.forms:form")
    if "where" in values:
        return form(app, "DR", "where::position|time:At:time", values, save, "Save")
    table = "course:Course:bearing|speed:Speed:%s|time:From:time" % _SPEED
    return form(app, "LEG", table, values, save, "Save")


def adopt(app: "App", when: "Instant", lat: float, lon: float) -> "Screen":
    """Offers a position as the new DR. Returns True if it was taken."""
    lines = place(app, lat, lon) + [stamp(when)]
    if (yield from choose(app, "NEW DR", "Take it as the DR|Keep the old DR", lines)):
        return False
    last = load("logbook.timeline:latest")(app.logbook.journal, "d", 0, 1)
    if last and last[0]["time"] > when:
        then = last[0]["time"]
        text = "A later DR, of %s, would still hold." % stamp(then)
        if not (yield from choose(app, "NEW DR", "Replace that too|Leave it", text)):
            app.logbook.set_dr(then, *app.logbook.track(when).carry((lat, lon), when, then))
    app.logbook.set_dr(when, lat, lon)
    app.note = "New DR taken"
    return True


def motion(course: float, speed: float) -> str:
    return notation.bearing(course) + " at %s kn" % notation.number(speed) if speed else "Stopped"


def stamp(when: "Instant") -> str:
    return notation.date(when) + " " + notation.clock(when)
