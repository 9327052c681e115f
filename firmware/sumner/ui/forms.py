"""Several fields on one page, each with its default, and then the work that they are for."""

from sumner.ui.fields import ask, spell
from sumner.ui.kit import Back, attempt, choose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Lines, Screen


def form(
    app: "App",
    title: str,
    table: str,
    values: "Data",
    action: "Callable[[App, Data], object]",
    label: str = "Work it out",
    lines: "Lines" = (),
) -> "Screen":
    """Edits `values` by the fields "key:Label:kind|...", asking first for any that is missing.

    The first row runs `action(app, values)`. After BACK or an error the form is shown again
    with its entries kept; it ends when the action returns something true.
    """
    fields = [field.split(":") for field in table.split("|")]
    missing = [field for field in fields if values.get(field[0]) is None]
    at = 0
    while at < len(missing):
        key, name, kind = missing[at]
        try:
            values[key] = yield from ask(app, title, kind, values.get(key), [name])
            at += 1
        except Back:
            if not at:
                raise
            at -= 1
    while True:
        labels = [name + "\t" + spell(kind, values[key]) for key, name, kind in fields]
        at = yield from choose(app, title, [label] + labels, lines)
        if at:
            key, name, kind = fields[at - 1]
            value = yield from attempt(app, ask, title, kind, values[key], [name])
            if value is not None:
                values[key] = value
        else:
            result = yield from attempt(app, action, values)
            if result:
                return result
