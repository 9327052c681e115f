"""The run between sights, for a log that gives each sight its DR but no course and speed."""

from sumner import const
from sumner.nav.sailings.courses import difference, rhumb_line
from sumner.sky.instant import HOUR_MS, ms_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.track import Track

_FASTEST_KN = const(30)


def infer_legs(track: "Track") -> None:
    """Gives the track the rhumb lines that join its DRs.

    If no vessel could sail them so fast, the DRs are only assumed positions, and it gets no legs.
    """
    legs = []
    for (time, lat, lon), (next_time, next_lat, next_lon) in zip(track.drs, track.drs[1:]):
        miles, course = rhumb_line(lat, *difference((lat, lon), (next_lat, next_lon)))
        speed = miles / (ms_between(time, next_time) / HOUR_MS)
        if speed > _FASTEST_KN:
            return
        legs.append((time, course or 0.0, speed))
    if any(speed for _, _, speed in legs):
        track.legs, track.inferred = legs, True
