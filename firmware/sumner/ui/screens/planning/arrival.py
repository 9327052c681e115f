"""The time of arrival."""

from sumner.nav import notation
from sumner.nav.sailings.arrival import arrival
from sumner.ui.forms import fill_in
from sumner.ui.kinds import SPEED, TIME, Field, Number
from sumner.ui.results import answer
from sumner.ui.screens.planning.vessel import local, minute, zone_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def start(app: "Station", miles: "float | None" = None, speed: float = 0) -> "Screen[None]":
    now = app.now()
    if now and not speed:
        _, speed = app.logbook.present(now).motion(now)
    distance = Field("To go", Number(0, 21600, 1, "nm"), miles)
    knots, time = Field("Speed", SPEED, speed or None), Field("From", TIME, now)

    def show(app: "Station") -> "Screen[None]":
        result = arrival(distance.value, knots.value, time.value)
        days, minutes = divmod(round(result["hours"] * 60), 24 * 60)
        lines = ["Takes\t" + ("%d d " % days if days else "") + "%d h %02d" % divmod(minutes, 60)]
        when = result["time"] or time.value
        for zone in sorted({0, app.logbook.settings["zone"]}, key=abs):
            month_day = notation.date(local(when, zone))[5:]
            lines.append("%s %s\t%s" % (month_day, minute(when, zone), zone_name(zone)))
        yield from answer(app, "ARRIVAL", lines, result)

    return fill_in(app, "ARRIVAL", (distance, knots, time), show)
