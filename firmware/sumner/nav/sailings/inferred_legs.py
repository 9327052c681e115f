"""The run between sights, for a log that gives each sight its DR but no course and speed."""

from sumner.nav.sailings.courses import difference, rhumb_line
from sumner.sky.instant import ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.track import Track


def infer_legs(track: "Track") -> None:
    """Joins the DRs by rhumb lines, unless no vessel could: then they are assumed positions."""
    legs = []
    start = track.drs[0]
    for end in track.drs[1:]:
        miles, course = rhumb_line(start[1], *difference(start[1:], end[1:]))
        speed = miles / (ms_between(start[0], end[0]) / 3_600_000)
        if speed > 30:
            return
        legs.append((start[0], course or 0.0, speed))
        start = end
    if any(leg[2] for leg in legs):
        track.legs, track.inferred = legs, True
