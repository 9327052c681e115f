"""Where `legs`, each [course, miles], lead `from` a position."""

from sumner.errors import InputError
from sumner.link import rows
from sumner.nav.sailings.traverse import traverse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    given = request.get("legs")
    if not isinstance(given, list) or not 0 < len(given) <= 60:
        raise InputError("a traverse needs from 1 to 60 legs")
    legs = []
    for leg in given:
        if not isinstance(leg, list) or len(leg) != 2:
            raise InputError("a leg is a course and a distance")
        leg = {"course": leg[0], "distance": leg[1]}
        legs.append((rows.number(leg, "course", 0, 360), rows.number(leg, "distance", 0, 21600)))
    return traverse(rows.where(request, "from"), legs)
