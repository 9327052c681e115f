"""With `speed`, `set` and `drift`: the heading for a `course`, or the course from a `heading`.

Optional: `distance_nm`, and a `time` of departure.
"""

from sumner.link import rows
from sumner.nav.sailings.arrival import arrival
from sumner.nav.sailings.current import course_to_steer, made_good

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Steering


def run(request: "Data", context: "Context") -> "Steering":
    steered = request.get("heading") is not None
    solve = made_good if steered else course_to_steer
    result: "Steering" = solve(  # type: ignore[assignment]
        rows.number(request, "heading" if steered else "course", 0, 360),
        rows.number(request, "speed", 0, rows.MOST_KNOTS),
        rows.number(request, "set", 0, 360),
        rows.number(request, "drift", 0, 200),
    )
    miles = rows.number(request, "distance_nm", 0, rows.ROUND_THE_WORLD_NM, None)
    if miles is not None:
        found = arrival(miles, result["speed"], rows.instant(request, "time", None))
        result["hours"], result["arrival"] = found["hours"], found["time"]
    return result
