"""One sight of the journal: its worksheet, and putting it right."""

from sumner.errors import InputError
from sumner.ui.fields import ask, spell
from sumner.ui.kit import attempt, choose, run, say, unchanged
from sumner.ui.loader import load
from sumner.ui.naming import finished, name, reading
from sumner.ui.results import sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", id: int) -> "Screen":
    """Returns the id if the sight was deleted."""
    while True:
        sight = app.logbook.sight(id)
        lines = [spell("time", sight.time), "#" + (reading(sight) or "No reading yet")]
        if sight.use is not None:
            lines.append("!Kept in by you" if sight.use else "!Excluded from the fix")
        labels = [
            "Worksheet" if finished(sight) else "Finish it",
            "Edit",
            "Exclude" if sight.use is not False else "Include",
            "Delete",
        ] + ["Paper working"] * (finished(sight) and sight.kind == "altitude")
        at = yield from choose(app, name(sight), labels, unchanged(app, lines))
        if at == 0 and finished(sight):
            yield from attempt(app, worksheet, id)
        elif at == 0:
            if (yield from run(app, "entry:finish", sight)):
                return None
        elif at == 1:
            yield from run(app, "sight:edit", id)
        elif at == 2:
            app.logbook.replace(sight.changed(use=None if sight.use is False else False))
        elif at == 3:
            app.logbook.delete(id)
            return id
        elif at:
            yield from run(app, "paper", id)


def worksheet(app: "App", id: int) -> "Screen":
    sight = app.logbook.sight(id)
    if sight.kind == "lunar":
        raise InputError("a lunar is worked under Lunars, key 7 at home")
    where = app.dr(sight.time) or (yield from ask(app, "ASSUMED POSITION", "position"))
    if sight.kind == "altitude":
        lines = app.work("nav.reduction:reduce_sight", sight, app.almanac, where)["worksheet"]
    else:
        track = app.logbook.track(sight.time)
        lines = app.work(
            "nav.fix.lines:make_lines", [sight.changed(use=None)], None, track, sight.time
        )
        lines = lines[0].worksheet(where)
    yield from say(app, name(sight), sheet(lines))


def edit(app: "App", id: int) -> "Screen":
    sight = app.logbook.sight(id)

    def keys() -> str:
        nonlocal sight
        sight = app.logbook.sight(id)
        if sight.kind == "lunar":
            return "hs body time ic temp pressure"
        if sight.kind != "altitude":
            return sight.kind + " time" + " mark_lat mark_lon" * (sight.mark_lat is not None)
        if sight.ho is not None:
            return "ho body time sigma"
        limb = " limb" * (sight.body in ("Sun", "Moon"))
        return "hs body time%s ic eye horizon shore temp pressure sigma" % limb

    def put(app: "App", key: str, value: "Any") -> "Screen":
        if key == "body":
            new = yield from load("ui.bodies:with_limb")(app, sight, value)
        else:
            value = value or None if key == "sigma" else value
            new = sight.changed(**{"value" if key == sight.kind else key: value})
        # A new horizon may need a new reading, and that can only be keyed after it.
        if key in ("hs", "ho") and new.kind == "altitude":
            load("nav.corrections:check")(new.changed(body="Sun", limb="lower"))
        app.logbook.replace(new)
        return True

    def get(key: str) -> "Any":
        return getattr(sight, "value" if key == sight.kind else key)

    return load("ui.screens.conditions:adjust")(app, "EDIT THE SIGHT", keys, get, put)
