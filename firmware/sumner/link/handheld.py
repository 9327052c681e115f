"""What the operations on the handheld itself share."""

from sumner.errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from sumner.link.operations import Context
    from sumner.logbook.book import Logbook


def app_of(context: "Context") -> "Any":
    if not context.device:
        raise InputError("that needs a handheld or the simulator")
    return context.device


def entries(logbook: "Logbook", kind: str) -> "Iterator[bytes]":
    """All the packed sights, legs, DRs, fixes or notes."""
    from sumner.logbook.timeline import since
    from sumner.logbook.upkeep import packed

    if kind == "sights":
        return (text for _, text in packed(logbook))
    return since(logbook.journal, letter(kind))


def letter(kind: str) -> str:
    if kind not in ("sights", "legs", "drs", "fixes", "notes"):
        raise InputError("kind must be sights, legs, drs, fixes or notes")
    return kind[0]
