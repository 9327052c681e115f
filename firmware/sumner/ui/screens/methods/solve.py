"""Works a method. Where two answers fit, it asks the navigator what would tell them apart."""

from sumner.nav import notation
from sumner.ui.kit import choose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", path: str, sights: "list[Sight]", options: "Data") -> "Screen":
    def work() -> "Data":  # the track is read each time: held, its modules would stay in the heap
        track = app.logbook.track(sights[0].time)
        result: Data = app.work("nav.methods." + path, sights, track, app.almanac, **options)
        return result

    result = work()
    found = result.get("lines", [result])[0]
    other = found.get("alternative")
    if not other:
        return result
    a, b = found["zn"], other["zn"]
    key, text = "bore", "Which way did %s bear?" % found["body"]
    if found.get("lower") != other.get("lower", found.get("lower")):
        key, text, table = "lower", "Which transit was it?", "Above the pole|Below the pole"
    elif (90 < a < 270) != (90 < b < 270):
        table = "North\t%s|South\t%s" % _bearings(a, b, 90 < a < 270)
    elif (a < 180) != (b < 180):
        table = "East\t%s|West\t%s" % _bearings(a, b, b < 180)
    else:
        return result
    # OK alone must not choose.
    at = yield from choose(app, "TWO ANSWERS FIT", table + "|Not sure", [text], 2)
    if at == 2:
        return result
    options[key] = table.lower().split("|")[at].split()[0] if key == "bore" else bool(at)
    return work()


def _bearings(a: float, b: float, swap: bool) -> tuple[str, str]:
    return notation.bearing(b if swap else a), notation.bearing(a if swap else b)
