"""The index correction from the Sun's two limbs."""

from sumner.nav import notation
from sumner.nav.index_error import index_correction
from sumner.ui.forms import fill_in
from sumner.ui.kinds import Field, Number
from sumner.ui.results import answer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station

_TITLE = "INDEX BY THE SUN"
_MINUTES = Number(0, 90, 1, "'")


def start(app: "Station") -> "Screen[object]":
    on, off = Field("On the arc", _MINUTES), Field("Off the arc", _MINUTES)

    def work(app: "Station") -> "Screen[object]":
        app.busy()
        result = index_correction([(on.value, off.value)], app.now(), app.almanac)
        ic = notation.show(result["ic"], "arcmin")

        def adopt(app: "Station") -> bool:
            app.logbook.change(ic=result["ic"])
            app.note = "IC is now " + ic
            return True

        lines = ["#IC " + ic, "95%% within %s'" % notation.number(result["uncertainty_arcmin"])]
        return answer(app, _TITLE, lines, result, [("Use it from now", adopt)])

    return fill_in(app, _TITLE, (on, off), work, lines=["Two Suns just touch"])
