"""What can be asked of a fix. Each returns something true if it has to be worked again."""

from sumner.nav import notation
from sumner.ui.kit import choose, run
from sumner.ui.loader import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def adopt(app: "App", result: "Data", options: "Data") -> "Screen":
    found = result
    if "alternative" in result:
        both = result, result["alternative"]
        labels = [notation.position(each["lat"], each["lon"]) for each in both]
        found = both[(yield from choose(app, "WHICH POSITION?", labels, digits=False))]
    taken = yield from run(app, "reckoning:adopt", result["time"], found["lat"], found["lon"])
    return taken and "home"


def at(app: "App", result: "Data", options: "Data") -> "Screen":
    chosen = yield from choose(app, "FIX AT", "A time to key|Now|The latest sight")
    when = app.now() if chosen == 1 else None
    if chosen < 2 and not when:
        when = yield from load("ui.times:time")(app, "FIX AT", result["time"], ())
    options["at"] = when
    return True


def bias(app: "App", result: "Data", options: "Data") -> bool:
    options["solve_bias"] = not options.get("solve_bias")
    return True


def choice(app: "App", result: "Data", options: "Data") -> tuple[str]:
    options.clear()
    return ("sights:for_fix",)
