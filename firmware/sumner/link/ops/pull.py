"""Every entry of a `kind`, as the journal's own text, which no narrow float has touched."""

from sumner.errors import DeviceError
from sumner.link.handheld import app_of, entries

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    logbook = app_of(context).logbook
    if logbook.journal.locked:
        raise DeviceError(logbook.problems[0])
    texts = entries(logbook, request.get("kind", ""))
    return {"journal": 1, "rows": (text.decode() for text in texts)}
