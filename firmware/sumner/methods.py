"""The catalogue of the classical methods. Each is declared here once.

The handheld's Methods menu, the link's operations and the command line all read `METHODS`. To add
a method, write its working in `nav/methods` and its screen in `ui/screens/methods`, then a class
here, and put it in `METHODS`.
"""

from sumner import settings
from sumner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

    from sumner.hints import Data
    from sumner.nav.methods import hints
    from sumner.nav.sight import Sight
    from sumner.nav.track import Track
    from sumner.sky.almanac import Almanac
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


class Option:
    """A key of the request, and a flag of the command. `about` is the flag's help."""

    def __init__(self, name: str, about: str) -> None:
        self.name = name
        self.about = about

    def _one_of(self, request: "Data", choices: "tuple[object, ...]") -> "Any":
        value = request.get(self.name)
        if value is not None and value not in choices:
            raise InputError("%s must be one of %s" % (self.name, ", ".join(map(str, choices))))
        return value


class Switch(Option):
    """A yes or a no. It is None if the navigator does not say."""

    def read(self, request: "Data") -> "bool | None":
        value: "bool | None" = self._one_of(request, (True, False))
        return value


class Side(Option):
    """Which way the body bore. The command offers only the `sides` that can settle its method."""

    def __init__(self, *sides: str) -> None:
        super().__init__("bore", "which way the body bore, if the DR cannot tell")
        self.sides = sides

    def read(self, request: "Data") -> "str | None":
        value: "str | None" = self._one_of(request, ANY_SIDE.sides)
        return value


class Number(Option):
    """A number within `limits`. The `unit` is "lat", "lon", or a word for the command's help."""

    def __init__(self, name: str, limits: tuple[float, float], unit: str, about: str = "") -> None:
        super().__init__(name, about)
        self.limits = limits
        self.unit = unit

    def read(self, request: "Data") -> "float | None":
        """None if it is not given."""
        return None if request.get(self.name) is None else self.require(request)

    def require(self, request: "Data", default: "float | None" = None) -> float:
        """It must be given, unless there is a `default`."""
        value, (low, high) = request.get(self.name), self.limits
        value = default if value is None else value
        if type(value) is bool or not (isinstance(value, (int, float)) and low <= value <= high):
            raise InputError("%s must be a number from %g to %g" % (self.name, low, high))
        return value


class Doubt(Number):
    """The miles by which the DR, or a coordinate given in its place, may be wrong."""

    def __init__(self, what: str) -> None:
        super().__init__("doubt", (0, 5400), "nm", "how far out %s may be, at 95%%" % what)

    def miles(self, request: "Data") -> float:
        from sumner.nav.methods.working import DR_DOUBT

        return self.require(request, DR_DOUBT)


NORTH_OR_SOUTH = Side("north", "south")
EAST_OR_WEST = Side("east", "west")
ANY_SIDE = Side("north", "south", "east", "west")

LOWER = Switch("lower", "it was a lower transit, or was not (default: as the DR says)")
HIGHEST = Switch(
    "highest", "the one reading is the peak of the altitude, or is its value at transit"
)

_KNOWN = "the %s at the latest sight, in place of the DR's"
LAT = Number("lat", (-90, 90), "lat", _KNOWN % "latitude")
LON = Number("lon", (-180, 180), "lon", _KNOWN % "longitude")
ROUGH_LAT = Number("lat", (-90, 90), "lat", "a rough latitude, to choose between the two")
PARALLEL = Number("lat", (-89.9, 89.9), "lat")
OTHER_PARALLEL = Number("other_lat", (-89.9, 89.9), "lat")

DOUBT_IN_DR = Doubt("the DR")
DOUBT_IN_LAT = Doubt("that latitude")
DOUBT_IN_LON = Doubt("that longitude")

# The link gives `sigma` to the sights as it reads them, so no method need read it.
SIGMA = Number(
    "sigma",
    (settings.SIGMA.low, settings.SIGMA.high),
    "arcmin",
    "an altitude's accuracy, 1 sigma (default 1)",
)
CLOCK_DOUBT = Number(
    "clock_doubt", (0, 86400), "seconds", "the watch's accuracy, 1 sigma (default 0)"
)


class Method:
    """A subclass's docstring is the help of its command.

    `work` and `screen` import what they call when they are called, so that showing the menu does
    not import every method.
    """

    label: "str | None" = None  # its line in the handheld's Methods menu
    name: "str | None" = None  # its operation
    command: "str | None" = None  # as it is typed after `sumner`
    options: "tuple[Option, ...]" = ()  # in the order of the command's help
    finds: "str | None" = None  # "lat" or "lon", if it finds only that coordinate

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "Mapping[str, object]":
        """The operation's result. A method with a `name` must have this."""
        raise NotImplementedError

    def screen(self, app: "Station") -> "Screen[object]":
        """The screen that its line in the menu opens. A method with a `label` must have this."""
        raise NotImplementedError


class Transit(Method):
    """When a body next crosses a moving vessel's meridian, and the altitude to expect."""

    label = "Time of transit"
    name = command = "transit"
    options = LOWER, DOUBT_IN_DR

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "hints.Transit":
        from sumner.nav.methods.transit import next_transit

        lower, doubt = LOWER.read(request) or False, DOUBT_IN_DR.miles(request)
        return next_transit(sights, track, almanac, lower, doubt)

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.transit import countdown

        return countdown(app)


