"""What a fix made of one sight, and the navigator's say in it."""

from sumner.nav import notation
from sumner.ui.kit import attempt, choose, unchanged
from sumner.ui.layout import sentence
from sumner.ui.naming import name, reading, short

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.fix.hints import FixSight
    from sumner.nav.hints import SightColumns
    from sumner.nav.sight import Sight
    from sumner.ui.hints import Screen
    from sumner.ui.station import Station


def is_doubtful(sight: "Sight", entry: "FixSight") -> bool:
    """Whether the fix left the sight out unasked, or has a mend for it."""
    return bool(entry["suggestions"]) or not (entry["used"] or sight.use is False)


def start(
    app: "Station", sight: "Sight", entry: "FixSight", undo: "list[Sight]", origin: str = "fix"
) -> "Screen[bool]":
    """Returns whether the fix must be worked again. The residual is from the `origin`.

    After a change, `undo` holds the sight as it was.
    """
    used, mends, residual = entry["used"], entry["suggestions"], entry["residual_arcmin"]
    title = "LEFT OUT" if not used else "SUSPECT" if mends else "IN THE FIX"
    lines = [name(sight) + "\t" + reading(sight)]
    if used and mends:
        lines.append("The sights disagree. This one may be why.")
    elif residual is not None:
        lines.append("%s nm off the %s" % (short(abs(residual)), origin))
    changes: "list[tuple[str, SightColumns]]" = []
    for mend in mends:
        # After its own digit in the list, "1° less" would read as 21°.
        lead = "Mend: " if mend["text"][0].isdigit() else ""
        changes.append((lead + sentence(mend["text"]), mend["changes"]))
    changes.append(("Exclude it" if used else "Use it anyway", {"use": not used}))
    labels = ["Keep it in" if used else "Leave it out"]
    labels += [label for label, _ in changes] + ["Worksheet, edit"]
    title += "\t" + notation.clock(sight.time)
    at = yield from choose(app, title, labels, unchanged(app, lines))
    if at == 0:
        return False
    if at == len(labels) - 1:
        undo.clear()  # undoing an earlier mend would undo the editing too
        yield from attempt(app, _open, sight.id)
    elif at:
        _, columns = changes[at - 1]
        app.logbook.replace(sight.changed(use=None).changed(**columns))
        undo[:] = [sight]
    return True


def _open(app: "Station", id: int) -> "Screen[bool]":
    from sumner.ui.screens.sight import start

    return start(app, id)
