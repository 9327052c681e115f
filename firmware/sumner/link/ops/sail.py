"""The sailings `from` one place `to` another.

Optional: `dlat` and `dlon` (worked by the host, more exactly than a board's floats allow),
waypoints `every_nm` or `every_lon` degrees, and `speed` with a `time` of departure.
"""

from sumner.errors import InputError
from sumner.link import rows
from sumner.nav.sailings.arrival import arrival
from sumner.nav.sailings.courses import difference
from sumner.nav.sailings.route import sail, waypoints
from sumner.nav.sphere import wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Route


def run(request: "Data", context: "Context") -> "Route":
    start, end = rows.where(request, "from"), rows.where(request, "to")
    rough = difference(start, end)
    change = (
        rows.number(request, "dlat", -180, 180, rough[0]),
        rows.number(request, "dlon", -180, 180, rough[1]),
    )
    if abs(change[0] - rough[0]) + abs(wrap(change[1] - rough[1])) > 0.001:
        raise InputError("dlat and dlon do not lead from the one position to the other")
    result: "Route" = sail(start, end, change)  # type: ignore[assignment]
    miles = rows.number(request, "every_nm", 10, rows.ROUND_THE_WORLD_NM // 2, 300)
    result["waypoints"] = waypoints(result, miles, rows.number(request, "every_lon", 0.5, 180, 0))
    speed = rows.number(request, "speed", 0, rows.MOST_KNOTS, None)
    when = rows.instant(request, "time", None)
    if speed is not None:
        found = arrival(result["great_circle_nm"], speed, when)
        result["great_circle_hours"], result["great_circle_arrival"] = found["hours"], found["time"]
        found = arrival(result["rhumb_nm"], speed, when)
        result["rhumb_hours"], result["rhumb_arrival"] = found["hours"], found["time"]
    return result
