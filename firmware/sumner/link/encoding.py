"""A result as JSON, a piece at a time, so that a board never holds the whole of a long one.

It means what `operations.plain` does. It is built in bytes, since a board searches its table of
names for every string that it makes.
"""

import json

from sumner.sky.instant import to_iso

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def chunks(value: "Any") -> "Iterator[bytes]":
    """UTF-8, some 800 bytes at a time."""
    text = bytearray(_short(value))
    if not text:
        yield from _long(value, text)
    yield bytes(text)


def _long(value: "Any", text: bytearray) -> "Iterator[bytes]":
    keyed = isinstance(value, dict)
    lead = b"{" if keyed else b"["
    for item in value:
        text += lead
        lead = b","
        if keyed:
            text += _short(str(item))
            text += b":"
            item = value[item]
        short = _short(item)
        text += short
        if not short:
            yield from _long(item, text)
        if len(text) > 800:
            yield bytes(text)
            text[:] = b""
    if lead != b",":
        text += lead
    text += b"}" if keyed else b"]"


def _short(value: "Any") -> bytes:
    """Empty for a list, a generator or a dict."""
    if isinstance(value, str):
        text = value.encode()
        if text.strip(b"abcdefghijklmnopqrstuvwxyz_ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 |.-:"):
            return json.dumps(value).encode()
        return b'"' + text + b'"'
    if isinstance(value, float):
        size = abs(value)
        if not size < 1e38:
            return b"null"
        if 1 <= size < 1e9 and size + size * 1e-9 == size:
            # A board prints only 6 or 7 digits, which is 0.03' in an hour angle.
            digits = int(size), min(int(size % 1 * 1e7), 9999999)
            return (b"-%d.%07d" if value < 0 else b"%d.%07d") % digits
    elif isinstance(value, tuple):
        if len(value) == 2:
            return _short(to_iso(value))
        label, figure, unit = _short(value[0]), _short(value[1]), _short(value[2])
        figure = figure or b"".join(chunks(value[1]))
        return b"".join((b'{"label":', label, b',"value":', figure, b',"unit":', unit, b"}"))
    elif not (value is None or isinstance(value, (int, bool))):
        return b""
    return json.dumps(value).encode()
