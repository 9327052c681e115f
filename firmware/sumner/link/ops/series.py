"""Each run of sights on one body in `rows`, against its expected slope."""

from sumner.errors import NoAnswer
from sumner.link import rows
from sumner.nav.fix.runs import examine_run, find_runs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Runs


def run(request: "Data", context: "Context") -> "Runs":
    sights, track, almanac = rows.read_request(request, context)
    runs = [examine_run([sights[i] for i in run], track, almanac) for run in find_runs(sights)]
    if not runs:
        raise NoAnswer("a run is three sights or more of one body within a quarter of an hour")
    return {"runs": runs, "warnings": [warning for run in runs for warning in run["warnings"]]}
