"""How a planning screen begins: from the present place and time, where they are known."""

from sumner.errors import InputError, NoAnswer
from sumner.ui.kit import say
from sumner.ui.loader import drop, load, loaded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def present(app: "App") -> "Data":
    """A form's first values. Any that is None will be asked for."""
    keep = loaded()
    try:
        where = app.dr()
    except NoAnswer:
        where = None
    drop(keep)
    return {"when": app.now(), "where": where, "dr": where}


def at_once(
    app: "App", title: str, table: str, values: "Data", action: "Callable[[App, Data], Screen]"
) -> "Screen":
    """A form that is skipped while its defaults will do: it opens when `action` returns."""
    if None not in values.values():
        try:
            yield from action(app, values)
        except (InputError, NoAnswer) as error:
            yield from say(app, title, str(error))
    yield from load("ui.forms:form")(app, title, table, values, action)
