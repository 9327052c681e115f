"""The steps of a method's screen. Each drops what it loaded, so that the heap holds only one."""

from sumner.sky.instant import ms_between
from sumner.ui.kit import Back, attempt, run
from sumner.ui.loader import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def is_altitude(sight: "Sight") -> bool:
    return sight.kind == "altitude" and sight.use is not False


def step(app: "App", path: str, *args: "Any") -> "Screen":
    """What a function of `ui` returns. After BACK, or an error, the method goes back too."""
    result = yield from attempt(app, lambda app: load("ui." + path)(app, *args))
    if not result:
        raise Back
    return result


def pick(
    app: "App", title: str, minutes: int, wanted: "Callable[[Sight], Any]" = is_altitude
) -> "Screen":
    """Sights from the journal. Those of the newest one's body, so near it in time, start chosen."""

    def ticked(sight: "Sight", newest: "Sight") -> bool:
        near = abs(ms_between(sight.time, newest.time)) <= minutes * 60_000
        return near and sight.body == newest.body

    return step(app, "picking:pick_sights", title, wanted, ticked)


def edit(
    app: "App",
    title: str,
    table: str,
    values: "Data",
    action: "Callable[[App, Data], Screen]",
    label: str = "Work it out",
) -> "Screen":
    """As `form`, but the form is let go while its action runs."""
    while True:
        yield from step(app, "forms:form", title, table, values, lambda *_: True, label)
        result = yield from attempt(app, action, values)
        if result:
            return result


def solve(app: "App", path: str, sights: "list[Sight]", **options: "Any") -> "Screen":
    return step(app, "screens.methods.solve", path, sights, options)


def given(app: "App", title: str, path: str, sights: "list[Sight]", key: str) -> "Screen":
    """Asks for the coordinate that is taken as known, by default the DR's, and finds `key`."""
    when, axis = sights[-1].time, key == "lat"
    where = app.dr(when)
    default = where and where[axis]

    def answer(app: "App", values: "Data") -> "Screen":
        known = None if values["known"] == default else values["known"]
        result = yield from solve(
            app, path, sights, known=known, doubt=values["doubt"], clock_doubt=app.doubt(when)
        )
        return (yield from run(app, "methods.answer", title, result, key))

    table = "known:%s|doubt:Good to:0 999 0 nm" % ("Lon:lon" if axis else "Lat:lat")
    return edit(app, title, table, {"known": default, "doubt": 20}, answer)


def guided(app: "App") -> "Screen":
    yield from run(app, "methods.series", (yield from step(app, "screens.methods.runs")))


def series(app: "App") -> "Screen":
    yield from run(app, "methods.series", (yield from pick(app, "NOON SERIES", 150)))
