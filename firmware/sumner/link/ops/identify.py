"""The body at a rough `altitude` and `bearing` (true, unless `magnetic`), at a `time`, from the
track in `rows`.
"""

from sumner.link import rows
from sumner.nav.planning.diurnal_arc import reckon
from sumner.nav.planning.unknown_body import name_body

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.planning.hints import NamedBody


def run(request: "Data", context: "Context") -> "NamedBody":
    _, track, almanac = rows.read_request(request, context)
    when = rows.instant(request, "time")
    altitude, bearing = (
        rows.number(request, "altitude", -2, 90),
        rows.number(request, "bearing", 0, 360),
    )
    magnetic = bool(request.get("magnetic"))
    return name_body(altitude, bearing, when, almanac, reckon(track, when), magnetic)
