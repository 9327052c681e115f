"""The watch's error, from the altitudes in `rows` at a DR that is taken as exact."""

from sumner.link.rows import read_request
from sumner.nav.lunars.time_sight import find_watch_error

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.lunars.hints import WatchError


def run(request: "Data", context: "Context") -> "WatchError":
    return find_watch_error(*read_request(request, context))
