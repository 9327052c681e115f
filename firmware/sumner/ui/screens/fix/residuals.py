"""Each sight's line as the fix found it, and the fix's worksheet."""

from sumner.ui.kit import attempt, choose, say, unchanged
from sumner.ui.naming import intercept
from sumner.ui.results import sheet
from sumner.ui.screens import suspect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Worksheet
    from sumner.nav.fix.hints import FixSight
    from sumner.ui.hints import Screen
    from sumner.ui.screens.fix.working import Working
    from sumner.ui.station import Station


def start(app: "Station", working: "Working") -> "Screen[bool]":
    """It ends when the fix has to be worked again."""
    entries, undo, origin = working.lines["sights"], working.request.undo, working.origin()
    title = "FROM THE %s\tx out" % origin.upper()
    labels = [_row(entry, entry["bearing"], entry["residual_arcmin"]) for entry in entries]
    lines, at = unchanged(app), 0
    while True:
        at = yield from choose(app, title, labels, lines, at, False)
        if at is None:
            return True
        if (yield from attempt(app, suspect.start, working.sights[at], entries[at], undo, origin)):
            return True


def worksheet(app: "Station", working: "Working") -> "Screen[None]":
    fix, when = working.fix, working.lines["time"]
    dr = working.centre()
    if fix:
        dr = (fix["dr"]["lat"], fix["dr"]["lon"]) if "dr" in fix else None
    lat, lon = dr or (None, None)
    figures: "Worksheet" = [("Date", when, "date"), ("UTC", when, "time")]
    lines = sheet(figures + [("DR lat", lat, "lat"), ("DR lon", lon, "lon")])
    lines.append("!Zn and intercept")
    lines += [_row(entry, entry["zn"], entry["intercept_nm"]) for entry in working.lines["sights"]]
    if fix:
        ellipse = fix["ellipse"]
        figures = [
            ("Latitude", fix["lat"], "lat"),
            ("Longitude", fix["lon"], "lon"),
            ("95% major", ellipse["major_nm"], "nm"),
            ("95% minor", ellipse["minor_nm"], "nm"),
            ("Major axis", ellipse["bearing"], "bearing"),
            ("Clock doubt", app.doubt(when), "s"),
            ("Common error", fix.get("bias_arcmin"), "arcmin"),
        ]
        lines += ["!Fix"] + sheet(figures)
    return say(app, "WORKSHEET", lines)


def _row(entry: "FixSight", bearing: "float | None", miles: "float | None") -> str:
    line = "" if bearing is None or miles is None else intercept(bearing, miles)
    return "%s%s\t%s" % ("" if entry["used"] else "x ", entry["body"], line)
