"""The run between sights, for a log that gives each sight its DR but no course and speed."""

from math import atan2, degrees, sqrt

from sumner.nav.sphere import wrap
from sumner.nav.track import stretch
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.track import Track


def infer_legs(track: "Track") -> None:
    """Joins the DRs by rhumb lines, unless no vessel could: then they are assumed positions."""
    legs = []
    start = track.drs[0]
    for end in track.drs[1:]:
        north = end[1] - start[1]
        east = wrap(end[2] - start[2]) / stretch(start[1], north)
        speed = sqrt(north * north + east * east) * 60 / (ms_between(start[0], end[0]) / 3_600_000)
        if speed > 30:
            return
        legs.append((start[0], degrees(atan2(east, north)) % 360, speed))
        start = end
    if any(leg[2] for leg in legs):
        track.legs, track.inferred = legs, True
