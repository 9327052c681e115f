"""Taking a sight: MARK or a typed time, then the reading, then the body."""

from sumner import const
from sumner.errors import DeviceError, InputError, SumnerError
from sumner.nav import notation
from sumner.nav.corrections import check
from sumner.nav.identify import fitting_bodies
from sumner.ui.keying import figure
from sumner.ui.kinds import Altitude
from sumner.ui.kit import attempt, choose
from sumner.ui.naming import intercept, name, with_limb
from sumner.ui.station import Mark
from sumner.ui.whereabouts import note

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.hints import Candidate, SightDetails
    from sumner.nav.sight import Sight
    from sumner.ui.hints import Lines, Screen
    from sumner.ui.station import Station

_LISTED = const(12)
_CLOSE_NM = const(30)  # an intercept of more than this is no close fit
_PLAN_NM = const(20)  # a planned body comes first if its intercept is within this of the best


def marked(app: "Station", sight: "Sight") -> "Screen[None]":
    """The mark is in the journal already, unless the clock is unset or the storage is full."""
    app.note = "Mark kept: key 2"
    if not sight.time:
        yield from attempt(app, _undated, sight)
    if sight.time:
        yield from finish(app, sight, "REAL MARK" if app.scratch else "MARK")


def _undated(app: "Station", sight: "Sight") -> "Screen[None]":
    from sumner.ui.screens.clock import undated_mark

    return undated_mark(app, sight)


def typed(app: "Station", once: bool = False) -> "Screen[Sight]":
    """One sight after another, as from a paper log."""
    from sumner.ui.screens.dating import which_day
    from sumner.ui.times import time

    when, last = app.now(), None
    lines: "Lines" = ["Time of the sight"]
    while True:
        when = yield from time(app, "TYPE A SIGHT", when, lines)
        if when == last:
            lines = ["!Key the next time"]
            continue
        dated = yield from attempt(app, which_day, when, last)
        if not dated:
            continue
        when = dated
        sight = yield from attempt(app, finish, app.logbook.new_sight(when), "TIME")
        if sight:
            if once:
                return sight
            last, lines = when, lambda: note(app, app.now())[:3] + ["Next time, or BACK"]


def finish(app: "Station", sight: "Sight", title: str = "SIGHT") -> "Screen[Sight]":
    """Asks for the reading and the body, and returns the sight once it is saved."""
    # A real MARK in the middle of practice is no part of what the practice screen is guiding.
    guide = app.guide if app.practice or not app.scratch else None
    title += " " + notation.clock(sight.time) + (" UTC" if len(title) < 9 else "")
    while True:
        columns, taken = guide or ({}, [])
        draft = sight.changed(**columns)
        lines = [name(draft)] if draft.body else []
        if "hs" in columns:
            yield from choose(app, title, ["Save it"], lines)
        else:
            lines.append("Lunar distance" if draft.kind == "lunar" else "Hs (%s)" % draft.horizon)
            lines.append("IC " + notation.show(draft.ic, "arcmin"))
            kind = Altitude(taken[-1].hs if taken else None)
            hint = "DOWN other" if guide else "DOWN more"
            hs = yield from figure(app, title, kind, sight.hs, lines, hint)
            if hs is None:
                if not guide:
                    yield from attempt(app, _instrument, sight)
                guide = None
                continue
            sight.hs = draft.hs = hs
        if (yield from attempt(app, _identify, title, sight, draft, columns)):
            taken.append(sight)
            app.note, app.saved = ("Saved " + name(sight))[: app.columns], sight.id
            return sight


def _instrument(app: "Station", sight: "Sight") -> "Screen[None]":
    from sumner.ui.screens.conditions import instrument

    return instrument(app, sight)


def check_reading(sight: "Sight") -> None:
    """Refuses a reading that no body could give, whatever body the sight names."""
    if sight.kind == "altitude":
        check(sight.changed(body="Sun", limb="lower"))
    elif sight.kind == "lunar" and not 0 < (sight.hs or 0) < 180:
        raise InputError("a lunar distance lies between 0° and 180°")


def _identify(
    app: "Station", title: str, sight: "Sight", draft: "Sight", columns: "SightDetails"
) -> "Screen[bool]":
    """Saves the sight with these columns, and with its body, which it asks for if need be."""
    check_reading(draft)
    columns = columns.copy()
    if not draft.body:
        try:
            _store(app, sight)
        except DeviceError:
            pass  # it is said below, once there is a whole sight to write down
        columns["body"], columns["limb"] = yield from _body(app, title, draft)
    for key, value in columns.items():
        setattr(sight, key, value)
    _store(app, sight)
    return True


def _store(app: "Station", sight: "Sight") -> None:
    """A sight that cannot be written is held in memory meanwhile."""
    app.let_go(sight)
    try:
        if sight.id < app.logbook.first:  # never saved, or erased over the link meanwhile
            sight.id = 0
            app.logbook.add(sight)
        else:
            app.logbook.replace(sight)
    except DeviceError as error:
        if not app.practice:
            app.held.append(Mark(sight, app.ticks))
        raise DeviceError("Write this sight down. %s" % error)


def _body(app: "Station", title: str, sight: "Sight") -> "Screen[tuple[str, str | None]]":
    """The body and limb, from those that fit the reading or else from all."""
    lines = ["#Hs " + notation.angle(sight.hs or 0)]
    fits = _candidates(app, sight, lines) if sight.kind == "altitude" else []
    labels = [_label(fit) for fit in fits] + ["other body"]
    while True:
        at = yield from choose(app, title, labels, lines, digits=False)
        if at < len(fits):
            return fits[at]["body"], fits[at]["limb"]
        named = yield from attempt(app, _other_body, sight)
        if named:
            return named.body, named.limb


def _other_body(app: "Station", sight: "Sight") -> "Screen[Sight]":
    from sumner.ui.bodies import with_body

    return with_body(app, "WHICH BODY?", sight)


def _candidates(app: "Station", sight: "Sight", lines: list[str]) -> "list[Candidate]":
    """The bodies that fit, the likeliest first. Adds to `lines` whatever must be said of them."""
    try:
        where = app.position(sight.time)
        if not where:
            lines.append("No DR to name it by")
            return []
        app.busy()
        fits = fitting_bodies(sight, app.almanac, where)[:_LISTED]
    except SumnerError as error:  # the sight can be named all the same
        lines.append(str(error))
        return []
    best = min([_miles(fit) for fit in fits] + [999])
    if best > _CLOSE_NM:
        lines.append("!No close fit: check")
    first = [fit for fit in fits if fit["body"] in app.plan and _miles(fit) < best + _PLAN_NM]
    return first + [fit for fit in fits if fit not in first]


def _miles(fit: "Candidate") -> float:
    return abs(fit["intercept_nm"] or 0)


def _label(fit: "Candidate") -> str:
    line = intercept(fit["zn"] or 0, fit["intercept_nm"] or 0)
    return with_limb(fit["body"], fit["limb"]) + "\t" + line
