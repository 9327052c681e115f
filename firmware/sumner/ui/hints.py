"""Names for the screens' annotations. Import them under TYPE_CHECKING: no board has this file."""

from collections.abc import Callable, Generator, Sequence
from typing import Any, Protocol, TypeVar

from typing_extensions import TypeVarTuple

from sumner.hints import Instant
from sumner.ui.board import Board

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")
Value = TypeVar("Value", contravariant=True)

# A screen yields frames, is sent keys, and ends with a result of type T.
Screen = Generator[Any, Any, T]

# The text above a list. A function is called every second, and ends the list by returning None.
Lines = str | Sequence[str] | Callable[[], str | Sequence[str] | None]


class Kind(Protocol[Value]):
    """A kind of value that can be keyed. They are in `sumner.ui.kinds`."""

    def spell(self, value: Value) -> str: ...


class Grid(Protocol):
    """What laying out a page needs to know of the app."""

    board: Board
    columns: int
    rows: int
    practice: Instant | None
