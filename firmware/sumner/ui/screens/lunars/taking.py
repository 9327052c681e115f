"""Taking a lunar's altitudes and distances in turn."""

from sumner.errors import InputError
from sumner.ui.fields import ask
from sumner.ui.kinds import BODY, Choice
from sumner.ui.kit import attempt, choose
from sumner.ui.picking import take

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from sumner.nav.hints import SightDetails
    from sumner.nav.sight import Sight
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


class _Part:
    """One of the three things that are measured, with the sights of it so far."""

    def __init__(self, title: str, columns: "SightDetails", limbs: "Sequence[str]") -> None:
        self.title, self.columns, self.limbs = title, columns, limbs
        self.limb: "str | None" = None
        self.sights: "list[Sight]" = []


def start(app: "Station", body: "str | None" = None) -> "Screen[None]":
    """The usual order is both altitudes, a few distances, and both altitudes again."""
    if not app.now():
        raise InputError("set the clock first, key 9 at home. A guess at the time will do")
    body = body or (yield from ask(app, "MOON'S DISTANCE TO", BODY))
    if body == "Moon":
        raise InputError("choose the body that the Moon's distance is from")
    limbs = "lower", "upper"
    parts = (
        _Part("Moon's altitude", {"body": "Moon"}, limbs),
        _Part(body + " altitude", {"body": body}, limbs if body == "Sun" else ()),
        # The accuracy in the settings is an altitude's, and not a distance's.
        _Part("Distance", {"body": body, "kind": "lunar", "sigma": None}, ("near", "far")),
    )
    at = 0
    while True:
        labels = ["%s\t%d" % (part.title, len(part.sights)) for part in parts]
        at = yield from choose(app, "LUNAR", labels + ["Work it out"], (), at)
        if at == len(parts):
            if (yield from attempt(app, _work, [each for part in parts for each in part.sights])):
                return
        elif (yield from attempt(app, _take, parts[at])):
            at = min(at + 1, len(parts) - 1)
        else:
            parts[at].limb = None  # it may be why the navigator went back


def _take(app: "Station", part: _Part) -> "Screen[bool]":
    columns, lines = part.columns.copy(), [part.title]
    if part.limbs:
        of_sun = columns["body"] == "Sun" and "kind" not in columns
        title = "SUN'S LIMB" if of_sun else "MOON'S LIMB"
        limb = part.limb or (yield from ask(app, title, Choice(part.limbs)))
        columns["limb"] = part.limb = limb
        lines.append(limb + " limb")
    part.sights.append((yield from take(app, "LUNAR", lines, **columns)))
    return True


def _work(app: "Station", sights: "list[Sight]") -> "Screen[object]":
    from sumner.ui.screens.lunars.watch_error import lunar

    return lunar(app, sights)
