"""What the fix made of each sight, and the navigator's say in it."""

import json

from sumner.nav import notation
from sumner.ui.kit import attempt, choose, say, unchanged
from sumner.ui.naming import intercept, name, reading
from sumner.ui.results import sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data, Worksheet
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App", result: "Data", options: "Data", index: int) -> "Screen":
    """One sight, with its mends a key away. Returns False if the fix still stands."""
    id, _, used, _, _, _, residual = json.loads(result["sights"][index])
    sight, mends = app.logbook.sight(id), result["mends"].get(index, [])
    title = "LEFT OUT" if not used else "SUSPECT" if mends else "IN THE FIX"
    lines = [name(sight) + "\t" + reading(sight)]
    if used and mends:
        lines.append("The sights disagree. This one may be why.")
    elif residual is not None:
        miles = notation.number(abs(residual), int(abs(residual) < 99.95))
        lines.append("%s nm off the %s" % (miles, "DR" if "cause" in result else "fix"))
    labels = ["Keep it in" if used else "Leave it out"]
    # After its own digit, "1° less" would read as 21°.
    labels += ["Mend: " * text[0].isdigit() + text[0].upper() + text[1:] for text, _ in mends]
    labels += ["Exclude it" if used else "Use it anyway", "Worksheet, edit"]
    title += "\t" + notation.clock(sight.time)
    at = yield from choose(app, title, labels, unchanged(app, lines))
    if not at:
        return at is None
    if at > len(mends) + 1:
        options.pop("old", None)  # undoing a mend would undo the editing too
        return "sight", id
    changes = mends[at - 1][1] if at <= len(mends) else {"use": not used}
    app.logbook.replace(sight.changed(use=None).changed(**changes))
    options["old"] = sight
    return True


def undo(app: "App", result: "Data", options: "Data") -> bool:
    app.logbook.replace(options["old"])
    del options["old"]
    return True


def residuals(app: "App", result: "Data", options: "Data") -> "Screen":
    title = "FROM THE DR" if "cause" in result else "FROM THE FIX"
    labels, lines, at = _rows(result, 5), unchanged(app), 0
    while True:
        at = yield from choose(app, title + "\tx out", labels, lines, at, False)
        then = at is None or (yield from attempt(app, start, result, options, at))
        if then:
            return then


def worksheet(app: "App", result: "Data", options: "Data") -> "Screen":
    ellipse = result.get("ellipse")
    dr = result.get("dr", {}) if ellipse else result
    lines: Worksheet = [("Date", result["time"], "date"), ("UTC", result["time"], "time")]
    lines += [("DR lat", dr.get("lat"), "lat"), ("DR lon", dr.get("lon"), "lon")]
    rows = sheet(lines) + ["!Zn and intercept"] + _rows(result, 3)
    if ellipse:
        lines = [
            ("Latitude", result["lat"], "lat"),
            ("Longitude", result["lon"], "lon"),
            ("95% major", ellipse["major_nm"], "nm"),
            ("95% minor", ellipse["minor_nm"], "nm"),
            ("Major axis", ellipse["bearing"], "bearing"),
            ("Clock doubt", app.doubt(result["time"]), "s"),
            ("Common error", result.get("bias_arcmin"), "arcmin"),
        ]
        rows += ["!Fix"] + sheet(lines)
    return say(app, "WORKSHEET", rows)


def _rows(result: "Data", column: int) -> list[str]:
    """Each sight with the bearing in that column, and the miles in the next."""
    rows = []
    for text in result["sights"]:
        row = json.loads(text)
        text = "" if row[column] is None else intercept(row[column], row[column + 1])
        rows.append("%s%s\t%s" % ("x " * (not row[2]), row[1], text))
    return rows
