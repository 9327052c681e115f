"""Keying one value. The kinds of field are listed in docs/screens.md."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.sky.instant import add_ms, from_date
from sumner.ui.kit import Back, choose
from sumner.ui.layout import page
from sumner.ui.loader import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from sumner.hints import Instant
    from sumner.ui.app import App
    from sumner.ui.kit import Screen

# Kind, mask, most degrees or hours, and the two signs.
MASKS = (
    "altitude|__°__._'|240|+-;angle|__°__._'|360|+-;lat|__°__._'|90|NS;lon|___°__._'|180|EW;"
    "bearing|___._°|360|;hours|__h__|24|+-"
)


def ask(
    app: "App", title: str, kind: str, value: "Any" = None, lines: "Sequence[str]" = ()
) -> "Screen":
    """The value keyed, or `value` if OK is pressed at once. `lines` stand above the entry."""
    if "," in kind:
        labels = kind.split(",")
        cursor = labels.index(value) if value in labels else 0
        return labels[(yield from choose(app, title, labels, lines, cursor))]
    if kind == "flag":
        return (yield from ask(app, title, "no,yes", "yes" if value else "no", lines)) == "yes"
    if kind == "body":
        return (yield from load("ui.bodies:pick_body")(app, title, value))
    if kind == "position":
        lat, lon = value or (None, None)
        while True:
            lat = yield from ask(app, title, "lat", lat, list(lines) + ["Latitude"])
            try:
                return lat, (yield from ask(app, title, "lon", lon, list(lines) + ["Longitude"]))
            except Back:
                pass
    if kind == "date":
        return (yield from _date(app, title, value, lines))
    if kind == "time":
        return (yield from _time(app, title, value, lines))
    return (yield from figure(app, title, kind, value, lines))


def spell(kind: str, value: "Any") -> str:
    """A field's value as it is shown."""
    if value is None:
        return "?"
    if kind == "position":
        return notation.position(*value)
    if kind == "time":
        return notation.date(value) + " " + notation.clock(value)
    if kind == "flag":
        return "yes" if value else "no"
    if kind == "hours":
        return "%s%dh%02d" % (("+-"[value < 0],) + divmod(int(abs(value) * 60 + 0.5), 60))
    if isinstance(value, str):
        return value
    if " " in kind:
        low, _, places, unit = (kind + " ").split(" ", 3)
        return notation.number(value, int(places), "+" * (low[0] == "-")) + _unit(unit)
    return notation.show(value, "angle" if kind == "altitude" else kind)


def figure(
    app: "App",
    title: str,
    kind: str,
    value: "float | None",
    lines: "Sequence[str]",
    near: "float | None" = None,
) -> "Screen":
    """An angle or a number. With an angle `near`, three digits are just minutes and tenths."""
    if " " in kind:
        low, high, places, unit = (kind + " ").split(" ", 3)
        signs, scale = "+-" * (low[0] == "-"), 10 ** int(places)
        size = len(str(int(max(-float(low), float(high)) * scale + 0.5)))
        mask = ""
    else:
        _, mask, high, signs = (";" + MASKS).split(";" + kind)[1].split(";")[0].split("|")
        low, size = "-" + high, 6 if kind[0] == "a" else mask.count("_")
    negative = value is not None and value < 0

    def read(digits: str) -> float:
        if not digits and value is not None:
            found = abs(value)
        elif not digits:
            raise InputError("Key the figures")
        elif not mask:
            found = int(digits) / scale
        elif kind == "bearing":
            found = int((digits + "000")[:4]) / 10
            if len(digits) < 3:
                raise InputError("Three digits: 045")
        else:
            short = near is not None and len(digits) == 3
            if kind == "altitude" and len(digits) < 5 and not short:
                raise InputError("Five digits: 05300 is 5°30.0'")
            if len(digits) < mask.find("°" if "°" in mask else "h") and int(digits):
                raise InputError("Key leading zeros")
            whole = int(
                digits if short else digits + "0" * (max(5, size * (kind == "lon")) - len(digits))
            )
            if whole % 1000 > 599:
                raise InputError("Minutes end at 59")
            found = whole // 1000 + whole % 1000 / 600
            if near is not None and short:
                found += max(0, round(near - found))
        found = -found if negative else found
        if not float(low) - 1e-4 <= found <= float(high) + 1e-4:
            raise InputError(
                "At most " + high if found > 0 and found > float(high) else "At least " + low
            )
        return found

    def show(digits: str) -> str:
        if not digits and value is not None:
            return spell(kind, -abs(value) if negative else abs(value))
        sign = signs[negative] if signs else ""
        if not mask:
            text = notation.number(int(digits or "0") / scale, int(places))
            return sign + (text if digits else text.replace("0", "_")) + _unit(unit)
        if near is not None and len(digits) < 4:
            degrees = near if len(digits) < 3 else near + 0.5 - int(digits) / 600
            return "-" * negative + _fill("%d°__._'" % max(0, degrees), digits)
        text = _fill("_" * (len(digits) > mask.count("_")) + mask, digits)
        return text + sign if sign.isalpha() else sign.strip("+" * (kind[0] == "a")) + text

    hint = "SIGN %s/%s" % (signs[0], signs[1]) if signs else ""
    digits = ""
    while True:
        key, digits, found = yield from _keys(app, title, lines, hint, size, digits, show, read)
        if key == "OK":
            return found
        if key == "SIGN" and signs:
            negative = not negative


