"""Entering a DR or a leg, changing one, and taking a position as the DR."""

from sumner.errors import NoAnswer
from sumner.logbook import timeline
from sumner.logbook.journal import DRS, LEGS
from sumner.nav import notation
from sumner.sky.instant import MINUTE_MS, ms_between
from sumner.ui.fields import ask
from sumner.ui.forms import fill_in
from sumner.ui.kinds import BEARING, POSITION, SPEED, TIME, Field
from sumner.ui.kit import choose
from sumner.ui.naming import place, stamp
from sumner.ui.screens.dating import which_day

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position
    from sumner.logbook.hints import DREntry
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_TOGETHER_MS = 10 * MINUTE_MS  # a DR and a first leg this close in time were entered together


def new_dr(app: "Station") -> "Screen[None]":
    when = app.now()
    try:
        where = app.dr(when)
    except NoAnswer:
        where = None
    where = yield from ask(app, "SET THE DR", POSITION, where)
    yield from edit_dr(app, where, when)


def new_leg(app: "Station") -> "Screen[None]":
    """A tack or a change of speed. It dates from the press that opened it."""
    when = app.now()
    course, speed = app.logbook.present(when).motion(when) if when else (0, 0)
    lines = ["True, over the ground"]
    course = yield from ask(app, "COURSE", BEARING, course if speed else None, lines)
    speed = yield from ask(app, "SPEED", SPEED, speed or None, ["Over the ground"])
    yield from edit_leg(app, course, speed, when)


def edit_dr(
    app: "Station", where: "Position", when: "Instant | None", old: "Instant | None" = None
) -> "Screen[bool]":
    """`old` is the time of the entry that it replaces."""
    position, time = Field("", POSITION, where), Field("At", TIME, when)

    def save(app: "Station") -> "Screen[bool]":
        when = old if time.value == old else (yield from which_day(app, time.value))
        app.logbook.set_dr(when, *position.value)
        if old and old != when:
            timeline.remove(app.logbook.journal, DRS, old)
        return True

    return fill_in(app, "DR", (position, time), save, "Save")


def edit_leg(
    app: "Station",
    course: float,
    speed: float,
    when: "Instant | None",
    old: "Instant | None" = None,
) -> "Screen[bool]":
    """`old` is the time of the entry that it replaces."""
    heading, knots = Field("Course", BEARING, course), Field("Speed", SPEED, speed)
    time = Field("From", TIME, when)

    def save(app: "Station") -> "Screen[bool]":
        when = old if time.value == old else (yield from which_day(app, time.value))
        if knots.value:
            yield from _before_first_leg(app, when, heading.value)
        app.logbook.add_leg(when, heading.value, knots.value)
        if old and old != when:
            timeline.remove(app.logbook.journal, LEGS, old)
        return True

    return fill_in(app, "LEG", (heading, knots, time), save, "Save")


def _before_first_leg(app: "Station", when: "Instant", course: float) -> "Screen[None]":
    """The first leg also holds before its time, which would move a DR that was given in port."""
    track = app.logbook.track(when)
    if track.drs and not track.legs:
        then, _, _ = track.drs[0]
        if ms_between(then, when) > _TOGETHER_MS:
            text = "How did she go from the DR of %s?" % stamp(then)
            labels = "As on this leg", "She was stopped"
            if (yield from choose(app, "THE FIRST LEG", labels, text)):
                app.logbook.add_leg(then, course, 0)


def adopt(app: "Station", when: "Instant", lat: float, lon: float) -> "Screen[bool]":
    """Offers a position as the new DR. Returns whether it was taken."""
    lines = place(app, lat, lon) + [stamp(when)]
    if (yield from choose(app, "NEW DR", ("Take it as the DR", "Keep the old DR"), lines)):
        return False
    latest: "list[DREntry]" = timeline.latest(app.logbook.journal, DRS, 0, 1)
    if latest and latest[0]["time"] > when:
        then = latest[0]["time"]
        text = "A later DR, of %s, would still hold." % stamp(then)
        if not (yield from choose(app, "NEW DR", ("Replace that too", "Leave it"), text)):
            app.logbook.set_dr(then, *app.logbook.track(when).carry((lat, lon), when, then))
    app.logbook.set_dr(when, lat, lon)
    app.note = "New DR taken"
    return True


def motion(course: float, speed: float) -> str:
    return notation.bearing(course) + " at %s kn" % notation.number(speed) if speed else "Stopped"
