"""The bodies that serve for a lunar in the 24 hours from `time`, at `dr`."""

from sumner.link import rows
from sumner.nav.lunars.bodies import suitable_bodies

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.lunars.hints import LunarBodies


def run(request: "Data", context: "Context") -> "LunarBodies":
    almanac = rows.almanac_for(request, context)
    return suitable_bodies(rows.instant(request, "time"), rows.where(request, "dr"), almanac)
