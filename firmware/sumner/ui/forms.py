"""Several fields on one page, each with its default, and then the work that they are for."""

from sumner.ui.fields import ask, spell
from sumner.ui.kit import Back, attempt, choose, run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from sumner.ui.hints import Lines, Screen, T
    from sumner.ui.kinds import Field
    from sumner.ui.station import Station


def fill_in(
    app: "Station",
    title: str,
    fields: "Sequence[Field[Any]]",
    action: "Callable[[Station], object]",
    label: str = "Work it out",
    lines: "Lines" = (),
) -> "Screen[Any]":
    """Asks for each field that has no value, and then lists them all to be changed.

    The first row runs `action(app)`. After BACK or an error the form is shown again with its
    entries kept; it ends when the action returns something true.
    """
    missing = [field for field in fields if field.value is None]
    at = 0
    while at < len(missing):
        field = missing[at]
        try:
            field.value = yield from ask(app, title, field.kind, field.value, [field.label])
            at += 1
        except Back:
            if not at:
                raise
            at -= 1
    while True:
        labels = [field.label + "\t" + spell(field.kind, field.value) for field in fields]
        at = yield from choose(app, title, [label] + labels, lines)
        if at:
            yield from attempt(app, _change, title, fields[at - 1])
        else:
            result = yield from run(app, action)
            if result:
                return result


def _change(app: "Station", title: str, field: "Field[T]") -> "Screen[None]":
    field.value = yield from ask(app, title, field.kind, field.value, [field.label])


def form(
    app: "Station",
    title: str,
    table: str,
    values: "dict[str, Any]",
    action: "Callable[[Station, dict[str, Any]], object]",
    label: str = "Work it out",
    lines: "Lines" = (),
) -> "Screen[object]":
    """`fill_in`, for fields that are written as a string and kept in the dict `values`."""
    from sumner.ui import string_forms

    fields = string_forms.fields(table, values)
    return fill_in(app, title, fields, lambda app: action(app, values), label, lines)
