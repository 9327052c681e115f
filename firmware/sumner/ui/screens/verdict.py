"""What the fix made of each sight, and the navigator's say in it."""

from sumner.nav import notation
from sumner.ui.kit import attempt, choose, run, say, unchanged
from sumner.ui.picking import intercept, name, reading
from sumner.ui.results import sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Worksheet
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", result: "Data", options: "Data", index: int) -> "Screen":
    """One sight, with its mends a key away. Returns whether the fix must be worked again."""
    entry, id = result["sights"][index], result["ids"][index]
    sight, used, mends = app.logbook.sight(id), entry["used"], entry["suggestions"]
    title = "LEFT OUT" if not used else "SUSPECT" if mends else "IN THE FIX"
    lines = [name(sight) + "\t" + reading(sight)]
    if entry["residual_arcmin"] is not None:
        miles = notation.number(abs(entry["residual_arcmin"]))
        lines.append("is %s nm off the %s" % (miles, "DR" if "cause" in result else "fix"))
    labels = ["Keep it in" if used else "Leave it out"]
    labels += [mend["text"][:1].upper() + mend["text"][1:] for mend in mends]
    labels += ["Exclude it" if used else "Use it anyway", "Edit, worksheet"]
    changes = [mend["changes"] for mend in mends] + [{"use": not used}]
    fresh = unchanged(app, lines)
    while True:
        at = yield from choose(app, title + "\t" + notation.clock(sight.time), labels, fresh)
        if not at:
            return at is None
        if at <= len(changes):
            app.logbook.replace(sight.changed(use=None).changed(**changes[at - 1]))
            options["old"] = sight
            return True
        yield from run(app, "sight", id)


def undo(app: "App", result: "Data", options: "Data") -> bool:
    app.logbook.replace(options["old"])
    del options["old"]
    return True


def residuals(app: "App", result: "Data", options: "Data") -> "Screen":
    labels = [_row(entry, "bearing", "residual_arcmin") for entry in result["sights"]]
    title, at, fresh = "FROM THE DR" if "cause" in result else "FROM THE FIX", 0, unchanged(app)
    while True:
        at = yield from choose(app, title + "\tx out", labels, fresh, at, False)
        if at is None or (yield from attempt(app, start, result, options, at)):
            return True


def worksheet(app: "App", result: "Data", options: "Data") -> "Screen":
    dr, ellipse = result.get("dr", result), result.get("ellipse")
    known = "dr" in result or not ellipse
    head: Worksheet = [("Date", result["time"], "date"), ("UTC", result["time"], "time")]
    head += [("DR lat", dr["lat"], "lat"), ("DR lon", dr["lon"], "lon")] * known
    lines = sheet(head) + ["!Zn and intercept"]
    lines += [_row(entry, "zn", "intercept_nm") for entry in result["sights"]]
    if ellipse:
        foot: Worksheet = [
            ("Latitude", result["lat"], "lat"),
            ("Longitude", result["lon"], "lon"),
            ("95% major", ellipse["major_nm"], "nm"),
            ("95% minor", ellipse["minor_nm"], "nm"),
            ("Major axis", ellipse["bearing"], "bearing"),
            ("Clock doubt", app.doubt(result["time"]), "s"),
        ]
        foot += [("Common err", result.get("bias_arcmin"), "arcmin")] * ("bias_arcmin" in result)
        lines += ["!Fix"] + sheet(foot)
    return say(app, "WORKSHEET", lines)


def lines_of(app: "App", result: "Data") -> list[str]:
    """The lines of position, where they give no fix. With no DR, each is its whole circle."""
    entries = [entry for entry in result["sights"] if entry["used"]][-8:]
    if "lat" in result:
        lines = ["Line from the DR:"] + [
            _row(entry, "bearing", "residual_arcmin") for entry in entries
        ]
        return lines + [notation.position(result["lat"], result["lon"])]
    lines = ["With no DR, a circle:"]
    for entry in entries:
        if "gha" in entry:
            circle = [("GHA", entry["gha"], "circle"), ("Dec", entry["dec"], "lat")]
            lines += sheet([(entry["body"] + " Ho", entry["ho"], "angle")] + circle)
    return lines


def _row(entry: "Data", bearing: str, miles: str) -> str:
    text = "" if entry[miles] is None else intercept(entry[bearing], entry[miles])
    return "%s%s\t%s" % ("x " * (not entry["used"]), entry["body"], text)
