"""What the operations of the classical methods read from a request."""

from sumner.link import rows

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.hints import Data
    from sumner.link.context import Context


def work(method: "Callable[..., Data]", keys: str, request: "Data", context: "Context") -> "Data":
    """Calls a method on the request's rows, with those of its options that `keys` names.

    `lat` and `lon` are passed as `known`.
    """
    sights, track, almanac = rows.read_request(request, context)
    options = {}
    for key in keys.split():
        if key == "bore":
            value = rows.choice(request, key, ("north", "south", "east", "west"))
        elif key in ("lower", "highest"):
            value = rows.choice(request, key, (True, False))
        elif key in ("lat", "lon"):
            limit = 90 if key == "lat" else 180
            key, value = "known", rows.number(request, key, -limit, limit, None)
        else:
            value = rows.number(request, key, 0, 5400 if key == "doubt" else 86400, None)
        if value is not None:
            options[key] = value
    return method(sights, track, almanac, **options)


def count(request: "Data") -> int:
    """How many altitudes there are to use; faulty rows are left for `work` to name."""
    given = request.get("rows")
    return sum(
        bool(row.get("body")) and row.get("kind") in (None, "altitude") and row.get("use") != 0
        for row in (given if isinstance(given, list) else ())
        if isinstance(row, dict)
    )
