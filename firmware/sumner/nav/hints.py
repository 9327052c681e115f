"""The fields of a sight and of its reduction. For annotations only: not installed on a board."""

from typing import TypedDict

from sumner.hints import Instant


class SightColumns(TypedDict, total=False):
    """Some of the attributes of a `Sight`, which describes them."""

    time: Instant
    kind: str
    body: str
    limb: str | None
    hs: float | None
    ho: float | None
    ic: float
    eye: float | None
    horizon: str
    shore: float
    temp: float
    pressure: float
    sigma: float | None
    value: float | None
    mark_lat: float | None
    mark_lon: float | None
    use: bool | None
    line: int
    id: int
