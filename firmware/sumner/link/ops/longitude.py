"""The longitude at the DR latitude, or at `lat`. Optional: `bore`, `doubt`, `clock_doubt`."""

from sumner.link.methods import work
from sumner.nav.methods.latitude_longitude import find_longitude

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context


def run(request: "Data", context: "Context") -> "Data":
    return work(find_longitude, "lat bore doubt clock_doubt", request, context)
