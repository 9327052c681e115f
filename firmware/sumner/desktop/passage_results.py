"""What the library's `position` and `track` return, in the units of `results.py`.

Each doubt is one standard deviation.
"""

from datetime import datetime
from typing import TypedDict

from sumner.desktop.results import FixSight, FromDR
from sumner.hints import Ellipse, Place, Warned


class Current(TypedDict):
    """What moves the vessel beyond her legs, which already hold any known current."""

    set: float
    drift: float  # knots
    doubt_kn: float


class _BestPosition(Place, Warned):
    time: datetime
    ellipse: Ellipse
    sights: list[FixSight]  # in the order given; each intercept is from the position before it
    sight_count: int  # how many of them were weighed
    last_sight: datetime | None  # the latest that was used
    course: float  # this and the speed, in knots, are what she is making good
    speed: float
    current: Current
    log_error_percent: float  # by which she goes farther than the legs say
    log_doubt_percent: float
    compass_error: float  # by which she goes to starboard of the legs
    compass_doubt: float
    scatter_arcmin: float  # of one altitude
    bias_arcmin: float  # by which every altitude reads too high
    bias_doubt_arcmin: float


class BestPosition(_BestPosition, total=False):
    """The position from a whole passage, with what its sights have taught."""

    dr: FromDR
    alternative: Place  # a second position that fits


class _TrackPoint(Place):
    time: datetime
    ellipse: Ellipse
    course: float | None  # these three are made good from the point before, if there is one
    speed: float | None
    distance_nm: float | None


class TrackPoint(_TrackPoint, total=False):
    dr: Place


class PastTrack(BestPosition):
    """The position, and the points by which she came to it."""

    points: list[TrackPoint]
