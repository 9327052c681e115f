"""How a method's answer is shown, and offered as the DR."""

from sumner.nav import notation
from sumner.ui.kit import run
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", title: str, result: "Data", key: str) -> "Screen":
    """A latitude or a longitude, as `key` says. Returns True once it is taken into the DR."""
    result.pop("sights", None)
    result.pop("pairs", None)
    lines = ["#" + notation.show(result[key], key)]
    if "alternative" in result:
        lines += ["!or, as likely:", "#" + notation.show(result["alternative"][key], key)]
    lines.append(within(result))
    if result.get("dr_effect", 0) > 0.05:
        lines.append(
            "if %s within %d nm" % ("lon" if key == "lat" else "lat", result["dr_doubt_nm"])
        )
    lines.append("at %s UTC" % notation.clock(result["time"]))
    if "zn" in result:
        lines.append(result["body"] + "\tZn " + notation.bearing(result["zn"], 1))
    return report(app, title, lines, result, offer(result), lambda app, at: adopt(app, result))


def within(result: "Data") -> str:
    return "95%% within %s nm" % notation.number(result["uncertainty_nm"])


def axes(result: "Data") -> str:
    ellipse = result["ellipse"]
    return "95%%: %.1f x %.1f nm" % (ellipse["major_nm"], ellipse["minor_nm"])


def offer(result: "Data") -> list[str]:
    """Only one whole position can become the DR."""
    return [] if "alternative" in result or result["lon"] is None else ["Use as DR"]


def adopt(app: "App", result: "Data") -> "Screen":
    return run(app, "reckoning:adopt", result["time"], result["lat"], result["lon"])
