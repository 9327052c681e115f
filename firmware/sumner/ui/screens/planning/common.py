"""What the planning screens share: the place and time to start from, and zone time."""

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.track import Track
from sumner.sky.instant import add_ms
from sumner.ui.forms import form
from sumner.ui.kit import say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.hints import Data, Instant
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def present(app: "App") -> "Data":
    """A form's first values. Any that is None will be asked for."""
    try:
        where = app.dr()
    except NoAnswer:
        where = None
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
    yield from form(app, title, table, values, action)


def track_of(app: "App", values: "Data") -> Track:
    """The vessel's own track; but if another place has been keyed, that place."""
    if values["where"] == values["dr"]:
        return app.logbook.track(app.now())
    return Track((), [((0, 0),) + values["where"]])


def local(when: "Instant", zone: float) -> "Instant":
    return add_ms(when, -round(zone * 60) * 60_000)


def minute(when: "Instant", zone: float = 0) -> str:
    """18:13, to the nearest minute."""
    return "%02d:%02d" % divmod((local(when, zone)[1] + 30_000) // 60_000 % 1440, 60)


def body_row(app: "App", name: str, figures: str, magnitude: float) -> str:
    """A long name gives way to the figures."""
    figures += " " + notation.number(magnitude, int(magnitude > -9))
    return name[: app.columns - len(figures) - 1] + "\t" + figures


def zone_name(zone: float) -> str:
    return "ZD" + notation.number(zone, int(zone % 1 > 0), "+") if zone else "UTC"
