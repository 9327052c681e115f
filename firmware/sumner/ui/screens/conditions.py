"""Pages of values that take effect as each is keyed: the settings, and one sight's columns."""

from sumner.ui.fields import ask, spell
from sumner.ui.kit import Back, attempt, choose, unchanged

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen

# Key, label and kind; and for some a word of help.
_FIELDS = (
    "|ic:Index corr:-600 600 1 ':Added to the reading. On the arc is minus."
    "|eye:Eye:0 9999 1 m:Its height above the sea"
    "|horizon:Horizon:sea,artificial,bubble,theodolite,back"
    "|shore:Shore:0 99.9 1 nm:Waterline used as the horizon. 0 is open sea."
    "|sigma:Accuracy:0 60 1 ':Of one sight, 1 sigma. 0 is the usual."
    "|temp:Air:-90 70 0 °C|pressure:Pressure:0 1200 0 hPa"
    "|zone:Zone:hours:Added to zone time to give UTC. West is plus."
    "|dut1:DUT1:-3600 3600 1 s:UT1 less UTC"
    "|leap_seconds:Leap seconds:-99 99 0:Added since 2017"
    "|window_h:Fix window:0 240 0 h:Hours of sights in a fix. 0 is automatic."
    "|feet:Feet:flag|fahrenheit:Fahrenheit:flag|inches:Inches of Hg:flag"
    "|light:Light:1 4 0:1 keeps night vision. 4 is brightest."
    "|blank_s:Blank after:0 9999 0 s:10 or more; 0 is never. It dims at half this."
    "|time:UTC:time|hs:Hs:altitude|ho:Ho:altitude|body:Body:body"
    "|limb:Limb:lower,upper,centre|mark_lat:Mark lat:lat|mark_lon:Mark lon:lon"
    "|bearing:Bearing:bearing|range:Range:0 300 2 nm|latitude:Latitude:lat|longitude:Longitude:lon"
)


def field(app: "App", key: str) -> "tuple[str, str, list[str], float, float]":
    """Label, kind, help, and the scale and offset from the stored unit to the one shown."""
    parts = _FIELDS[_FIELDS.index("|%s:" % key) + 1 :].split("|", 1)[0].split(":")
    kind, scale, offset, settings = parts[2], 1.0, 0.0, app.logbook.settings
    if key == "eye" and settings["feet"]:
        kind, scale = "0 9999 1 ft", 1 / 0.3048
    elif key == "temp" and settings["fahrenheit"]:
        kind, scale, offset = "-130 158 0 °F", 1.8, 32
    elif key == "pressure" and settings["inches"]:
        kind, scale = "0 35.4 2 in", 1 / 33.8639
    return parts[1], kind, parts[3:], scale, offset


def adjust(
    app: "App",
    title: str,
    keys: "Callable[[], str]",
    get: "Callable[[str], Any]",
    put: "Callable[[App, str, Any], Screen | bool]",
) -> "Screen":
    """Lists `keys()` until BACK. A value that `put` refuses is offered again to be mended."""
    cursor = 0
    while True:
        names, labels, values = keys().split(), [], []
        for key in names:
            label, kind, _, scale, offset = field(app, key)
            value = get(key) or (0 if key == "sigma" else get(key))
            values.append(value * scale + offset if scale != 1 and value is not None else value)
            text = "usual" if key == "sigma" and not value else spell(kind, values[-1])
            labels.append(label + "\t" + text)
        at = yield from choose(app, title, labels, unchanged(app), cursor)
        if at is None:
            continue
        cursor, key, value = at, names[at], values[at]
        label, kind, lines, scale, offset = field(app, key)
        try:
            while True:
                value = yield from ask(app, label.upper(), kind, value, lines)
                stored = (value - offset) / scale if scale != 1 else value
                if value == values[at] or (yield from attempt(app, put, key, stored)):
                    break
        except Back:
            pass


def instrument(app: "App", sight: "Sight") -> "Screen":
    """What a sight that is being entered was taken with."""

    def put(app: "App", key: str, value: "Any") -> bool:
        setattr(sight, key, value)
        return True

    return adjust(
        app, "THIS SIGHT ONLY", lambda: "horizon ic eye shore", lambda key: getattr(sight, key), put
    )
