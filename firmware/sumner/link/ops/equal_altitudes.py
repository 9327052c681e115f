"""The longitude from pairs of equal altitudes. Optional: `lat`, `doubt`, `clock_doubt`."""

from sumner.link.methods import work
from sumner.nav.methods.equal_altitudes import equal_altitudes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context


def run(request: "Data", context: "Context") -> "Data":
    return work(equal_altitudes, "lat doubt clock_doubt", request, context)
