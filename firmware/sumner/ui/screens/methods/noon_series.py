"""The fix from a noon series."""

from sumner import const
from sumner.errors import DeviceError
from sumner.nav import notation
from sumner.nav.warning import warn
from sumner.ui.kit import attempt, menu
from sumner.ui.naming import axes, place
from sumner.ui.picking import by_id
from sumner.ui.results import answer
from sumner.ui.screens import suspect
from sumner.ui.screens.methods.steps import begin, pick_altitudes, use_as_dr, which_way

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from sumner.nav.fix.hints import FixSight
    from sumner.nav.methods.hints import NoonSeries
    from sumner.nav.sight import Sight
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_TITLE = "NOON SERIES"
_MOST_ITEMS = const(6)  # in the result's menu, before its worksheet


def start(app: "Station") -> "Screen[None]":
    items = ("Take the three runs", _guided), ("From the journal", _from_journal)
    return menu(app, _TITLE, items, "A fix from an hour's sights of one body round transit.")


def _guided(app: "Station") -> "Screen[None]":
    sights = yield from attempt(app, _guide)
    if sights:
        yield from _fix(app, sights)


def _guide(app: "Station") -> "Screen[list[Sight]]":
    from sumner.ui.screens.methods.noon_guide import start

    return start(app)


def _from_journal(app: "Station") -> "Screen[None]":
    sights = yield from pick_altitudes(app, _TITLE, 150)
    yield from _fix(app, sights)


def _fix(app: "Station", sights: "list[Sight]") -> "Screen[None]":
    """Works it again after each change to a sight, until it is taken as the DR."""
    ids = [sight.id for sight in sights]
    while (yield from _show(app, sights)):
        sights = by_id(app, ids)


def _show(app: "Station", sights: "list[Sight]") -> "Screen[bool]":
    """Returns whether a sight has been changed."""

    def work(bore: "str | None") -> "NoonSeries":
        track = begin(app, sights)
        from sumner.nav.methods.noon_series import series_fix

        return series_fix(sights, track, app.almanac, bore, app.doubt(sights[-1].time))

    result = work(None)
    if "alternative" in result:
        bore = yield from which_way(app, result["body"], result["zn"], result["alternative"]["zn"])
        result = work(bore) if bore else result
    lines, other = place(app, result["lat"], result["lon"]), result.get("alternative")
    if other:
        lines += ["!or, as likely:"] + place(app, other["lat"], other["lon"])
    else:
        try:
            app.logbook.add_fix(result)
        except DeviceError as error:
            warn(result["warnings"], "unsaved", "This fix is not saved: %s" % error)
    used = [entry["used"] for entry in result["sights"]]
    lines += [axes(result["ellipse"]), "%d of %d sights" % (sum(used), len(used))]
    title, changed = "TRANSIT " + notation.clock(result["time"]), False

    def plot(app: "Station") -> "Screen[None]":
        from sumner.ui.screens.methods.noon_plot import draw

        frame = draw(app, title, result)
        while not (yield frame):
            pass

    def check(sight: "Sight", entry: "FixSight") -> "Callable[[Station], object]":
        def screen(app: "Station") -> "Screen[bool]":
            nonlocal changed
            changed = yield from suspect.start(app, sight, entry, [])
            return changed

        return screen

    items: "list[tuple[str, Callable[[Station], object]]]" = [("Plot", plot)]
    items += use_as_dr(result)
    for sight, entry in zip(sights, result["sights"]):
        if suspect.is_doubtful(sight, entry) and len(items) < _MOST_ITEMS:
            items.append(("Check\t" + notation.clock(sight.time), check(sight, entry)))
    yield from answer(app, title, lines, result, items)
    return changed
