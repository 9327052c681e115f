"""The sailings `from` one place `to` another.

Optional: `dlat` and `dlon` (finer than a board can subtract), waypoints `every_nm` or
`every_lon` degrees, and `speed` with a `time` of departure.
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
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    start, end = rows.where(request, "from"), rows.where(request, "to")
    rough = difference(start, end)
    change = (
        rows.number(request, "dlat", -180, 180, rough[0]),
        rows.number(request, "dlon", -180, 180, rough[1]),
    )
    if abs(change[0] - rough[0]) + abs(wrap(change[1] - rough[1])) > 0.001:
        raise InputError("dlat and dlon do not lead from the one position to the other")
    result = sail(start, end, change)
    miles = rows.number(request, "every_nm", 10, 10800, 300)
    result["waypoints"] = waypoints(result, miles, rows.number(request, "every_lon", 0.5, 180, 0))
    speed, when = rows.number(request, "speed", 0, 2000, None), rows.instant(request, "time", None)
    if speed is not None:
        for way in ("great_circle", "rhumb"):
            found = arrival(result[way + "_nm"], speed, when)
            result[way + "_hours"], result[way + "_arrival"] = found["hours"], found["time"]
    return result
