"""The past track from `rows`, improved by later sights. As `position`, and optional `every_h`."""

from sumner.link import rows
from sumner.link.ops.position import read
from sumner.nav.reckoning.smoothing import EVERY_H, find_track

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.reckoning.hints import PastTrack


def run(request: "Data", context: "Context") -> "PastTrack":
    every_h = rows.number(request, "every_h", 0.1, 240, EVERY_H)
    sights, track, almanac, at, clock_doubt = read(request, context)
    return find_track(sights, track, almanac, at, clock_doubt, every_h)
