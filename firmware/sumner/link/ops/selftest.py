"""Runs the self-test."""

from sumner.link.handheld import app_of
from sumner.logbook.selftest import checks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import SelfTest


def run(request: "Data", context: "Context") -> "SelfTest":
    app = app_of(context)
    found = checks(app.logbook, app.almanac, app.watch)
    return {"checks": ({"name": name, "passed": ok, "detail": text} for name, ok, text in found)}
