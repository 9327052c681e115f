"""Angles: one number is decimal degrees, two are degrees and minutes, three add seconds."""

import re

from sumner.errors import InputError
from sumner.hints import Position
from sumner_host.files.text import NUMBER, quoted, split_number, to_float, value_of

_PLACES = {
    mark: place
    for place, marks in enumerate(
        ["° * ^ o d deg degs degree degrees", "' m min mins minute minutes", '" sec secs seconds']
    )
    for mark in marks.split()
}
_SIDES = {"north": "n", "south": "s", "east": "e", "west": "w"}
_HOW = "write degrees and minutes, like 32 57.5"


def parse_angle(text: str, signs: str = "", side: str = "") -> float:
    """Degrees. `signs` is "NS" or "EW" where a letter may give the sign; `side` is its default."""
    value = value_of(text)
    try:
        angle = _angle(value, signs.lower(), side.lower())
    except ValueError as cause:
        raise InputError(f"{quoted(text)} {cause}") from None
    limit = {"NS": 90, "EW": 180}.get(signs)
    if limit and abs(angle) > limit:
        hint = f": {_HOW}" if abs(angle) > 360 else ""
        raise InputError(f"{quoted(text)} is more than {limit}°{hint}")
    return angle + 0.0


def parse_position(lat: str, lon: str) -> Position:
    angles = []
    for name, text, signs in [("latitude", lat, "NS"), ("longitude", lon, "EW")]:
        try:
            angles.append(parse_angle(text, signs))
        except InputError as error:
            raise InputError(f"{name} {error}") from None
    return angles[0], angles[1]


def split_position(text: str) -> tuple[str, str]:
    """The latitude and the longitude of a position written as one text."""
    value = value_of(text)
    for pattern in [
        r"([^ns]*[0-9][^ns]*[ns])[ ,;/]*([^ew]+[ew])",
        r"([ns][^ew]+?)[ ,;/]*([ew].+)",
        r"([^;/]+)(?:, |[;/])([^;/]+)",
        r"([-+]?[0-9]+\.[0-9]+)°?[ ,]([-+]?[0-9]+\.[0-9]+)°?",
    ]:
        if found := re.fullmatch(pattern, value):
            return found[1], found[2]
    raise InputError(f"{quoted(text)} is not a position like 40 10.0 N 50 15.0 W")


def _angle(value: str, signs: str, side: str) -> float:
    if ("e-" in value or "e+" in value) and (number := split_number(value)) and not number[1]:
        if side or (signs == "ew" and value.partition("e")[0].isdigit()):
            raise ValueError("may be a power of ten or a longitude east")
        return number[0]
    sign, letter, parts = _parts(value)
    if signs == "ns" and not (sign or letter) and value[-1] == "s" and not value[-2].isalpha():
        raise ValueError("ends in an S that may be seconds or south: use ° ' and N or S")
    if [place for place, _ in parts] not in ([0], [1], [0, 1], [0, 1, 2]):
        raise ValueError(f"has its marks in the wrong places: {_HOW}")
    if letter and letter not in signs:
        wanted = " or ".join(signs.upper()) or "no letter"
        raise ValueError(f"has {letter.upper()} where {wanted} belongs")
    negative = (letter or side) in ("s", "w")
    if (sign == "-" and (letter or side)) or (sign == "+" and negative):
        raise ValueError(f"has both a sign and {(letter or side).upper()}: keep one")
    angle = 0.0
    for place, digits in parts:
        amount = to_float(digits)
        if place != parts[-1][0] and amount % 1:
            raise ValueError("has a fraction before its last number")
        if place and amount >= 60:
            name = "minutes" if place == 1 else "seconds"
            raise ValueError(f"has {digits} {name}, which must be less than 60")
        angle += amount / 60**place
    return -angle if negative or sign == "-" else angle


def _parts(value: str) -> tuple[str, str, list[tuple[int, str]]]:
    """The sign, the compass letter, and each number with its unit (0, 1, 2 for °, ', ")."""
    if "'." in value or "°." in value or "'," in value or '".' in value:
        # Almanacs put the mark before the decimals: 16'.3.
        value = re.sub(r"""([0-9])([°'"])([.,][0-9]+)(?![0-9]*['"])""", r"\1\3\2", value)
    tokens = re.findall(r"[0-9]+(?:[.,][0-9]+)?|[a-z]+|[^ ]", value)
    if re.search(r"[.,][0-9]+[.,][0-9]|(?<![0-9])[.,][0-9]", value):
        if not re.fullmatch(rf"[-+]?{NUMBER}°?", value):
            raise ValueError(f"has a misplaced point or comma: {_HOW}")
        tokens = [value[0] if value[0] in "-+" else "", value.strip("-+°")]
    sign = letter = last = ""
    parts: list[tuple[int, str]] = []
    lettered = False
    for index, token in enumerate(filter(None, tokens)):
        token = _SIDES.get(token, token)
        if token[-1] in "0123456789":
            parts.append((parts[-1][0] + 1 if parts else 0, token))
        elif token == "-" and letter and not parts and re.search("[0-9]-[0-9]", value):
            pass  # a dash that only separates, as in N-40-10.0
        elif token in "-+" and not parts and not sign:
            sign = token
        elif token == "s" and lettered and len(parts) == 3 and last == parts[2][1]:
            pass  # s for seconds and not south, as in 33d40m30s
        elif token in ("n", "s", "e", "w") and not letter:
            letter = token
        elif token in _PLACES and parts and last == parts[-1][1]:
            if _PLACES[token] < parts[-1][0]:
                raise ValueError(f"is not an angle: {_HOW}")
            parts[-1] = _PLACES[token], last
            lettered = token == "m"
        elif token == "-" and (index == len(tokens) - 1 or _signs_minutes(value, last)):
            raise ValueError("has a minus sign after its degrees: put it first, like -0 30.0")
        elif token in ".," and last[-1:].isdigit() and index < len(tokens) - 1:
            if token == "." or "." not in value:
                raise ValueError(f"has a misplaced point or comma: {_HOW}")
        elif token not in ("-", ":", ",", ".", "_") or not parts:
            raise ValueError(f"is not an angle: {_HOW}")
        last = token
    if not parts or parts[-1][0] > 2:
        raise ValueError(f"is not an angle: {_HOW}")
    return sign, letter, parts


def _signs_minutes(value: str, before: str) -> bool:
    """Whether a dash before the minutes may be a minus sign, as in 0 -30 and 0°-30'.

    In 31-16.2 and 31 - 16.2 the dash only separates the numbers.
    """
    return before in ("-", ":") or bool(re.search(r" -[0-9]|(?<![0-9])0+° ?-", value))
