"""The fields of the methods' results. For annotations only: not installed on a board."""

from typing import TypedDict

from sumner.hints import Ellipse, Instant, Place, Warned, Worked, Worksheet
from sumner.nav.fix.hints import Alternative, FixSight

# A point on a circle of position: its latitude, its longitude and the body's bearing from there.
Cut = tuple[float, float, float]

# One value of a coordinate: its miles from some chosen point, their sigma, and its "lean", which
# is how many miles it moves for each mile of error in the coordinate that was taken as known.
Estimate = tuple[float, float, float]


class CoordinateOptions(TypedDict, total=False):
    """The keywords of `find_latitude` and `find_longitude`."""

    known: float | None  # the other coordinate at the latest sight, in place of the DR's
    bore: str | None  # north, south, east or west: the half of the horizon where the body stood
    doubt: float  # miles, at 95%, by which the other coordinate may be wrong
    clock_doubt: float  # seconds, 1 sigma


class _Solution(TypedDict):
    lat: float
    lon: float | None  # None where a latitude was found with no DR
    zn: float  # the body's bearing from there


class Solution(_Solution, total=False):
    """One of the two places that fit the sights."""

    lower: bool  # for a meridian altitude, whether the body was below the pole


class _CoordinateSight(TypedDict):
    body: str
    time: Instant
    used: bool


class CoordinateSight(_CoordinateSight, total=False):
    """What one sight gives alone. It has no place if its circle misses the known coordinate."""

    lat: float
    lon: float
    zn: float


class Pair(Place):
    """The transit that lies between two equal altitudes."""

    body: str
    time: Instant
    correction_s: float  # added to the middle time, it gives the time of transit


class _Coordinate(Worked):
    body: str
    time: Instant
    uncertainty_nm: float  # 95 times in 100 the truth is within this
    lat: float
    lon: float | None  # None where a latitude was found with no DR


class Coordinate(_Coordinate, total=False):
    """A latitude or a longitude, with the other coordinate as it was taken or found."""

    zn: float  # from all but equal altitudes
    alternative: Solution  # where a second answer cannot be ruled out

    # From the methods that take the other coordinate as known.
    dr_doubt_nm: float  # how wrong that coordinate was allowed to be, at 95%
    dr_effect: float  # miles that the answer moves for each mile of error in it
    sights: list[CoordinateSight]

    # From a meridian altitude.
    ho: float
    dec: float
    lower: bool  # whether the body was below the pole
    ex_meridian_lat: float | None  # the answer if the DR is right and it was not at transit

    # From equal altitudes.
    correction_s: float
    pairs: list[Pair]

    # From two altitudes.
    ellipse: Ellipse
    solutions: list[Solution]  # the likelier first


class SumnerLineOptions(TypedDict, total=False):
    """The keywords of `sumner_lines`."""

    parallels: list[float] | None  # two latitudes; by default, one each side of the DR
    bore: str | None  # east or west: the half of the horizon where the body stood
    clock_doubt: float  # seconds, 1 sigma


class OtherLine(TypedDict):
    """The line on the far side of the circle, which crosses the same two parallels."""

    points: list[Place]
    zn: float


class _SumnerLine(TypedDict):
    body: str
    time: Instant
    points: list[Place]  # one on each parallel
    bearing: float  # of the line, from the first point
    zn: float
    uncertainty_nm: float
    worksheet: Worksheet


class SumnerLine(_SumnerLine, total=False):
    alternative: OtherLine


class SumnerLines(Warned):
    lines: list[SumnerLine]


class MeridianPassage(Place):
    """When and where a body crosses the vessel's meridian."""

    body: str
    time: Instant
    hc: float
    zn: float
    lower: bool  # whether it crosses below the pole
    highest: Instant | None  # when the altitude turns; None if it has no clear turning point
    correction_s: float | None  # Wilson's: added to `highest`, it gives `time`
    worksheet: Worksheet


class Transit(MeridianPassage, Warned):
    """A transit that is still to come."""

    wait_s: float
    uncertainty_s: float  # at 95%, from the doubt in the DR
    hs: float  # the reading to expect


class CurvePoint(TypedDict):
    minutes: float  # from transit
    ho: float


class _NoonSeries(MeridianPassage, Warned):
    ellipse: Ellipse
    sights: list[FixSight]  # each with its `minutes`
    curve: list[CurvePoint]


class NoonSeries(_NoonSeries, total=False):
    """A fix at transit, from altitudes before and after it."""

    alternative: Alternative
    bias_arcmin: float  # as in a `Fix`
    bias_solved: bool


class CurveSight(CurvePoint):
    time: Instant
    used: bool


class PredictedCurve(TypedDict):
    """The curve that the DR predicts, raised to meet the sights taken so far."""

    time: Instant
    highest: Instant | None
    sights: list[CurveSight]
    curve: list[CurvePoint]


# Either can be plotted: both have `time`, `highest` and `curve`, and `sights` that have `time`,
# `minutes`, `ho` and `used`.
SeriesCurve = NoonSeries | PredictedCurve
