"""Choosing a body for a lunar, and taking its altitudes and distances in turn."""

from sumner.errors import InputError
from sumner.nav import notation
from sumner.ui.fields import ask
from sumner.ui.kit import attempt, choose, run, say
from sumner.ui.picking import take
from sumner.ui.results import cautions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def tonight(app: "App") -> "Screen":
    when = app.now() or (yield from ask(app, "ROUGH TIME", "time"))
    where = app.dr(when) or (yield from ask(app, "ROUGH POSITION", "position"))
    result = app.work("nav.lunars.bodies:suitable_bodies", when, where, app.almanac)
    bodies = result["bodies"]
    if not bodies:
        return (yield from say(app, "LUNAR BODIES", cautions(result)))
    labels = [
        "%s\t%s\n%s\t%s'/h\n%s-%s UTC"
        % (
            each["body"],
            each["limb"],
            notation.angle(each["distance"]),
            notation.number(each["rate_arcmin_h"], 0, "+"),
            notation.clock(each["time"])[:5],
            notation.clock(each["until"])[:5],
        )
        for each in bodies
    ]
    at = 0
    while True:
        at = yield from choose(app, "LUNAR BODIES", labels, (), at)
        yield from attempt(app, start, bodies[at]["body"])


def start(app: "App", body: "str | None" = None) -> "Screen":
    """The usual order is both altitudes, a few distances, and both altitudes again."""
    if not app.now():
        raise InputError("set the clock first, key 9 at home. A guess at the time will do")
    body = body or (yield from ask(app, "MOON'S DISTANCE TO", "body"))
    if body == "Moon":
        raise InputError("choose the body that the Moon's distance is from")
    titles = ["Moon's altitude", body + " altitude", "Distance"]
    limbs: "list[str | None]" = [None] * 3
    taken: "list[list[Sight]]" = [[], [], []]
    at = 0
    while True:
        labels = ["%s\t%d" % (titles[i], len(taken[i])) for i in range(3)] + ["Work it out"]
        at = yield from choose(app, "LUNAR", labels, (), at)
        if at == 3:
            if (yield from run(app, "lunars.working:lunar", taken[0] + taken[1] + taken[2])):
                return
            continue
        columns: "Data" = {"body": body if at else "Moon"}
        if at == 2 or columns["body"] in ("Sun", "Moon"):
            kind = "near,far" if at == 2 else "lower,upper"
            title = "SUN'S LIMB" if at == 1 else "MOON'S LIMB"
            limb = limbs[at] = limbs[at] or (yield from attempt(app, ask, title, kind))
            if not limb:
                continue
            columns["limb"] = limb
        if at == 2:  # the stated accuracy is an altitude's
            columns.update(kind="lunar", sigma=None)
        sight = yield from attempt(app, _take, titles[at], columns)
        if sight:
            taken[at].append(sight)
            at = min(at + 1, 2)
        else:
            limbs[at] = None


def _take(app: "App", title: str, columns: "Data") -> "Screen":
    lines = [title] + ([columns["limb"] + " limb"] if "limb" in columns else [])
    return take(app, "LUNAR", lines, **columns)
