"""The fields of a sight and of its reduction. For annotations only: not installed on a board."""

from typing import TypedDict

from sumner.hints import Instant, Place, Warned, Worked, Worksheet
from sumner.hints import SightColumns as SightColumns
from sumner.hints import SightDetails as SightDetails


class Reduction(TypedDict):
    """One sight, worked as far as its line of position."""

    time: Instant
    body: str
    limb: str | None
    gha: float
    dec: float
    ho: float
    hc: float | None  # this, Zn and the intercept are None if no position was given
    zn: float | None
    intercept_nm: float | None  # positive toward the body
    worksheet: Worksheet


class PaperReduction(Reduction, Place, Warned):
    """A reduction, with the assumed position from which it was worked."""


class Candidate(TypedDict):
    """A body and limb that would account for a reading."""

    body: str
    limb: str | None
    zn: float | None  # this and the intercept are None if no position was given
    intercept_nm: float | None
    magnitude: float


class IndexCorrection(Worked):
    ic: float  # arcminutes, to be added to a reading
    uncertainty_arcmin: float  # holds the truth 95 times in 100
    sd: float  # the Sun's semidiameter by these readings
