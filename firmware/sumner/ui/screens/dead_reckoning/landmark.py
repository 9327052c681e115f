"""Entering a line that is not a sight: a landmark's bearing or range, a parallel or a meridian."""

from sumner.ui.forms import fill_in
from sumner.ui.kinds import BEARING, LATITUDE, LONGITUDE, POSITION, RANGE, TIME, Field
from sumner.ui.kit import attempt, choose
from sumner.ui.screens.dating import which_day

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

# Each line's place in the menu, its kind of observation, and the label and kind of its value.
_LINES = (
    ("Landmark bearing", "bearing", "True bearing", BEARING),
    ("Landmark range", "range", "Range", RANGE),
    ("Known latitude", "latitude", "Latitude", LATITUDE),
    ("Known longitude", "longitude", "Longitude", LONGITUDE),
)


def start(app: "Station") -> "Screen[None]":
    mark = Field("Mark", POSITION)  # it is kept, for its range or a second bearing
    labels, at = [line[0] for line in _LINES], 0
    while True:
        at = yield from choose(app, "OTHER LINES", labels, [app.note] if app.note else [], at)
        _, kind, label, keyed_as = _LINES[at]
        landmark = mark if kind in ("bearing", "range") else None
        yield from attempt(app, _enter, kind, Field(label, keyed_as), landmark)


def _enter(
    app: "Station", kind: str, value: "Field[float]", mark: "Field[Position] | None"
) -> "Screen[bool]":
    time = Field("At", TIME, app.now())

    def save(app: "Station") -> "Screen[bool]":
        when = yield from which_day(app, time.value)
        sight = app.logbook.new_sight(when, kind=kind, value=value.value)
        if mark:
            sight.mark_lat, sight.mark_lon = mark.value
        app.logbook.add(sight)
        app.note = "Saved " + kind
        return True

    return fill_in(app, kind.upper(), (value, mark, time) if mark else (value, time), save, "Save")
