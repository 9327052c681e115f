"""The fields of the lunars' results. For annotations only: not installed on a board."""

from typing import TypedDict

from sumner.hints import Ellipse, Instant, Place, Warned, Worked
from sumner.nav.fix.hints import FixSight, FromDR

# How one reading misses at a trial time: the arcminutes observed less those expected, how many
# arcminutes a second the expected reading grows, and the reading's sigma in arcminutes.
Miss = tuple[float, float, float]


class LunarDistance(TypedDict):
    """How one distance fits the time that was found."""

    body: str
    time: Instant  # UTC
    residual_arcmin: float
    used: bool


class OtherAnswer(TypedDict, total=False):
    """A second watch error that fits a time sight, or a second position that fits a lunar."""

    watch_error_s: float
    lat: float
    lon: float


class _WatchError(Worked, Place):
    time: Instant  # the UTC of the latest sight, which is also that of the position
    watch_error_s: float  # fast is positive
    uncertainty_s: float  # 95 times in 100 the truth is within this


class WatchError(_WatchError, total=False):
    alternative: OtherAnswer
    distances: list[LunarDistance]  # from a lunar

    # From a lunar with altitudes, as in a `Fix`.
    ellipse: Ellipse
    sights: list[FixSight]
    dr: FromDR
    bias_arcmin: float
    bias_solved: bool


class LunarBody(TypedDict):
    """A body that serves for a lunar from `time` to `until`, as it stands at the first."""

    body: str
    limb: str  # the Moon's bright limb: near or far
    distance: float  # the reading to expect, in degrees
    rate_arcmin_h: float  # positive while the distance grows
    time: Instant
    until: Instant
    magnitude: float


class LunarBodies(Warned):
    time: Instant
    bodies: list[LunarBody]  # the best first
