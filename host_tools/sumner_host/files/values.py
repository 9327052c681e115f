"""The value of each column of a sight file, from its text."""

import re

from sumner.errors import InputError
from sumner.settings import EYE, HORIZON, IC, PRESSURE, SHORE, SIGMA, TEMP
from sumner_host.files import units
from sumner_host.files.angles import parse_angle
from sumner_host.files.headers import Column
from sumner_host.files.text import quoted, unguard, value_of
from sumner_host.files.times import parse_zone

MAX_TEXT = 2000
NOTHING = ("none", "nil", "zero")


def _words(**meanings: str) -> dict[str, str]:
    return {word: key for key, words in meanings.items() for word in [key, *words.split()]}


LIMBS = _words(
    lower="l ll lwr low lo bottom",
    upper="u ul upr up top",
    centre="c center ctr cl mid middle",
    near="n nl",
    far="f fl",
    none="nil star point",
)
# Other spellings of the horizons. "shore" is the sea horizon, with a distance in the shore column.
_HORIZON_SPELLINGS = {
    "sea": "natural visible true normal ocean opensea",
    "artificial": "ah art artif mirror pan reflected",
    "bubble": "bubblesextant",
    "theodolite": "zenith zenithdistance",
    "back": "backsight",
    "shore": "short dipshort shoreline",
}
_CHOICES = {
    "limb": LIMBS,
    "kind": _words(
        altitude="alt sight sextant star sun moon planet",
        lunar="lunardistance ld",
        bearing="brg",
        range="distanceoff",
        latitude="lat",
        longitude="lon long",
        mark="",
        dr="leg course position",
    ),
    "horizon": _words(**dict.fromkeys(HORIZON.words, "") | _HORIZON_SPELLINGS),
    "use": _words(yes="y true 1 in use ✓ ✔", no="n false 0 out exclude excluded reject", auto=""),
}
# A plausibility check: the least, the most, the unit, and advice for a figure outside them. These
# are narrower than the settings allow, on purpose, since such a figure is usually in a wrong unit.
_PLAUSIBLE = {
    IC.name: (-120, 120, IC.unit, ""),
    EYE.name: (EYE.low, 10_000, " " + EYE.unit, ""),
    SHORE.name: (SHORE.low, 100, " " + SHORE.unit, ""),
    TEMP.name: (-70, 60, " " + TEMP.unit, "; for Fahrenheit write 68 F"),
    PRESSURE.name: (300, 1100, " " + PRESSURE.unit, "; for inches write 29.92 inHg"),
    "speed": (0, 1000, " knots", ""),
    "course": (0, 360, "°", ""),
    "compass": (0, 360, "°", ""),
    "deviation": (-90, 90, "°", ""),
    "leeway": (-90, 90, "°", ""),
    "log": (0, 999_999, " nm", ""),
    "set": (0, 360, "°", ""),
    "drift": (0, 20, " knots", "; it is a speed, and not a distance"),
    "bearing": (0, 360, "°", ""),
    "range": (0.001, 300, " nm", ""),
    SIGMA.name: (SIGMA.low, SIGMA.high, "", ""),
    "watch_error": (-86_400, 86_400, " s", ""),
    "ho": (-5, 90, "°", ""),
}


def read_value(field: str, text: str, column: Column) -> float | str | bool | None:
    """`field` is a column's name or, for the `value` column, the row's kind."""
    try:
        if field in _CHOICES:
            choice = _choice(field, text)
            return {"yes": True, "no": False, "auto": None, "none": None}.get(choice, choice)
        if field in ("note", "body"):
            if len(text) > MAX_TEXT:
                raise InputError(f"is longer than {MAX_TEXT} characters")
            return unguard(text)
        if text.strip().lower() in NOTHING and field in ("eye", "ic", "watch_error", "shore"):
            return None if field == "eye" else 0.0
        if text.strip().lower() in NOTHING and field in ("deviation", "leeway", "drift"):
            return 0.0
        if text.strip().lower() in ("model", "wmm") and field == "variation":
            return "model"
        number = _number(field, text, column)
        low, high, unit, hint = _PLAUSIBLE.get(field, (number, number, "", ""))
        if not low <= number <= high:
            raise InputError(f"{quoted(text)} is not between {low} and {high}{unit}{hint}")
        return number
    except InputError as error:
        raise InputError(f"{field} {error}") from None


def split_limb(text: str) -> tuple[str, str | None]:
    """The body and the limb of "Sun LL", "Moon (upper limb)" or "LL Sun"."""
    value = value_of(text).replace("☉", "sun").replace("☾", "moon").replace("☽", "moon")
    if found := re.fullmatch(r"(.*?)(sun|moon)(?:'s)?(.*)", value):
        rest = re.sub(r"limb|\bof\b|\bthe\b|[\W_]", "", found[1] + " " + found[3])
        if LIMBS.get(rest, "none") != "none" or not rest:
            return found[2], LIMBS.get(rest)
    return text.strip(), None


def _choice(field: str, text: str) -> str:
    word = re.sub(r"limb$|horizon$", "", re.sub(r"[-_. ]", "", value_of(text)))
    if word not in _CHOICES[field]:
        known = ", ".join(dict.fromkeys(_CHOICES[field].values()))
        raise InputError(f"{quoted(text)} is not one of {known}")
    return _CHOICES[field][word]


def _number(field: str, text: str, column: Column) -> float:
    sign = {"opposite": -1, "offset": -1, "either": 0}.get(column.sense, 1)
    if field == "zone":
        return parse_zone(text, sign)
    if field == "ic":
        return units.parse_index(text, column.unit, sign)
    if field == "watch_error":
        return units.parse_watch_error(text, column.unit, sign)
    if field in ("speed", "drift"):
        return units.parse_measure(text, units.SPEEDS, column.unit)
    if field == "sigma":
        return units.parse_measure(text.lstrip("± "), {"'": 1, "nm": 1})
    if field in _MEASURES:
        return _MEASURES[field](text, column.unit)
    if column.has_minutes and re.fullmatch(r"[^0-9]*[0-9]+[.,][0-9]+[^0-9]*", value_of(text)):
        raise InputError(
            f"{quoted(text)} is one number, where the header promises degrees and minutes"
        )
    signs = "NS" if "lat" in field else "EW" if "lon" in field else ""
    return parse_angle(text, signs, column.unit if signs and column.field != "value" else "")


_MEASURES = {
    "eye": units.parse_height,
    "shore": units.parse_distance,
    "range": units.parse_distance,
    "temp": units.parse_temperature,
    "pressure": units.parse_pressure,
    "course": units.parse_direction,
    "bearing": units.parse_direction,
    "compass": units.parse_compass,
    "variation": units.parse_east_west,
    "deviation": units.parse_east_west,
    "leeway": units.parse_leeway,
    "log": units.parse_log,
    "set": units.parse_direction,
}
