"""The fields of what the journal stores. For annotations only: not installed on a board."""

from typing import TypedDict

from sumner.hints import Ellipse, Instant, Place


class Settings(TypedDict):
    """The values of the settings. `sumner.settings` gives each one's range, unit and default."""

    ic: float
    eye: float
    horizon: str
    shore: float
    sigma: float | None
    temp: float
    pressure: float
    zone: float
    dut1: float
    leap_seconds: int
    window_h: float
    feet: bool
    fahrenheit: bool
    inches: bool
    light: int
    blank_s: int


class LegEntry(TypedDict):
    time: Instant
    course: float
    speed: float


class DREntry(Place):
    time: Instant


class FixEntry(DREntry, total=False):
    """A fix as its line in the journal has it."""

    major_nm: float
    minor_nm: float
    bearing: float
    count: float
    mark_lat: float  # a second position that fits
    mark_lon: float


class _PastFix(DREntry):
    count: int  # of the sights used


class PastFix(_PastFix, total=False):
    """A fix as it is read back."""

    ellipse: Ellipse
    alternative: Place


class TimeCheck(TypedDict):
    time: Instant
    found_s: float | None  # how fast the corrected time was; None if there was no time
    doubt_s: float
    set: bool


class WatchStatus(TypedDict):
    """Each is None until it is known."""

    error_s: float | None
    rate_s_day: float | None
    age_s: int | None


class Merged(TypedDict):
    """How many entries from outside were new, were there already, and differed from ours."""

    added: int
    same: int
    differed: int
