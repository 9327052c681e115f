"""The day's run: over the last 24 hours, and from noon to noon."""

from sumner.errors import NoAnswer
from sumner.logbook import timeline
from sumner.logbook.journal import DRS, LEGS
from sumner.logbook.record import time_of
from sumner.nav import notation
from sumner.nav.sailings.to_go import line
from sumner.sky.instant import DAY_MS, HOUR_MS, MINUTE_MS, add_ms, ms_between
from sumner.ui.kit import say
from sumner.ui.naming import short
from sumner.ui.screens.planning.vessel import local, minute, zone_name
from sumner.ui.times import zone_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def start(app: "Station") -> "Screen[None]":
    now = app.now()
    if not now:
        raise NoAnswer("the clock is not set")
    app.busy()
    here = app.position(now)
    if not here:
        raise NoAnswer("there is no position: set the DR")
    # As for the day's events, a handheld that is left on UTC takes the zone of its longitude.
    zone = app.logbook.settings["zone"] or -round(here[1] / 15)
    began, yesterday = _began(app), add_ms(now, -DAY_MS)
    if not began or began <= yesterday:
        lines = ["Last 24 hours"] + _run(app, yesterday, now)
    elif ms_between(began, now) < MINUTE_MS:
        lines = ["The DR has only just begun."]
    else:
        lines = ["Since %s %s" % (minute(began, zone), zone_name(zone))] + _run(app, began, now)
    to_noon = zone_ms(zone) + DAY_MS // 2
    noon = add_ms((add_ms(now, -to_noon)[0], 0), to_noon)
    before = add_ms(noon, -DAY_MS)
    if not began or began <= before:
        lines.append("To noon %s %s" % (notation.date(local(noon, zone))[5:], zone_name(zone)))
        lines += _run(app, before, noon)
    yield from say(app, "DAY'S RUN", lines)


def _began(app: "Station") -> "Instant | None":
    """When the first DR or leg was entered. A position before that is only a leg run backwards."""
    times = []
    for kind in (DRS, LEGS):
        for text in timeline.since(app.logbook.journal, kind):
            times.append(time_of(text))
            break
    return min(times) if times else None


def _run(app: "Station", start: "Instant", end: "Instant") -> list[str]:
    """What was made good between the two positions, and what the legs add up to."""
    try:
        first, last = app.position(start), app.position(end)
    except NoAnswer:
        first = last = None
    if not (first and last):
        return [" No position then"]
    miles, course = line(first, last)
    sailed = sum([run for _, run in app.logbook.track(start).runs(start, end)])
    speed = miles / (ms_between(start, end) / HOUR_MS)
    towards = "" if course is None else notation.bearing(course) + "T "
    return [
        " %s nm\t%s%s kn" % (short(miles), towards, notation.number(speed)),
        " By the legs\t%s nm" % short(sailed),
    ]
