"""The index correction from `pairs` of the Sun's limbs, each with `on` and `off`, at `time`."""

from sumner.errors import InputError
from sumner.link import rows
from sumner.nav.index_error import index_correction

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.hints import IndexCorrection


def run(request: "Data", context: "Context") -> "IndexCorrection":
    given = request.get("pairs")
    if not isinstance(given, list) or not all(isinstance(pair, dict) for pair in given):
        raise InputError("the request needs pairs of readings")
    pairs = [(rows.number(pair, "on", 0, 90), rows.number(pair, "off", 0, 90)) for pair in given]
    when = rows.instant(request, "time", None)
    return index_correction(pairs, when, rows.almanac_for(request, context))
