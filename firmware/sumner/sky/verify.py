"""Checks every record of the almanac's tables."""

from struct import unpack_from

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from sumner.sky.almanac import Almanac


def verify(almanac: "Almanac") -> "Iterator[float]":
    """Yields the fraction done, some hundred times, and raises DeviceError at the first damage."""
    almanac.forget()
    tables = almanac.tables()
    total = unpack_from("<I", tables.header, 20)[0]
    # The catalogue, then each track: where its records start, and their size.
    runs = [(420, 40)] + [unpack_from("<IH", tables.header, 32 + 54 * i) for i in range(7)]
    ends = [run[0] for run in runs[1:]] + [total]
    count = 0
    for (first, size), end in zip(runs, ends):
        for start in range(first, end, size):
            almanac.tables().read(start, size)
            count += 1
            if not count % 64:
                yield start / total
    yield 1.0
