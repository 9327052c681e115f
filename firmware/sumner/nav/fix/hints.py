"""The fields of a fix. For annotations only: this file is not installed on a board."""

from typing import Any, TypedDict

from sumner.hints import Ellipse, Instant, Place, Warned, Worked
from sumner.nav.hints import SightColumns


class Mend(TypedDict):
    """A change that would make a sight agree with the others."""

    field: str  # body, limb, hs or time
    value: Any
    text: str  # for the navigator, such as "as upper limb"
    changes: SightColumns  # all that it alters: a new body may need a limb, or none


class _FixSight(TypedDict):
    body: str
    time: Instant
    ho: float | None
    hc: float | None  # this, Zn and the intercept are from the DR, as on a worksheet
    zn: float | None
    intercept_nm: float | None
    residual_arcmin: float | None  # this and the bearing are from the fix
    bearing: float | None
    used: bool
    suggestions: list[Mend]


class FixSight(_FixSight, total=False):
    """What a fix made of one sight."""

    gha: float  # with no position at all, the centre of its circle
    dec: float
    minutes: float  # from transit, in a noon series


class FromDR(Place):
    """The DR, and the way from it to the fix."""

    distance_nm: float
    bearing: float


class Alternative(Place, total=False):
    """A second position that fits the sights."""

    zn: float  # the body's bearing from there, where a method gives it


class _NoFix(Warned):
    time: Instant
    sights: list[FixSight]


class NoFix(_NoFix, total=False):
    """The lines of position where they give no fix. The position, if any, is the DR."""

    lat: float
    lon: float
    bias_arcmin: float  # as in a `Fix`


class Findings(Warned, total=False):
    """What the search for a blunder has to say."""

    bias_arcmin: float


class _Fix(_NoFix, Place):
    ellipse: Ellipse


class Fix(_Fix, total=False):
    dr: FromDR
    alternative: Alternative
    bias_arcmin: float  # by which every altitude reads too high
    bias_solved: bool  # whether that error was taken out of the fix


class RunPoint(TypedDict):
    minutes: float  # from the first sight
    hs_arcmin: float  # as observed, above the first expected altitude
    expected_arcmin: float
    intercept_nm: float
    used: bool


class Run(Worked):
    """Several sights of one body, against the slope that they should have."""

    body: str
    time: Instant
    zn: float
    slope: float  # arcminutes a minute
    fitted_slope: float
    median_nm: float
    fit_nm: float
    scatter_arcmin: float
    points: list[RunPoint]
