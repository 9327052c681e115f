"""Names for annotations. Import them under TYPE_CHECKING: this file is not installed on a board."""

from typing import Any

Instant = tuple[int, int]  # days from 2000-01-01, and milliseconds into that day
Position = tuple[float, float]  # latitude and longitude in degrees, north and east positive
Vector = tuple[float, float, float]  # x to 0°N 0°E, y to 0°N 90°E, z to the north pole
Data = dict[str, Any]  # a row, a request or a result
Worksheet = list[tuple[str, Any, str]]  # label, value, and a unit that `notation.show` knows
