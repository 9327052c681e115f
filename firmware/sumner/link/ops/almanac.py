"""The almanac at `time`. Optional: `bodies`, a list of names."""

from sumner.errors import InputError
from sumner.link import rows
from sumner.sky.page import read_page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.sky.hints import AlmanacPage


def run(request: "Data", context: "Context") -> "AlmanacPage":
    bodies = request.get("bodies")
    if bodies is not None and not (
        isinstance(bodies, list) and all(isinstance(body, str) for body in bodies)
    ):
        raise InputError("bodies must be a list of names")
    return read_page(rows.almanac_for(request, context), rows.instant(request, "time"), bodies)
