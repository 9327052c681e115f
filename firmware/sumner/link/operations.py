"""Calls an operation by its name, and turns its result into data that JSON can carry.

An operation is a module of `ops` with a `run(request, context)`, or a method of the catalogue in
`sumner.methods`.
"""

from sumner.errors import InputError
from sumner.link.context import Context
from sumner.link.fields import for_json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data
    from sumner.link.hints import Result


def call(name: str, request: "Data", context: Context) -> "Result":
    """The operation's result, to be put through `plain`.

    A long list in it may be a generator, so that a board can send it an item at a time.
    """
    if not isinstance(name, str) or not name or name.strip("abcdefghijklmnopqrstuvwxyz_"):
        raise InputError("%.30r is not the name of an operation" % (name,))
    try:
        run = __import__("sumner.link.ops." + name, None, None, ["run"]).run
    except (ImportError, AttributeError) as error:
        if name not in str(error):  # the module is there, but something that it needs is not
            raise
    else:
        result: "Result" = run(request, context)
        return result

    from sumner.link.rows import read_request
    from sumner.methods import METHODS

    for method in METHODS:
        if method.name == name:
            sights, track, almanac = read_request(request, context)
            return method.work(sights, track, almanac, request)
    raise InputError("there is no operation called " + name)


def plain(value: "Any") -> "Any":
    """A result as JSON carries it. `fields.py` says which tuples are instants; others are lists."""
    if value is None or isinstance(value, (str, int, float, bool)):
        return value
    if isinstance(value, dict):
        return {field: plain(for_json(value, field)) for field in value}
    return [plain(item) for item in value]
