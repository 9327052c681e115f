"""The events of a local `date` along the track in `rows`. Optional: `zone`, `eye`."""

from sumner.link import rows
from sumner.nav.corrections import dip
from sumner.nav.planning.day import body_day, ship_zone, sun_day
from sumner.sky.names import SOLAR

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    _, track, almanac = rows.read_request(request, context)
    date = rows.instant(request, "date")[0], 0
    zone = rows.number(request, "zone", -14, 14, None)
    if zone is None:
        zone = ship_zone(date, track)
    lowered = dip(rows.number(request, "eye", 0, 5000, 0))
    result = sun_day(date, zone, track, almanac, lowered)
    result["date"] = date
    result["bodies"] = (body_day(body, date, zone, track, almanac, lowered) for body in SOLAR[1:])
    return result
