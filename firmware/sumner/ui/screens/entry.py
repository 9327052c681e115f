"""Taking a sight: MARK or a typed time, then the reading, then the body."""

from sumner.errors import DeviceError, InputError, NoAnswer
from sumner.nav import notation
from sumner.ui.kit import Back, attempt, choose, run
from sumner.ui.loader import drop, load, loaded
from sumner.ui.naming import intercept, name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def marked(app: "App", sight: "Sight") -> "Screen":
    """The mark is in the journal already, unless the clock is unset or the disk is full."""
    app.note = "Mark kept: key 2"
    if not sight.time:
        yield from run(app, "dating:marked", sight)
    if sight.time:
        yield from finish(app, sight, "REAL " * bool(app.scratch) + "MARK")


def typed(app: "App", once: bool = False) -> "Screen":
    """One sight after another, as from a paper log."""
    ask, last, lines = load("ui.times:time"), None, ["Time of the sight"]
    when = app.now()
    while True:
        when = yield from ask(app, "TYPE A SIGHT", when, lines)
        if when == last:
            lines = ["!Key the next time"]
            continue
        dated = yield from run(app, "dating", when, last)
        if not dated:
            continue
        when = dated
        sight = yield from attempt(app, finish, app.logbook.new_sight(when), "TIME")
        if sight:
            if once:
                return sight
            last, lines = when, [app.note, "Next time, or BACK"]


def finish(app: "App", sight: "Sight", title: str = "SIGHT") -> "Screen":
    """Asks for the reading and the body, and returns the sight once it is saved."""
    # A real MARK in the middle of practice is no part of what the practice screen is guiding.
    guide = app.guide if app.practice or not app.scratch else None
    title += " " + notation.clock(sight.time) + " UTC" * (len(title) < 9)
    while True:
        columns, sights = guide or ({}, [])
        draft = sight.changed(**columns)
        lines = [name(draft)] if draft.body else []
        if "hs" in columns:
            yield from choose(app, title, "Save it", lines)
        else:
            lines += [
                "Lunar distance" if draft.kind == "lunar" else "Hs (%s)" % draft.horizon,
                "IC " + notation.show(draft.ic, "arcmin"),
            ]
            near = sights[-1].hs if sights else None
            hint = "DOWN other" if guide else "DOWN more"
            keep = loaded()
            hs = yield from load("ui.figures:figure")(
                app, title, "altitude", sight.hs, lines, near, hint
            )
            drop(keep)  # to make room for the list of bodies
            if hs is None:
                if not guide:
                    yield from run(app, "conditions:instrument", sight)
                guide = None
                continue
            sight.hs = draft.hs = hs
        if (yield from attempt(app, _identify, title, sight, draft, columns)):
            sights.append(sight)
            app.note = ("Saved " + name(sight))[: app.columns]
            return sight


def store(app: "App", sight: "Sight", columns: "Data") -> None:
    """Changes the sight and journals it. What cannot be written is held in memory meanwhile."""
    for key, value in columns.items():
        setattr(sight, key, value)
    app.held[:] = [mark for mark in app.held if mark[1] is not sight]
    if sight.id < app.logbook.first:  # never saved, or erased over the link meanwhile
        sight.id = 0
    try:
        (app.logbook.replace if sight.id else app.logbook.add)(sight)
    except DeviceError as error:
        if not app.practice:
            app.held.append((0, sight))
        raise DeviceError("Write this sight down. %s" % error)


def _identify(app: "App", title: str, sight: "Sight", draft: "Sight", columns: "Data") -> "Screen":
    if draft.kind == "altitude":
        load("nav.corrections:check")(draft.changed(body="Sun", limb="lower"))
    elif draft.kind == "lunar" and not 0 < (draft.hs or 0) < 180:
        raise InputError("a lunar distance lies between 0° and 180°")
    if not draft.body:
        try:
            store(app, sight, {})
        except DeviceError:
            pass  # said below, once there is a whole sight to write down
        columns = dict(columns)
        columns["body"], columns["limb"] = yield from _body(app, title, draft)
    store(app, sight, columns)
    return True


def _candidates(app: "App", sight: "Sight") -> "tuple[list[Any], list[str], list[str]]":
    """Each body and limb that fits, its label, and the lines above them."""
    fits: "list[Data]" = []
    lines = ["#Hs " + notation.angle(sight.hs or 0)]
    if sight.kind == "altitude":
        try:
            where = app.dr(sight.time)
            if where:
                fits = app.work("nav.identify:fitting_bodies", sight, app.almanac, where)[:12]
            best = min([abs(fit["intercept_nm"]) for fit in fits] + [999])
            if best > 30:
                lines.append("!No close fit: check" if where else "No DR to name it by")
            first = [fit for fit in fits if abs(fit["intercept_nm"]) < best + 20]
            first = [fit for fit in first if fit["body"] in app.plan]
            fits = first + [fit for fit in fits if fit not in first]
        except (InputError, NoAnswer, DeviceError) as error:  # the sight can be named all the same
            lines.append(str(error))
    labels = [
        name(sight.changed(body=fit["body"], limb=fit["limb"]))
        + "\t"
        + intercept(fit["zn"], fit["intercept_nm"])
        for fit in fits
    ]
    return [(fit["body"], fit["limb"]) for fit in fits], labels + ["other body"], lines


def _body(app: "App", title: str, sight: "Sight") -> "Screen":
    fits, labels, lines = _candidates(app, sight)
    while True:
        at = yield from choose(app, title, labels, lines, digits=False)
        if at < len(fits):
            return fits[at]
        try:
            named = yield from load("ui.bodies:with_body")(app, "WHICH BODY?", sight)
            return named.body, named.limb
        except Back:
            pass
