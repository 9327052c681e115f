"""A result as JSON, a piece at a time, so that a board never holds the whole of a long one."""

import json

from sumner.link.operations import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def pieces(value: "Any") -> "Iterator[str]":
    if isinstance(value, tuple):
        value = plain(value)
    text = _scalar(value)
    if text:
        yield text
        return
    keyed = isinstance(value, dict)
    text = "{" if keyed else "["
    comma = ""
    for item in value:
        text += comma
        comma = ","
        if keyed:
            text += json.dumps(str(item)) + ":"
            item = value[item]
        simple = _scalar(item)
        text += simple
        if not simple or len(text) > 200:
            yield text
            text = ""
        if not simple:
            yield from pieces(item)
    yield text + ("}" if keyed else "]")


def _scalar(value: "Any") -> str:
    """Empty for anything else."""
    if isinstance(value, float):
        size = abs(value)
        if not size < 1e38:
            return "null"
        if 1 <= size < 1e9 and size + size * 1e-9 == size:
            # A board prints only 6 or 7 digits, which is 0.03' in an hour angle.
            return "%s%d.%07d" % ("-" * (value < 0), int(size), min(int(size % 1 * 1e7), 9999999))
    elif not (value is None or isinstance(value, (str, int, bool))):
        return ""
    return json.dumps(value)
