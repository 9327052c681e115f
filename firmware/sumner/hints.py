"""Names for annotations. Import them under TYPE_CHECKING: this file is not installed on a board."""

from typing import Any, TypedDict

Instant = tuple[int, int]  # days from 2000-01-01, and milliseconds into that day
Position = tuple[float, float]  # latitude and longitude in degrees, north and east positive
Vector = tuple[float, float, float]  # x to 0°N 0°E, y to 0°N 90°E, z to the north pole
Data = dict[str, Any]  # JSON from outside: a row or a request, before it is checked
Worksheet = list[tuple[str, Any, str]]  # label, value, and a unit that `notation.show` knows


class Caution(TypedDict):
    """A warning: a code for programs, and a sentence for the navigator."""

    code: str
    message: str


class Warned(TypedDict):
    warnings: list[Caution]


class Worked(Warned):
    """A result that shows its working."""

    worksheet: Worksheet


class Place(TypedDict):
    lat: float
    lon: float


class Ellipse(TypedDict):
    """The semi-axes that hold the truth 95 times in 100, and the bearing of the longer."""

    major_nm: float
    minor_nm: float
    bearing: float
