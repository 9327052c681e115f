"""Set and drift from a `dr` and a `fix`, `hours` after the DR was last right."""

from sumner.link import rows
from sumner.nav.sailings.current import set_and_drift

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.sailings.hints import SetAndDrift


def run(request: "Data", context: "Context") -> "SetAndDrift":
    hours = rows.number(request, "hours", 0.01, 10000)
    return set_and_drift(rows.where(request, "dr"), rows.where(request, "fix"), hours)
