"""The kinds of value that can be keyed: how each is written, and how its digits are read.

A kind's `entry` says which of the screens of `fields.ask` takes it.
"""

from sumner import const
from sumner.errors import InputError
from sumner.nav import notation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Generic

    from sumner.hints import Instant, Position
    from sumner.ui.hints import Kind, T
else:
    Generic, T = [object], 0  # a board has no generics, so there Generic[T] is plain `object`

_TENTHS_A_DEGREE = const(600)
_SLACK = const(0.0001)  # for the rounding of a value that is just at its limit


class Field(Generic[T]):
    """A line of a form. Its `value` is None only until the form has asked for it."""

    def __init__(self, label: str, kind: "Kind[T]", value: "T | None" = None) -> None:
        self.label, self.kind = label, kind
        self.value: "T" = value  # type: ignore[assignment]


class Number:
    """Digits fill from the right: with one decimal place, 55 is 5.5."""

    entry = "figure"

    def __init__(self, low: float, high: float, places: int = 0, unit: str = "") -> None:
        self.low, self.high, self.places, self.unit = low, high, places, unit
        self.signs = "+-" if low < 0 else ""  # what SIGN changes between
        self.size = len(str(int(max(-low, high) * 10**places + 0.5)))  # the most digits

    def spell(self, value: float) -> str:
        space = " " if self.unit[:1].isalpha() else ""
        return notation.number(value, self.places, self.signs[:1]) + space + self.unit

    def read(self, digits: str) -> float:
        """The size of the value keyed, without its sign."""
        return float(int(digits) / 10**self.places)

    def show(self, digits: str, negative: bool) -> str:
        """The entry as it stands."""
        text = self.spell(self.read(digits or "0")).lstrip("+")
        return self.sign(negative) + (text if digits else text.replace("0", "_"))

    def check(self, value: float) -> None:
        if value < self.low - _SLACK:
            raise InputError("At least %g" % self.low)
        if value > self.high + _SLACK:
            raise InputError("At most %g" % self.high)

    def sign(self, negative: bool) -> str:
        return self.signs[1:] if negative else self.signs[:1]


class Angle(Number):
    """Degrees, minutes and tenths, keyed from the left into a `mask`. Degrees alone will do."""

    def __init__(self, mask: str, high: float, signs: str, unit: str) -> None:
        self.mask, self.low, self.high, self.signs, self.unit = mask, -high, high, signs, unit
        self.size = mask.count("_")

    def spell(self, value: float) -> str:
        return notation.show(value, self.unit)

    def read(self, digits: str) -> float:
        whole = len(self.mask) - len(self.mask.lstrip("_"))  # the places for degrees
        if len(digits) < whole or len(digits) == whole + 1:
            raise InputError("Fill each place, with leading zeros")
        return _degrees(digits + "0" * (whole + 3 - len(digits)))

    def check(self, value: float) -> None:
        super().check(abs(value))

    def show(self, digits: str, negative: bool) -> str:
        text, sign = fill(self.mask, digits), self.sign(negative)
        return text + sign if sign.isalpha() else sign + text


class Arc(Angle):
    """An angle on a sextant's arc. From 100° it takes a sixth digit."""

    def __init__(self, high: float) -> None:
        super().__init__("__°__._'", high, "+-", "angle")
        self.size += 1

    def show(self, digits: str, negative: bool) -> str:
        mask = "_" + self.mask if len(digits) == self.size else self.mask
        return ("-" if negative else "") + fill(mask, digits)


class Altitude(Arc):
    """It must be keyed in full. But `near` another, three digits are its minutes and tenths."""

    def __init__(self, near: "float | None" = None) -> None:
        super().__init__(240)
        self.near = near

    def read(self, digits: str) -> float:
        if self.near is not None and len(digits) == 3:
            part = _degrees(digits)
            return part + max(0, round(abs(self.near) - part))
        if len(digits) < 5:
            raise InputError("Five digits: 05300 is 5°30.0'")
        return _degrees(digits)

    def show(self, digits: str, negative: bool) -> str:
        if self.near is None or len(digits) > 3:
            return super().show(digits, negative)
        degrees = abs(self.near)
        if len(digits) == 3:
            degrees += 0.5 - int(digits) / _TENTHS_A_DEGREE
        return ("-" if negative else "") + fill("%d°__._'" % max(0, int(degrees)), digits)


class Bearing(Angle):
    def read(self, digits: str) -> float:
        return int((digits + "0")[:4]) / 10 if len(digits) > 2 else super().read(digits)


class Hours(Angle):
    def spell(self, value: float) -> str:
        return self.sign(value < 0) + "%dh%02d" % divmod(int(abs(value) * 60 + 0.5), 60)


class Choice:
    """One of a few words."""

    def __init__(self, words: "Sequence[str]", entry: str = "word") -> None:
        self.words, self.entry = words, entry

    def spell(self, value: str) -> str:
        return value


class Flag:
    entry = "flag"

    def spell(self, value: bool) -> str:
        return "yes" if value else "no"


class Date:
    entry = "date"

    def spell(self, value: "Instant") -> str:
        return notation.date(value)


class Time:
    entry = "time"

    def spell(self, value: "Instant") -> str:
        return notation.date(value) + " " + notation.clock(value)


class LatLon:
    entry = "position"

    def spell(self, value: "Position") -> str:
        return notation.position(*value)


ALTITUDE = Altitude()
ANGLE = Arc(360)
LATITUDE = Angle("__°__._'", 90, "NS", "lat")
LONGITUDE = Angle("___°__._'", 180, "EW", "lon")
BEARING = Bearing("___._°", 360, "", "bearing")
HOURS = Hours("__h__", 24, "+-", "h")
SPEED = Number(0, 999, 1, "kn")
RANGE = Number(0, 300, 2, "nm")
BODY = Choice((), "body")  # the almanac has the words
LIMB = Choice(("lower", "upper", "centre"))
FLAG, DATE, TIME, POSITION = Flag(), Date(), Time(), LatLon()


def fill(mask: str, digits: str) -> str:
    for digit in digits:
        mask = mask.replace("_", digit, 1)
    return mask


def _degrees(digits: str) -> float:
    """The last three digits are minutes and tenths."""
    whole, tenths = divmod(int(digits), 1000)
    if tenths >= _TENTHS_A_DEGREE:
        raise InputError("Minutes end at 59")
    return whole + tenths / _TENTHS_A_DEGREE
