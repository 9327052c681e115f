"""Longitude by equal altitudes: timing the second of a pair, and working the pairs."""

from sumner.errors import InputError, NoAnswer
from sumner.nav import notation
from sumner.sky.instant import add_ms, ms_between
from sumner.ui.kit import menu
from sumner.ui.loader import load
from sumner.ui.screens.methods.common import given, is_altitude, pick, step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen

_TITLE = "EQUAL ALTITUDES"


def start(app: "App") -> "Screen":
    table = "Work the pairs=methods.equal:pairs|Time a second sight=methods.equal:second"
    return menu(app, _TITLE, table, "Take a sight before transit, then time the same Hs after.")


def pairs(app: "App") -> "Screen":
    sights = yield from pick(app, _TITLE, 720)
    yield from given(app, _TITLE, "equal_altitudes:equal_altitudes", sights, "lon")


def second(app: "App") -> "Screen":
    first = yield from step(
        app,
        "picking:pick_sight",
        "THE FIRST SIGHT",
        lambda sight: is_altitude(sight) and sight.hs is not None,
    )
    lines = [load("ui.picking:name")(first), "Set Hs\t" + notation.angle(first.hs)]
    lines += _due(app, first)
    columns = {key: getattr(first, key) for key in ("body", "limb", "hs", "ic", "horizon")}
    yield from load("ui.picking:take")(app, _TITLE, lines + ["MARK as it touches."], **columns)


def _due(app: "App", first: "Sight") -> list[str]:
    try:
        track = app.logbook.track(first.time)
        result = app.work("nav.methods.transit:next_transit", [first], track, app.almanac)
        peak = result["highest"] or result["time"]
        if 0 < ms_between(first.time, peak) < 36_000_000:
            due = add_ms(peak, ms_between(first.time, peak))
            return ["Due about\t%s UTC" % notation.clock(due)[:5]]
    except (InputError, NoAnswer):
        pass  # without a DR the sextant itself shows when
    return []
