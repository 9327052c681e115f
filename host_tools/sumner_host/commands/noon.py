"""How `sumner noon` prints a series. The command is declared in `sumner.methods`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from sumner.methods import Noon
from sumner_host import methods, report

if TYPE_CHECKING:
    from sumner.nav.methods.hints import Coordinate, NoonSeries


def readable(result: "Coordinate | NoonSeries") -> Iterator[str]:
    if "curve" in result:
        return _series(cast("NoonSeries", result))
    return methods.answer(result, Noon.finds)


def _series(result: "NoonSeries") -> Iterator[str]:
    used = sum(sight["used"] for sight in result["sights"])
    count = f"{used} of {len(result['sights'])} sights"
    yield f"Fix at the transit of {result['body']}, {report.utc(result['time'])}, from {count}"
    yield from report.fix(result)
    yield from methods.working(result["worksheet"])
