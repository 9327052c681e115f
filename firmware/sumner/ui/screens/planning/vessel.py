"""What the planning screens share: the place to plan for, and the way that its times are shown."""

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.nav.track import Track
from sumner.sky.instant import MINUTE_MS, add_ms
from sumner.ui.forms import fill_in
from sumner.ui.kinds import POSITION, Field
from sumner.ui.kit import say
from sumner.ui.naming import hours_minutes
from sumner.ui.times import zone_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from sumner.hints import Instant, Position
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def here(app: "Station") -> "Position | None":
    """Where the vessel is now, if that is known."""
    try:
        app.reckoned()
        return app.position()
    except NoAnswer:
        return None


def own_track(app: "Station") -> Track:
    """From the position, at the course and speed that she is making good; or else the plain DR."""
    it = app.reckoned()
    if not it:
        return app.logbook.track(app.now())
    now = it["time"]
    legs = [(now, it["course"], it["speed"])]
    later = [leg for leg in app.logbook.track(now).legs if leg[0] > now]  # entered ahead of time
    return Track(legs + later, [(now, it["lat"], it["lon"])])


class Whereabouts:
    """A form's `field` for a position, which starts as the vessel's own."""

    def __init__(self, app: "Station", label: str = "") -> None:
        self._own = here(app)
        self.field = Field(label, POSITION, self._own)

    def track(self, app: "Station") -> Track:
        """The vessel's own track; but if another place has been keyed, a stay at that place."""
        if self.field.value == self._own:
            return own_track(app)
        lat, lon = self.field.value
        return Track((), [((0, 0), lat, lon)])

    def at(self, app: "Station", when: "Instant") -> "Position":
        return self.track(app).dr(when) or self.field.value


def at_once(
    app: "Station",
    title: str,
    fields: "Sequence[Field[Any]]",
    action: "Callable[[Station], Screen[None]]",
) -> "Screen[None]":
    """A form that is skipped while its defaults will do: it opens when `action` returns."""
    if all(field.value is not None for field in fields):
        try:
            yield from action(app)
        except (InputError, NoAnswer) as error:
            yield from say(app, title, str(error))
    yield from fill_in(app, title, fields, action)


def local(when: "Instant", zone: float) -> "Instant":
    """Zone time, to the nearest minute."""
    day, ms = add_ms(when, MINUTE_MS // 2 - zone_ms(zone))
    return day, ms - ms % MINUTE_MS


def minute(when: "Instant", zone: float = 0) -> str:
    return hours_minutes(local(when, zone))


def zone_name(zone: float) -> str:
    return "ZD" + notation.number(zone, 1 if zone % 1 else 0, "+") if zone else "UTC"


def body_row(app: "Station", name: str, text: str, magnitude: float) -> str:
    """A long name gives way to the figures."""
    text += " " + notation.number(magnitude, 1 if magnitude > -9 else 0)
    return name[: app.columns - len(text) - 1] + "\t" + text
