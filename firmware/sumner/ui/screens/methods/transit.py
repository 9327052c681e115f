"""The coming transit, and the countdown to it."""

from sumner import const
from sumner.nav import notation
from sumner.sky.instant import SECOND_MS, add_ms, ms_between
from sumner.ui.forms import fill_in
from sumner.ui.kinds import BODY, FLAG, POSITION, TIME, Field
from sumner.ui.naming import with_limb
from sumner.ui.results import answer
from sumner.ui.times import zone_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Instant, Position
    from sumner.nav.methods.hints import Transit
    from sumner.nav.sight import Sight
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_GRACE_S = const(1800)  # a transit that is past by no more than this is still the one shown
_WATCHING_S = const(120)  # the display stays lit for this long each side of it


def countdown(app: "Station") -> "Screen[object]":
    body, lower = Field("Body", BODY, "Sun"), Field("Below pole", FLAG, False)
    where, time = Field("", POSITION, app.position()), Field("At", TIME, app.now())

    def show(app: "Station") -> "Screen[object]":
        limb = "lower" if body.value in ("Sun", "Moon") else None
        sight = app.logbook.new_sight(time.value, body=body.value, limb=limb)
        return _count_down(app, predict(app, sight, where.value, _GRACE_S, lower.value), limb)

    return fill_in(app, "TIME OF TRANSIT", (body, lower, where, time), show)


def predict(
    app: "Station", sight: "Sight", where: "Position", grace: int, lower: bool = False
) -> "Transit":
    """The first transit after the sight's time, or up to `grace` seconds before it."""
    app.busy()
    from sumner.nav.methods.transit import next_transit

    track = app.logbook.track(sight.time)
    return next_transit([sight], track, app.almanac, lower=lower, grace=grace, where=where)


def _count_down(app: "Station", transit: "Transit", limb: "str | None") -> "Screen[object]":
    when, zone = transit["time"], app.logbook.settings["zone"]
    rows = ["%s UTC\t+/-%ds" % (notation.clock(when), min(transit["uncertainty_s"] + 0.5, 9999))]
    if zone:
        rows.append(notation.clock(add_ms(when, -zone_ms(zone))) + " zone time")
    reading = with_limb("Hs " + notation.angle(transit["hs"]), limb)
    rows.append(reading + "\t" + notation.bearing(transit["zn"]))
    if transit["highest"]:
        label = "Lowest" if transit["lower"] else "Highest"
        rows.append(label + "\t" + notation.clock(transit["highest"]))

    def lines() -> list[str]:
        if not app.now():
            return rows
        seconds = seconds_to(app, when)
        if abs(seconds) < _WATCHING_S:
            app.wake()
        return [("#in %s" if seconds >= 0 else "#%s ago") % span(seconds)] + rows

    title = "TRANSIT " + transit["body"]
    return answer(app, title, lines, transit, [("Meridian altitude", _meridian)])


def _meridian(app: "Station") -> "Screen[object]":
    from sumner.ui.screens.methods.meridian import start

    return start(app)


def seconds_to(app: "Station", when: "Instant") -> int:
    return (ms_between(app.now() or when, when) + SECOND_MS // 2) // SECOND_MS


def span(seconds: int) -> str:
    """4:05 or 1:04:05."""
    minutes, seconds = divmod(abs(seconds), 60)
    return ("%d:%02d" % divmod(minutes, 60) if minutes > 59 else str(minutes)) + ":%02d" % seconds
