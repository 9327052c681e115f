"""Magnetic variation at a `time` and a `dr`."""

from sumner.link import rows
from sumner.nav.planning.variation import variation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    return variation(rows.instant(request, "time"), rows.where(request, "dr"))
