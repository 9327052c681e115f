"""The star plan: which to shoot, their presets kept up to the minute, and the sky."""

from sumner.nav import notation
from sumner.nav.reduction import predict
from sumner.sky.instant import ms_between
from sumner.ui.kit import run, say
from sumner.ui.results import report
from sumner.ui.screens.planning.common import (
    at_once,
    body_row,
    local,
    minute,
    present,
    track_of,
    zone_name,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    values = present(app)
    values.update(count=4, twilight=True)
    table = "count:How many:3 6 0|twilight:Next twilight:flag|when:Time:time|where::position"
    return at_once(app, "STARS", table, values, _plan)


def _plan(app: "App", values: "Data") -> "Screen":
    track, when = track_of(app, values), values["when"]
    first = last = when
    if values["twilight"]:
        window = app.work("nav.planning.day:star_time", when, track, app.almanac)
        first, last = window["start"], window["end"]
        when = when if when > first else window["best"]
    sight, count = app.logbook.new_sight(when), int(values["count"])
    result = app.work("nav.planning.stars:plan_stars", sight, app.almanac, track.dr(when), count)
    app.plan = result["best"]
    best = [item for body in app.plan for item in result["bodies"] if item["body"] == body]
    zone = app.logbook.settings["zone"]
    span = minute(first, zone) + ("-" + minute(last, zone)) * (first != last)
    state, rows = None, []

    def lines() -> list[str]:
        nonlocal state, rows
        now = app.now() or when
        live = ms_between(first, now) > -900_000 and ms_between(last, now) < 1_800_000
        time = (now[0], now[1] - now[1] % 60_000) if live else when
        if state != (time, app.logbook.revision):
            state, where = (time, app.logbook.revision), track.dr(time) or values["where"]
            recent = app.logbook.recent(0, 12)
            shot = [each.body for each in recent if abs(ms_between(when, each.time)) < 5_400_000]
            rows = [span + "\t" + zone_name(zone), "at %s\tHs  Zn mag" % minute(time, zone)]
            for item in best:
                body = item["body"]
                hs, zn = predict(sight.changed(time=time, body=body), app.almanac, where)
                rows.append(body + "\tshot" if body in shot else _row(app, item, hs, zn))
        return rows

    def action(app: "App", at: int) -> "Screen":
        if at == 0:
            yield from run(app, "planning.sky", result)
        elif at == 1:
            every = [_row(app, item, item["hs"], item["zn"]) for item in result["bodies"]]
            yield from say(app, minute(when, zone) + "\tHs  Zn mag", every)
        return at == 2

    title = "STARS " + notation.date(local(when, zone))
    yield from report(
        app, title, lines, result, "Sky plot|All that is up|More, or other time", action
    )


def _row(app: "App", item: "Data", hs: float, zn: float) -> str:
    """The preset is to a whole minute."""
    preset = "-" * (hs < 0) + "%d°%02d " % divmod(round(abs(hs) * 60), 60)
    name = item["body"] + {"lower": " L", "upper": " U"}.get(item.get("limb", ""), "")
    return body_row(app, name, preset + notation.bearing(zn)[:3], item["magnitude"])
