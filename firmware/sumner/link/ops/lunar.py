"""The watch's error and the position, from the lunar distances and altitudes in `rows`."""

from sumner.link.rows import read_request
from sumner.nav.lunars.lunar import find_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.lunars.hints import WatchError


def run(request: "Data", context: "Context") -> "WatchError":
    return find_time(*read_request(request, context))
