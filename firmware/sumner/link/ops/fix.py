"""The position from `rows`. Optional: `at`, `sigma`, `clock_doubt`, `solve_bias` and `runs`."""

from sumner.link import rows
from sumner.nav.fix import find_fix
from sumner.nav.warning import warn
from sumner.sky.instant import DAY_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.fix.hints import Fix


def run(request: "Data", context: "Context") -> "Fix":
    sights, track, almanac = rows.read_request(request, context)
    result = find_fix(
        sights,
        track,
        almanac,
        rows.instant(request, "at", None),
        rows.number(request, "clock_doubt", 0, DAY_MS // 1000, 0.0),
        rows.choice(request, "solve_bias", (True, False)),
        rows.choice(request, "runs", ("median", "fit")),
    )
    if any(sight.kind == "lunar" for sight in sights):
        text = "The lunar distances are not used, so this fix takes the watch as right."
        warn(result["warnings"], "unused", text)
    return result
