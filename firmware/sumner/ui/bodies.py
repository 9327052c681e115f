"""Choosing a body, and its limb."""

from sumner.ui.kit import Back, choose
from sumner.ui.layout import page
from sumner.ui.loader import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.sight import Sight
    from sumner.ui.app import App
    from sumner.ui.kit import Screen

# Stars by their first letters, at most ten to a group, so that two digits reach any of them.
_GROUPS = "Ac-Alk|Aln-Ar|At-D|E-K|M-P|R|S-Z"


def pick_body(app: "App", title: str, body: "str | None" = None) -> "Screen":
    """A body's name. The given one comes first, then those of the star plan."""
    first = ([body] if body else []) + [name for name in app.plan if name != body]
    if app.board.keys.letters:
        names = first + [name for name in _names() if name not in first]
        return (yield from _typed(app, title, names))
    groups = _GROUPS.split("|")
    labels = first + ["Sun", "Moon", "Planets"] + ["Stars " + group for group in groups]
    cursor = 0
    while True:
        cursor = yield from choose(app, title, labels, (), cursor)
        at = cursor - len(first) - 3
        if at < -1:
            return labels[cursor]
        found = _names()[2:6]
        if at >= 0:
            ends = groups[at].upper().split("-")
            found = [name for name in _names()[6:] if ends[0] <= _letters(name) < ends[-1] + "~"]
        try:
            return found[(yield from choose(app, title, found))]
        except Back:
            pass


def with_body(app: "App", title: str, sight: "Sight") -> "Screen":
    """The sight with a body and its limb chosen."""
    while True:
        body = yield from pick_body(app, title, sight.body)
        try:
            return (yield from with_limb(app, sight, body))
        except Back:
            pass


def with_limb(app: "App", sight: "Sight", body: str) -> "Screen":
    """The sight as one of `body`, asking for the limb where there is one."""
    if sight.kind == "lunar":
        labels = ["near", "far"]
    elif body in ("Sun", "Moon") and sight.ho is None:
        labels = ["lower", "upper", "centre"]
    else:
        return sight.changed(body=body, limb=None)
    limb = sight.limb or "centre" * (sight.horizon == "bubble")
    cursor = labels.index(limb) if limb in labels else 0
    cursor = yield from choose(app, "WHICH LIMB?", labels, (), cursor)
    return sight.changed(body=body, limb=labels[cursor])


def _typed(app: "App", title: str, names: list[str]) -> "Screen":
    typed, cursor = "", 0
    while True:
        found = [name for name in names if _letters(name).startswith(typed)]
        cursor %= len(found)
        top = max(0, cursor - app.rows + 3)
        lines = [("!>" if i == cursor else " ") + name for i, name in enumerate(found)]
        lines = lines[top : top + app.rows - 2]
        app.labels, app.cursor = found, cursor
        key = yield page(app, title, ["Type the name: " + typed[-10:] + "_"] + lines)
        if key == "OK":
            return found[cursor]
        if key in ("UP", "DOWN"):
            cursor += 1 if key == "DOWN" else -1
        elif key == "BACK":
            if not typed:
                raise Back
            typed, cursor = typed[:-1], 0
        elif key and len(key) == 1 and any(_letters(n).startswith(typed + key) for n in found):
            typed, cursor = typed + key, 0


def _names() -> list[str]:
    return list(load("sky.names:SOLAR")) + sorted(load("sky.names:stars")(), key=_letters)


def _letters(name: str) -> str:
    return name.upper().replace(" ", "").replace("'", "")
