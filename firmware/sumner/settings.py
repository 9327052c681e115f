"""Each setting, declared once. The journal, the screens, the link and the files all check by it."""

from sumner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FOOT_M = 0.3048
INCH_HPA = 33.8639


class Setting:
    """A yes or a no, unless a subclass says otherwise. `about` is its help on the screen."""

    def __init__(self, name: str, label: str, default: "Any", about: str = "") -> None:
        self.name = name
        self.label = label
        self.default = default
        self.about = about

    def checked(self, value: "Any") -> "Any":
        """The value as it is stored. An InputError says what it may be."""
        if value not in (True, False):
            raise InputError("%s must be true or false" % self.name)
        return value


class Amount(Setting):
    """A number within `limits`, in `unit`, keyed to so many decimal `places`."""

    def __init__(
        self,
        name: str,
        label: str,
        default: "float | None",
        limits: tuple[float, float],
        unit: str = "",
        places: int = 0,
        about: str = "",
    ) -> None:
        super().__init__(name, label, default, about)
        self.low, self.high = limits
        self.unit = unit
        self.places = places

    def checked(self, value: "Any") -> "Any":
        if value is None and self.default is None:
            return None
        if not (isinstance(value, (int, float)) and self.low <= value <= self.high):
            raise InputError("%s must be from %g to %g" % (self.name, self.low, self.high))
        return value


class Count(Amount):
    """A whole number."""

    def checked(self, value: "Any") -> int:
        if super().checked(value) != int(value):
            raise InputError("%s must be a whole number" % self.name)
        return int(value)


class Word(Setting):
    """One of some `words`, of which the first is the default."""

    def __init__(self, name: str, label: str, words: tuple[str, ...]) -> None:
        super().__init__(name, label, words[0])
        self.words = words

    def checked(self, value: "Any") -> "Any":
        if value not in self.words:
            raise InputError("%s must be %s" % (self.name, ", ".join(self.words)))
        return value


IC = Amount(
    "ic", "Index corr", 0.0, (-600, 600), "'", 1, "Added to the reading. On the arc is minus."
)
EYE = Amount("eye", "Eye", 2.0, (0, 20000), "m", 1, "Its height above the sea")
HORIZON = Word("horizon", "Horizon", ("sea", "artificial", "bubble", "theodolite", "back"))
SHORE = Amount(
    "shore", "Shore", 0.0, (0, 1000), "nm", 1, "Waterline used as the horizon. 0 is open sea."
)
SIGMA = Amount(
    "sigma", "Accuracy", None, (0.001, 600), "'", 1, "Of one sight, 1 sigma. 0 is the usual."
)
TEMP = Amount("temp", "Air", 10.0, (-100, 100), "°C")
PRESSURE = Amount("pressure", "Pressure", 1010.0, (0, 1200), "hPa")
ZONE = Amount(
    "zone", "Zone", 0.0, (-14, 14), "h", 2, "Added to zone time to give UTC. West is plus."
)
DUT1 = Amount("dut1", "DUT1", 0.0, (-3600, 3600), "s", 1, "UT1 less UTC")
LEAP_SECONDS = Count("leap_seconds", "Leap seconds", 0, (-3600, 3600), about="Added since 2017")
WINDOW = Amount(
    "window_h", "Fix window", 0, (0, 240), "h", about="Hours of sights in a fix. 0 is automatic."
)
FEET = Setting("feet", "Feet", False)
FAHRENHEIT = Setting("fahrenheit", "Fahrenheit", False)
INCHES = Setting("inches", "Inches of Hg", False)
LIGHT = Count("light", "Light", 3, (1, 4), about="1 keeps night vision. 4 is brightest.")
BLANK = Count(
    "blank_s",
    "Blank after",
    120,
    (0, 86400),
    "s",
    0,
    "10 or more; 0 is never. It dims at half this.",
)

# The pages of the Setup menu.
SEXTANT = IC, EYE, HORIZON, SHORE, SIGMA
WEATHER = TEMP, PRESSURE
TIME = ZONE, DUT1, LEAP_SECONDS, WINDOW
UNITS = FEET, FAHRENHEIT, INCHES
DISPLAY = LIGHT, BLANK

CONDITIONS = SEXTANT + WEATHER  # each sight keeps its own copy of these
SETTINGS = CONDITIONS + TIME + UNITS + DISPLAY
