"""The settings, after making any `changes`."""

from sumner.link.handheld import app_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Settings


def run(request: "Data", context: "Context") -> "Settings":
    logbook = app_of(context).logbook
    logbook.change(**request.get("changes", {}))
    return {"settings": logbook.settings}
