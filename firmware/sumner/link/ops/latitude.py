"""The latitude at the DR longitude, or at `lon`. Optional: `bore`, `doubt`, `clock_doubt`."""

from sumner.link.methods import work
from sumner.nav.methods.latitude_longitude import find_latitude

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context


def run(request: "Data", context: "Context") -> "Data":
    return work(find_latitude, "lon bore doubt clock_doubt", request, context)
