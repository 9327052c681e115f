"""Every entry of a `kind`. They go as the journal's own text, so that no figure is rounded."""

from sumner.errors import DeviceError
from sumner.link.handheld import JOURNAL_FORMAT, app_of, entries

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Pulled


def run(request: "Data", context: "Context") -> "Pulled":
    logbook = app_of(context).logbook
    if logbook.journal.locked:
        raise DeviceError(logbook.problems[0])
    texts = entries(logbook, request.get("kind", ""))
    return {"journal": JOURNAL_FORMAT, "rows": (text.decode() for text in texts)}
