"""The watch's error, from the altitudes in `rows` at a DR that is taken as exact."""

from sumner.link.rows import read_request
from sumner.nav.lunars.time_sight import find_watch_error

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    return find_watch_error(*read_request(request, context))
