"""Magnetic variation at a `time` and a `dr`."""

from sumner.link import rows
from sumner.nav.planning.variation import variation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.planning.hints import Variation


def run(request: "Data", context: "Context") -> "Variation":
    return variation(rows.instant(request, "time"), rows.where(request, "dr"))
