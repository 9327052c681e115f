"""Compass error from the `bearing` of a `body` at a `time`, on the track in `rows`.

Optional: `amplitude` (the visible or celestial horizon), `eye`, and the chart's `variation`.
"""

from sumner import settings
from sumner.link import rows
from sumner.nav.planning.compass import compass_error
from sumner.nav.sight import Sight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.planning.hints import CompassError


def run(request: "Data", context: "Context") -> "CompassError":
    _, track, almanac = rows.read_request(request, context)
    eye = rows.amount(request, settings.EYE, 0.0)
    return compass_error(
        Sight(rows.instant(request, "time"), body=str(request.get("body")), eye=eye),
        rows.number(request, "bearing", 0, 360),
        track,
        almanac,
        rows.choice(request, "amplitude", ("visible", "celestial")),
        rows.number(request, "variation", -180, 180, None),
    )