def _date(app: "App", title: str, value: "Instant | None", lines: "Sequence[str]") -> "Screen":
    """0 h of a day."""

    def read(digits: str) -> "Instant":
        if value and not digits:
            return value[0], 0
        if len(digits) < 8:
            raise InputError("Year, month and day: 20270117")
        return from_date(int(digits[:4]), int(digits[4:6]), int(digits[6:]))

    def show(digits: str) -> str:
        return notation.date((value[0], 0)) if value and not digits else _fill("____-__-__", digits)

    digits = ""
    while True:
        hint = "year-month-day" + "\nUP/DOWN a day" * bool(value)
        key, digits, found = yield from _keys(app, title, lines, hint, 8, digits, show, read)
        if key == "OK":
            return found
        if value and key != "SIGN" and not digits:
            value = value[0] + (1 if key == "UP" else -1), 0


def _time(app: "App", title: str, value: "Instant | None", lines: "Sequence[str]") -> "Screen":
    """An instant, keyed in UTC or in zone time; `app.zoned` remembers which."""
    zone = round(app.logbook.settings["zone"] * 60) * 60_000
    day, digits = None, ""

    def read(digits: str) -> "Instant":
        if local and not digits:
            return add_ms((date[0], local[1]), offset)
        if len(digits) not in (4, 6):
            raise InputError("Four or six digits")
        digits += "00"
        ms = from_date(2000, 1, 1, int(digits[:2]), int(digits[2:4]), int(digits[4:6]))
        return add_ms((date[0] + ms[0], ms[1]), offset)

    def show(digits: str) -> str:
        text = notation.clock(local) if local and not digits else _fill("__:__:__", digits)
        return text + (" zone" if offset else " UTC")

    while True:
        offset = zone * app.zoned
        local = value and add_ms(value, -offset)
        date = day or local
        if not date:
            date = day = yield from _date(app, title, None, lines)
        above = list(lines) + [notation.date((date[0], 0))]
        hint = "UP date" + ("\tSIGN UTC" if offset else "\tSIGN zone") * bool(zone)
        key, digits, found = yield from _keys(app, title, above, hint, 6, digits, show, read)
        if key == "OK":
            return found
        if key == "SIGN":
            app.zoned = not app.zoned
        else:
            try:
                day = yield from _date(app, title, date, lines)
            except Back:
                pass


def _keys(
    app: "App",
    title: str,
    lines: "Sequence[str]",
    hint: str,
    size: int,
    digits: str,
    show: "Callable[[str], str]",
    read: "Callable[[str], Any]",
) -> "Screen":
    """Takes digits until UP, DOWN, SIGN or a good OK. Returns that key, the digits and the value."""
    problem, frame = "", None
    while True:
        if not frame:
            rows = list(lines) + [""] * (len(lines) < 3 and not problem) + ["#" + show(digits)]
            frame = page(app, title, rows + ["!" + problem] * bool(problem), hint)
        key = yield frame
        if not key:
            continue
        problem, frame = "", None
        if key == "BACK":
            if not digits:
                raise Back
            digits = digits[:-1]
        elif key.isdigit():
            digits = (digits + key)[:size]
        elif len(key) > 1:
            try:
                return key, digits, read(digits) if key == "OK" else None
            except InputError as error:
                problem = str(error)


def _fill(mask: str, digits: str) -> str:
    for digit in digits:
        mask = mask.replace("_", digit, 1)
    return mask


def _unit(unit: str) -> str:
    return " " * unit[:1].isalpha() + unit.strip()
