"""One sight of the journal: its worksheet, and putting it right."""

from sumner import settings
from sumner.errors import InputError
from sumner.nav.reduction import reduce_sight
from sumner.ui import bodies
from sumner.ui.fields import ask
from sumner.ui.kinds import (
    ALTITUDE,
    BEARING,
    BODY,
    LATITUDE,
    LIMB,
    LONGITUDE,
    POSITION,
    RANGE,
    TIME,
)
from sumner.ui.kit import choose, run, say, unchanged
from sumner.ui.naming import finished, name, reading, stamp
from sumner.ui.results import sheet
from sumner.ui.screens.conditions import Column, adjust, column_for
from sumner.ui.screens.entry import check_reading, finish

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from sumner.nav.sight import Sight
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_TIME, _BODY = Column("time", "UTC", TIME), Column("body", "Body", BODY)
_HS = Column("hs", "Hs", ALTITUDE)
_VALUES = {
    "bearing": Column("value", "Bearing", BEARING),
    "range": Column("value", "Range", RANGE),
    "latitude": Column("value", "Latitude", LATITUDE),
    "longitude": Column("value", "Longitude", LONGITUDE),
}


def start(app: "Station", id: int) -> "Screen[bool]":
    """Returns whether the sight was deleted."""
    while True:
        sight = app.logbook.sight(id)
        lines = [stamp(sight.time), "#" + (reading(sight) or "No reading yet")]
        if sight.use is not None:
            lines.append("!Kept in by you" if sight.use else "!Excluded from the fix")
        items: "list[tuple[str, Callable[[Station, int], object]]]" = [
            ("Worksheet", worksheet) if finished(sight) else ("Finish it", _finish),
            ("Edit", edit),
            ("Include" if sight.use is False else "Exclude", _turn_over),
            ("Delete", _delete),
        ]
        if finished(sight) and sight.kind == "altitude":
            items.append(("Paper working", _paper))
        labels = [label for label, _ in items]
        at = yield from choose(app, name(sight), labels, unchanged(app, lines))
        if at is not None:
            _, action = items[at]
            if (yield from run(app, action, id)):
                return action is _delete


def _finish(app: "Station", id: int) -> "Screen[Sight]":
    return finish(app, app.logbook.sight(id))


def _turn_over(app: "Station", id: int) -> None:
    sight = app.logbook.sight(id)
    app.logbook.replace(sight.changed(use=None if sight.use is False else False))


def _delete(app: "Station", id: int) -> bool:
    app.logbook.delete(id)
    return True


def _paper(app: "Station", id: int) -> "Screen[None]":
    from sumner.ui.screens.paper import start

    return start(app, id)


def worksheet(app: "Station", id: int) -> "Screen[None]":
    sight = app.logbook.sight(id)
    if sight.kind == "lunar":
        raise InputError("a lunar is worked under Lunars, key 7 at home")
    where = app.dr(sight.time) or (yield from ask(app, "ASSUMED POSITION", POSITION))
    app.busy()
    if sight.kind == "altitude":
        lines = reduce_sight(sight, app.almanac, where)["worksheet"]
    else:
        from sumner.nav.fix.landmarks import EarthLine

        line = EarthLine(sight, app.almanac, app.logbook.track(sight.time), sight.time)
        lines = line.worksheet(where)
    yield from say(app, name(sight), sheet(lines))


def edit(app: "Station", id: int) -> "Screen[None]":
    sight = app.logbook.sight(id)

    def columns() -> list[Column]:
        nonlocal sight
        sight = app.logbook.sight(id)
        return _columns(app, sight)

    def put(app: "Station", key: str, value: "Any") -> "Screen[bool]":
        if key == "body":
            new = yield from bodies.with_limb(app, sight, value)
        else:
            new = sight.changed()
            setattr(new, key, value)
        # Only a new reading is checked: a new horizon may need one, and it can only be keyed after.
        if key in ("hs", "ho") and new.kind == "altitude":
            check_reading(new)
        app.logbook.replace(new)
        return True

    return adjust(app, "EDIT THE SIGHT", columns, lambda key: getattr(sight, key), put)


def _columns(app: "Station", sight: "Sight") -> list[Column]:
    """What can be edited in a sight of this kind."""
    if sight.kind == "lunar":
        conditions = (settings.IC,) + settings.WEATHER
        return [_HS, _BODY, _TIME] + [column_for(app, setting) for setting in conditions]
    if sight.kind != "altitude":
        columns = [_VALUES[sight.kind], _TIME]
        if sight.mark_lat is not None:
            columns.append(Column("mark_lat", "Mark lat", LATITUDE))
            columns.append(Column("mark_lon", "Mark lon", LONGITUDE))
        return columns
    accuracy = column_for(app, settings.SIGMA)
    if sight.ho is not None:
        return [Column("ho", "Ho", ALTITUDE), _BODY, _TIME, accuracy]
    columns = [_HS, _BODY, _TIME]
    if sight.body in ("Sun", "Moon"):
        columns.append(Column("limb", "Limb", LIMB))
    others = [setting for setting in settings.CONDITIONS if setting is not settings.SIGMA]
    return columns + [column_for(app, setting) for setting in others] + [accuracy]
