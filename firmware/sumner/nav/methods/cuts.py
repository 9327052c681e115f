"""The two points where a circle of position cuts a meridian or a parallel, and which to take."""

from sumner.errors import NoAnswer
from sumner.nav.sphere import corner, distance_bearing, position, vector, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Position
    from sumner.nav.methods.hints import Cut
    from sumner.nav.reduction import Circle

MERIDIAN = 0
PARALLEL = 1


def cuts(circle: "Circle", axis: int, value: float) -> "list[Cut]":
    """Where the circle cuts the MERIDIAN or PARALLEL (`axis`) of that longitude or latitude.

    A meridian is followed over the poles, so a cut may lie 180° from the longitude given.
    """
    if axis == PARALLEL:
        lat, dec, foot = value, circle.dec, -circle.gha
    else:
        # The globe is turned until the meridian is its equator, so that one formula serves both.
        out, side, up = vector(circle.dec, wrap(circle.gha + value))
        lat = 0
        dec, foot = position((out, up, side))
    # The cuts lie at equal angles each side of `foot`, the point that is nearest to the body.
    colatitude, polar_distance = (90 - lat) * 60, (90 - dec) * 60
    found = []
    for sign in (1, -1):
        ho = circle.ho
        for _ in range(3):  # Ho depends a little on the place, so the two are refined together.
            angle = wrap(foot + sign * corner(colatitude, polar_distance, (90 - ho) * 60))
            lat, lon = (value, angle) if axis == PARALLEL else (angle, value)
            if abs(lat) > 90:
                lat, lon = wrap(180 - lat), wrap(lon + 180)
            ho, hc, zn = circle.observe(lat, lon)
        if abs(ho - hc) < 0.001:  # Otherwise the circle does not reach so far.
            found.append((lat, lon, zn))
    return found


def cuts_this_side(circle: "Circle", lon: float) -> "list[Cut]":
    """The cuts on the meridian of `lon` itself, without any that lie beyond a pole."""
    return [(lat, lon, zn) for lat, side, zn in cuts(circle, MERIDIAN, lon) if side == lon]


def miles_to(found: "list[Cut]", where: "Position") -> list[float]:
    """How far each cut is from `where`."""
    return [distance_bearing(where, (lat, lon))[0] for lat, lon, _ in found]


def choose(found: "list[Cut]", miles: "list[float] | None", bore: "str | None") -> "list[Cut]":
    """The likelier cut, and after it the other if that cannot be ruled out.

    `miles` gives each cut's distance from the DR. If the navigator says which way the body
    `bore`, that overrules the DR.
    """
    ranked = sorted(
        (miles[i] if miles else 0.0, i)
        for i, (_, _, zn) in enumerate(found)
        if not bore or bears(zn, bore)
    )
    if not ranked:
        raise NoAnswer("at that altitude and time the body cannot have borne %s" % bore)
    (nearer, _), (farther, _) = ranked[0], ranked[-1]
    # A DR may be a degree or two out. One that is ten degrees from both cuts is no guide at all.
    if farther > 120 + 2 * nearer and nearer < 600:
        ranked.pop()
    return [found[i] for _, i in ranked]


def bears(zn: float, bore: str) -> bool:
    """Whether a bearing lies in the half of the horizon that is named."""
    return abs(wrap(zn - 90 * ["north", "east", "south", "west"].index(bore))) < 90
