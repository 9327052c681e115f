"""What the operations on the handheld itself share."""

from sumner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.link.context import Context
    from sumner.logbook.book import Logbook
    from sumner.ui.app import App

JOURNAL_FORMAT = 1  # of the entries that are pulled and pushed: see docs/journal.md


def app_of(context: "Context") -> "App":
    if not context.device:
        raise InputError("that needs a handheld or the simulator")
    return context.device


def entries(logbook: "Logbook", kind: str) -> "Iterator[bytes]":
    """The journal's text of every sight, leg, DR, fix or note."""
    from sumner.logbook.timeline import since
    from sumner.logbook.upkeep import packed

    if kind == "sights":
        return (text for _, text in packed(logbook))
    return since(logbook.journal, letter(kind))


def letter(kind: str) -> str:
    """The letter by which the journal knows that kind of entry."""
    if kind not in ("sights", "legs", "drs", "fixes", "notes"):
        raise InputError("kind must be sights, legs, drs, fixes or notes")
    return kind[0]
