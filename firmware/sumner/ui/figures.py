"""Keying digits into an angle or a number."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.ui.kit import Back
from sumner.ui.layout import page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from sumner.ui.app import App
    from sumner.ui.kit import Screen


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
        text = notation.number(value, int(places), "+" * (low[0] == "-"))
        return text + " " * unit[:1].isalpha() + unit.strip()
    return notation.show(value, "angle" if kind == "altitude" else kind)


def figure(
    app: "App",
    title: str,
    kind: str,
    value: "float | None",
    lines: "Sequence[str]",
    near: "float | None" = None,
    hint: str = "",
) -> "Screen":
    """With an angle `near`, three digits are minutes and tenths. With a `hint`, DOWN gives None."""
    if " " in kind:
        low, high, places = kind.split()[:3]
        mask, signs, scale = "", "+-" * (low[0] == "-"), 10 ** int(places)
        size = len(str(int(max(-float(low), float(high)) * scale + 0.5)))
    else:
        # Each kind's mask, its most degrees or hours, and its two signs.
        table = (
            " altitude|__°__._'|240|+- angle|__°__._'|360|+- lat|__°__._'|90|NS"
            " lon|___°__._'|180|EW bearing|___._°|360| hours|__h__|24|+-"
        )
        _, mask, high, signs = table[table.index(" " + kind) :].split()[0].split("|")
        low, size = "-" + high, mask.count("_") + (kind[0] == "a")
    negative = value is not None and value < 0

    def read(digits: str) -> float:
        count, whole = len(digits), 2 + (mask[2:3] == "_")
        if not digits:
            if value is None:
                raise InputError("Key the figures")
            found = abs(value)
        elif not mask:
            found = int(digits) / scale
        elif kind == "bearing" and count > 2:
            found = int((digits + "0")[:4]) / 10
        else:
            short = near is not None and count == 3
            if kind == "altitude" and count < 5 and not short:
                raise InputError("Five digits: 05300 is 5°30.0'")
            if not short and (count < whole or count == whole + 1):
                raise InputError("Fill each place, with leading zeros")
            units = int(digits if short else digits + "0" * (whole + 3 - count))
            if units % 1000 > 599:
                raise InputError("Minutes end at 59")
            found = units // 1000 + units % 1000 / 600
            if near is not None and short:
                found += max(0, round(abs(near) - found))
        found = -found if negative else found
        if found > float(high) + 0.0001:
            raise InputError("At most " + high)
        if found < float(low) - 0.0001:
            raise InputError("At most " + high if mask else "At least " + low)
        return found

    def show(digits: str) -> str:
        if not digits and value is not None:
            return spell(kind, -abs(value) if negative else abs(value))
        sign = signs[negative] if signs else ""
        if not mask:
            text = spell(kind, int(digits or "0") / scale).lstrip("+")
            return sign + (text if digits else text.replace("0", "_"))
        if near is not None and len(digits) < 4:
            degrees = abs(near) + (0.5 - int(digits) / 600 if len(digits) == 3 else 0)
            return "-" * negative + fill("%d°__._'" % max(0, int(degrees)), digits)
        text = fill("_" * (len(digits) > mask.count("_")) + mask, digits)
        return text + sign if sign.isalpha() else ("-" * negative if size > 5 else sign) + text

    foot = ("SIGN %s/%s" % (signs[0], signs[1]) if signs else "") + "\t" + hint
    digits = ""
    while True:
        key, digits, found = yield from keyed(app, title, lines, foot, size, digits, show, read)
        if key == "OK" or (hint and key == "DOWN"):
            return found
        if key == "SIGN" and signs:
            negative = not negative


def keyed(
    app: "App",
    title: str,
    lines: "Sequence[str]",
    hint: str,
    size: int,
    digits: str,
    show: "Callable[[str], str]",
    read: "Callable[[str], Any]",
) -> "Screen":
    """Takes digits until UP, DOWN, SIGN or a good OK. Returns that key, the digits and a value."""
    problem, frame = "", None
    while True:
        if not frame:
            rows = [""] * (not problem) + ["#" + show(digits)] + ["!" + problem] * bool(problem)
            frame = page(app, title, rows, hint, lines)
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


def fill(mask: str, digits: str) -> str:
    for digit in digits:
        mask = mask.replace("_", digit, 1)
    return mask
