"""A Sumner line for each sight. Optional: `lat` and `other_lat`, `bore`, `clock_doubt`."""

from sumner.link import rows
from sumner.link.methods import work
from sumner.nav.methods.sumner_line import sumner_lines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context


def run(request: "Data", context: "Context") -> "Data":
    parallels = None
    if request.get("lat") is not None:
        parallels = [rows.number(request, key, -89.9, 89.9) for key in ("lat", "other_lat")]
    return work(
        lambda *args, **options: sumner_lines(*args, parallels=parallels, **options),
        "bore clock_doubt",
        request,
        context,
    )
