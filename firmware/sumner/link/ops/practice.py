"""Practice problem `number` for a `date`; with an `answer`, its score too.

Optional: `kind` (stars or sun) and `scatter`. It touches no logbook.
"""

from sumner.link import rows
from sumner.nav.planning.practice import score, set_problem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Practice


def run(request: "Data", context: "Context") -> "Practice":
    almanac = rows.almanac_for(request, context)
    problem = set_problem(
        int(rows.number(request, "number", 1, 9999)),
        (rows.instant(request, "date")[0], 0),
        rows.choice(request, "kind", ("stars", "sun")) or "stars",
        rows.number(request, "scatter", 0, 9.9, 1.0),
        almanac,
    )
    result: "Practice" = {
        "time": problem["time"],
        "dr": problem["dr"],
        "course": problem["course"],
        "speed": problem["speed"],
        "sights": [sight.columns() for sight in problem["sights"]],
    }
    where = rows.where(request, "answer", None)
    if where:
        result.update(score(problem, where, problem["time"], almanac))
    return result
