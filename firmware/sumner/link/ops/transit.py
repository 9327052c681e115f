"""The next transit after the one row, which has a body and a DR. Optional: `lower`, `doubt`."""

from sumner.link.methods import work
from sumner.nav.methods.transit import next_transit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context


def run(request: "Data", context: "Context") -> "Data":
    return work(next_transit, "lower doubt", request, context)
