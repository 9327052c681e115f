"""Writes a result as JSON a piece at a time, so that a board never holds all of a long one.

The JSON is that of `operations.plain(result)`. It is built in bytes, which are quicker on a board:
MicroPython looks up every new string in its table of names.
"""

import json

from sumner import const
from sumner.link.fields import for_json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_PIECE_BYTES = const(800)
_NEED_NO_ESCAPE = b"abcdefghijklmnopqrstuvwxyz_ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 |.-:"
_LARGEST_FLOAT = const(1e38)  # on a board. JSON has no infinity or NaN, so they are sent as null.


def chunks(value: "Any") -> "Iterator[bytes]":
    """The JSON in UTF-8, in pieces of about 800 bytes."""
    text = bytearray(_scalar(value))
    if not text:
        yield from _container(value, text)
    yield bytes(text)


def _container(value: "Any", text: bytearray) -> "Iterator[bytes]":
    """Adds a dict or a sequence to `text`, which is yielded and emptied whenever it is full."""
    is_dict = isinstance(value, dict)
    separator = b"{" if is_dict else b"["
    for item in value:
        text += separator
        separator = b","
        if is_dict:
            text += _scalar(str(item))
            text += b":"
            item = for_json(value, item)
        scalar = _scalar(item)
        text += scalar
        if not scalar:
            yield from _container(item, text)
        if len(text) > _PIECE_BYTES:
            yield bytes(text)
            text[:] = b""
    if separator != b",":  # there were no items, so the bracket is still to be opened
        text += separator
    text += b"}" if is_dict else b"]"


def _scalar(value: "Any") -> bytes:
    """The JSON of a string, a number, a bool or None. It is empty for anything else."""
    if isinstance(value, str):
        text = value.encode()
        if text.strip(_NEED_NO_ESCAPE):
            return json.dumps(value).encode()
        return b'"' + text + b'"'
    if isinstance(value, float):
        size = abs(value)
        if not size < _LARGEST_FLOAT:
            return b"null"
        if 1 <= size < 1e9 and size + size * 1e-9 == size:
            # Only a board's narrow float loses that sum. The board would print 6 or 7 digits of
            # it, an error of 0.03' in an hour angle, so seven decimals are written out here.
            digits = int(size), min(int(size % 1 * 1e7), 9999999)
            return (b"-%d.%07d" if value < 0 else b"%d.%07d") % digits
    elif not (value is None or isinstance(value, (int, bool))):
        return b""
    return json.dumps(value).encode()
