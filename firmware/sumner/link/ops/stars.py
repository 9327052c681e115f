"""The star plan along the track in `rows`: at a `time`, for the first twilight `after` a time, or
for the `twilight` (morning or evening) of a local `date`.

Optional: `count`, `zone`, and the `ic`, `eye` and `horizon` for the readings.
"""

from sumner.link import rows
from sumner.nav.planning.day import no_stars, ship_zone, star_time, sun_day, zone_of
from sumner.nav.planning.diurnal_arc import reckon
from sumner.nav.planning.stars import plan_stars
from sumner.nav.sight import Sight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    _, track, almanac = rows.read_request(request, context)
    when, window = rows.instant(request, "time", None), None
    zone = rows.number(request, "zone", -14, 14, None)
    if not when and request.get("after"):
        after = rows.instant(request, "after")
        window = star_time(after, track, almanac)
        when = after if after > window["start"] else window["best"]
    elif not when:
        date = rows.instant(request, "date")[0], 0
        zone = ship_zone(date, track) if zone is None else zone
        day = sun_day(date, zone, track, almanac, brief=True)
        window = day[
            (rows.choice(request, "twilight", ("morning", "evening")) or "evening") + "_stars"
        ]
        if not window:
            raise no_stars(day)
        when = window["best"]
    horizons = "sea", "artificial", "bubble", "theodolite", "back"
    sight = Sight(
        when,
        ic=rows.number(request, "ic", -600, 600, 0.0),
        eye=rows.number(request, "eye", 0, 20000, 0.0),
        horizon=rows.choice(request, "horizon", horizons) or "sea",
    )
    where = reckon(track, when)
    result = plan_stars(sight, almanac, where, int(rows.number(request, "count", 3, 6, 4)))
    result.update(window=window, zone=zone_of(where[1]) if zone is None else zone)
    return result
