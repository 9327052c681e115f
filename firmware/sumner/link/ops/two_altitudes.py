"""Both positions that two altitudes give. Optional: a rough `lat`, `bore`, `clock_doubt`."""

from sumner.link.methods import work
from sumner.nav.methods.two_altitudes import two_altitudes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context


def run(request: "Data", context: "Context") -> "Data":
    return work(two_altitudes, "lat bore clock_doubt", request, context)
