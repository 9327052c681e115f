"""Where `legs`, each [course, miles], lead `from` a position."""

from sumner import const
from sumner.errors import InputError
from sumner.link import rows
from sumner.nav.sailings.traverse import traverse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.nav.sailings.hints import Traverse

_MOST_LEGS = const(60)


def run(request: "Data", context: "Context") -> "Traverse":
    given = request.get("legs")
    if not isinstance(given, list) or not 0 < len(given) <= _MOST_LEGS:
        raise InputError("a traverse needs from 1 to %d legs" % _MOST_LEGS)
    legs = []
    for leg in given:
        if not isinstance(leg, list) or len(leg) != 2:
            raise InputError("a leg is a course and a distance")
        leg = {"course": leg[0], "distance": leg[1]}
        course = rows.number(leg, "course", 0, 360)
        legs.append((course, rows.number(leg, "distance", 0, rows.ROUND_THE_WORLD_NM)))
    return traverse(rows.where(request, "from"), legs)
