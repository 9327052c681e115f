"""The position from `rows`. Optional: `at`, `sigma`, `clock_doubt`, `solve_bias` and `runs`."""

from sumner.link import rows
from sumner.nav.fix import find_fix
from sumner.nav.warning import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    sights, track, almanac = rows.read_request(request, context)
    result = find_fix(
        sights,
        track,
        almanac,
        rows.instant(request, "at", None),
        rows.number(request, "clock_doubt", 0, 86400, 0.0),
        rows.choice(request, "solve_bias", (True, False)),
        rows.choice(request, "runs", ("median", "fit")),
    )
    if any(sight.kind == "lunar" for sight in sights):
        text = "The lunar distances are not used, so this fix takes the watch as right."
        warn(result["warnings"], "unused", text)
    return result