class Noon(Method):
    """The latitude from one meridian altitude, or a fix from a series round transit."""

    label = "Meridian altitude"
    name = command = "noon"
    options = LOWER, HIGHEST, NORTH_OR_SOUTH, SIGMA, CLOCK_DOUBT
    finds = "lat"

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "hints.Coordinate | hints.NoonSeries":
        bore = NORTH_OR_SOUTH.read(request)
        if bore in EAST_OR_WEST.sides:
            raise InputError("at transit a body bears north or south")
        if sum(each.kind == "altitude" and each.use in (None, True) for each in sights) > 1:
            from sumner.nav.methods.noon_series import series_fix

            return series_fix(sights, track, almanac, bore, CLOCK_DOUBT.require(request, 0.0))
        from sumner.nav.methods.meridian import meridian_latitude

        lower, highest = LOWER.read(request), HIGHEST.read(request)
        return meridian_latitude(sights, track, almanac, bore, lower, highest)

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.meridian import start

        return start(app)


class NoonSeries(Method):
    """A fix from a series of altitudes round transit. Its operation and command are `noon`."""

    label = "Noon series"

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.noon_series import start

        return start(app)


class EqualAltitudes(Method):
    """The longitude from the times of equal altitudes before and after transit.

    Sights are paired by their altitudes, which may differ by up to 10 arcminutes.
    """

    label = "Equal altitudes"
    name = "equal_altitudes"
    command = "equal-altitudes"
    options = LAT, DOUBT_IN_LAT, SIGMA, CLOCK_DOUBT
    finds = "lon"

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "hints.Coordinate":
        from sumner.nav.methods.equal_altitudes import equal_altitudes

        return equal_altitudes(
            sights,
            track,
            almanac,
            known=LAT.read(request),
            doubt=DOUBT_IN_LAT.miles(request),
            clock_doubt=CLOCK_DOUBT.require(request, 0.0),
        )

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.equal_altitudes import start

        return start(app)


class Latitude(Method):
    """The latitude at the DR longitude: Polaris, or an ex-meridian sight.

    Several sights are averaged. Two sights and no longitude are worked as two altitudes.
    """

    label = "Polaris"
    name = command = "latitude"
    options = NORTH_OR_SOUTH, LON, DOUBT_IN_LON, SIGMA, CLOCK_DOUBT
    finds = "lat"

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "hints.Coordinate":
        from sumner.nav.methods.latitude_longitude import find_latitude

        return find_latitude(
            sights,
            track,
            almanac,
            known=LON.read(request),
            bore=NORTH_OR_SOUTH.read(request),
            doubt=DOUBT_IN_LON.miles(request),
            clock_doubt=CLOCK_DOUBT.require(request, 0.0),
        )

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.latitude_longitude import polaris

        return polaris(app)


class ExMeridian(Method):
    """The latitude from a sight near transit. Its operation and command are `latitude`."""

    label = "Ex-meridian"

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.latitude_longitude import ex_meridian

        return ex_meridian(app)


class TwoAltitudes(Method):
    """Both latitudes that two altitudes give with no longitude, and the direct position."""

    label = "Two altitudes"
    name = "two_altitudes"
    command = "two-altitudes"
    options = ROUGH_LAT, ANY_SIDE, SIGMA, CLOCK_DOUBT

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "hints.Coordinate":
        from sumner.nav.methods.two_altitudes import two_altitudes

        return two_altitudes(
            sights,
            track,
            almanac,
            known=ROUGH_LAT.read(request),
            bore=ANY_SIDE.read(request),
            clock_doubt=CLOCK_DOUBT.require(request, 0.0),
        )

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.two_altitudes import start

        return start(app)


class Longitude(Method):
    """The longitude at the DR latitude: a time sight, or the mean of several."""

    label = "Time sight"
    name = command = "longitude"
    options = EAST_OR_WEST, LAT, DOUBT_IN_LAT, SIGMA, CLOCK_DOUBT
    finds = "lon"

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "hints.Coordinate":
        from sumner.nav.methods.latitude_longitude import find_longitude

        return find_longitude(
            sights,
            track,
            almanac,
            known=LAT.read(request),
            bore=EAST_OR_WEST.read(request),
            doubt=DOUBT_IN_LAT.miles(request),
            clock_doubt=CLOCK_DOUBT.require(request, 0.0),
        )

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.latitude_longitude import time_sight

        return time_sight(app)


class SumnerLine(Method):
    """A Sumner line for each sight, through its time sights on two parallels."""

    label = "Sumner line"
    name = "sumner_line"
    command = "line"
    options = PARALLEL, OTHER_PARALLEL, EAST_OR_WEST, SIGMA, CLOCK_DOUBT

    def work(
        self, sights: "list[Sight]", track: "Track", almanac: "Almanac", request: "Data"
    ) -> "hints.SumnerLines":
        from sumner.nav.methods.sumner_line import sumner_lines

        first = PARALLEL.read(request)
        return sumner_lines(
            sights,
            track,
            almanac,
            parallels=None if first is None else [first, OTHER_PARALLEL.require(request)],
            bore=EAST_OR_WEST.read(request),
            clock_doubt=CLOCK_DOUBT.require(request, 0.0),
        )

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.sumner_line import start

        return start(app)


class RisingOrSetting(Method):
    """The latitude or longitude from the time of a rising or setting, with no sextant."""

    label = "Rising or setting"
    command = "rise-set"  # it calls `latitude` or `longitude`, with a sight whose reading is 0
    options = DOUBT_IN_DR, ANY_SIDE, SIGMA, CLOCK_DOUBT

    def screen(self, app: "Station") -> "Screen[object]":
        from sumner.ui.screens.methods.latitude_longitude import rising_or_setting

        return rising_or_setting(app)


# In the order of the menu, and of `sumner --help`.
METHODS: "tuple[Method, ...]" = (
    Transit(),
    Noon(),
    NoonSeries(),
    EqualAltitudes(),
    Latitude(),
    ExMeridian(),
    TwoAltitudes(),
    Longitude(),
    SumnerLine(),
    RisingOrSetting(),
)
