"""The index correction from the Sun's two limbs."""

from sumner.nav import notation
from sumner.ui.forms import form
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    table = "on:On the arc:0 90 1 '|off:Off the arc:0 90 1 '"
    return form(app, "INDEX BY THE SUN", table, {}, _answer, lines=["Two Suns just touch"])


def _answer(app: "App", values: "Data") -> "Screen":
    pairs = [(values["on"], values["off"])]
    result = app.work("nav.index_error:index_correction", pairs, app.now(), app.almanac)
    ic = notation.show(result["ic"], "arcmin")

    def adopt(app: "App", at: int) -> bool:
        app.logbook.change(ic=result["ic"])
        app.note = "IC is now " + ic
        return True

    lines = ["#IC " + ic, "95%% within %s'" % notation.number(result["uncertainty_arcmin"])]
    return report(app, "INDEX BY THE SUN", lines, result, "Use it from now", adopt)
