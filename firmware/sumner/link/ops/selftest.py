"""Runs the self-test."""

from sumner.link.handheld import app_of
from sumner.logbook.selftest import checks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    app = app_of(context)
    found = checks(app.logbook, app.almanac, app.watch)
    return {"checks": ({"name": c[0], "passed": c[1], "detail": c[2]} for c in found)}
