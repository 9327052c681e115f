"""The best position from all of `rows`. Optional: `at`, `sigma` and `clock_doubt`."""

from sumner.link import rows
from sumner.nav.reckoning.passage import find_position
from sumner.sky.instant import DAY_MS, from_iso

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Instant
    from sumner.link.context import Context
    from sumner.nav.reckoning.hints import Reckoned
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac


def run(request: "Data", context: "Context") -> "Reckoned":
    return find_position(*read(request, context))


def read(
    request: "Data", context: "Context"
) -> "tuple[list[Sight], Track, Almanac, Instant | None, float]":
    """The sights, the track, the almanac, the time that is asked about and the clock's doubt."""
    given = request.get("rows")
    given = given if isinstance(given, list) else []
    times = [row.get("time", "") for row in given if isinstance(row, dict)]
    sights, track, almanac = rows.read_request(request, context)
    at = rows.instant(request, "at", None) or (max(map(from_iso, times)) if times else None)
    return sights, track, almanac, at, rows.number(request, "clock_doubt", 0, DAY_MS // 1000, 0.0)
