"""One row is a meridian altitude (`bore`, `lower`, `highest`); more are a series (`bore`)."""

from sumner.errors import InputError
from sumner.link.methods import count, work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context


def run(request: "Data", context: "Context") -> "Data":
    if request.get("bore") in ("east", "west"):
        raise InputError("at transit a body bears north or south")
    if count(request) < 2:
        from sumner.nav.methods.meridian import meridian_latitude

        return work(meridian_latitude, "bore lower highest", request, context)
    from sumner.nav.methods.noon_series import series_fix

    return work(series_fix, "bore clock_doubt", request, context)
