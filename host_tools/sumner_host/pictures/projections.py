"""From the sphere to millimetres on the page, and back. A mile is a minute of arc."""

from typing import Any

import numpy as np

from sumner.hints import Position
from sumner_host.pictures.page import Box

RADIUS_NM = 10_800 / np.pi

Points = tuple[Any, Any]  # two numbers, or two arrays of them


class Projection:
    """`centre` falls on `origin`, with north up and a mile there `mile_mm` long."""

    name = ""

    def __init__(self, centre: Position, mile_mm: float = 1, origin: Points = (0, 0)) -> None:
        self.centre, self.mile_mm, self.origin = centre, mile_mm, origin

    def forward(self, lat: Any, lon: Any) -> Points:
        east = np.radians((np.asarray(lon) - self.centre[1] + 180) % 360 - 180)
        x, y = self._forward(np.radians(lat), east, np.radians(self.centre[0]))
        radius = RADIUS_NM * self.mile_mm
        return self.origin[0] + radius * x, self.origin[1] + radius * y

    def inverse(self, x: Any, y: Any) -> Points:
        """The longitude runs on past ±180°, so that it has no step at the date line."""
        radius = RADIUS_NM * self.mile_mm
        x, y = (np.asarray(x) - self.origin[0]) / radius, (np.asarray(y) - self.origin[1]) / radius
        lat, east = self._inverse(x, y, np.radians(self.centre[0]))
        return np.degrees(lat), self.centre[1] + np.degrees(east)

    def path(self, places: list[Position]) -> Points:
        return self.forward(*np.transpose(places))

    def _forward(self, lat: Any, east: Any, middle: float) -> Points:
        raise NotImplementedError

    def _inverse(self, x: Any, y: Any, middle: float) -> Points:
        raise NotImplementedError


class Mercator(Projection):
    name = "Mercator"

    def path(self, places: list[Position]) -> Points:
        """Broken where it leaves one edge of the world for the other."""
        x, y = super().path(places)
        world = 21_600 * self.mile_mm * np.cos(np.radians(self.centre[0]))
        breaks = np.flatnonzero(np.abs(np.diff(x)) > 0.75 * world) + 1
        return np.insert(x, breaks, np.nan), np.insert(y, breaks, np.nan)

    def _forward(self, lat: Any, east: Any, middle: float) -> Points:
        parts = np.arcsinh(np.tan(np.clip(lat, -1.5707, 1.5707))) - np.arcsinh(np.tan(middle))
        return east * np.cos(middle), parts * np.cos(middle)

    def _inverse(self, x: Any, y: Any, middle: float) -> Points:
        parts = y / np.cos(middle) + np.arcsinh(np.tan(middle))
        return np.arctan(np.sinh(np.clip(parts, -30, 30))), x / np.cos(middle)


class Gnomonic(Projection):
    """Seen from the Earth's centre, so that great circles are straight."""

    name = "Gnomonic"
    eye = 0.0  # where it is seen from, in Earth radii beyond the centre

    def _forward(self, lat: Any, east: Any, middle: float) -> Points:
        toward = np.cos(lat) * np.cos(east)
        depth = np.sin(middle) * np.sin(lat) + np.cos(middle) * toward + self.eye
        size = (1 + self.eye) / np.where(depth > 0.02, depth, np.nan)
        north = np.cos(middle) * np.sin(lat) - np.sin(middle) * toward
        return size * np.cos(lat) * np.sin(east), size * north

    def _inverse(self, x: Any, y: Any, middle: float) -> Points:
        reach = np.maximum(np.hypot(x, y), 1e-12)
        arc = (1 + self.eye) * np.arctan(reach / (1 + self.eye))
        east, north, up = x / reach * np.sin(arc), y / reach * np.sin(arc), np.cos(arc)
        toward = up * np.cos(middle) - north * np.sin(middle)
        lat = np.arctan2(up * np.sin(middle) + north * np.cos(middle), np.hypot(east, toward))
        return lat, np.arctan2(east, toward)


class Stereographic(Gnomonic):
    """Seen from the antipode. It keeps angles true, as Mercator does, and holds at the poles."""

    name = "Stereographic"
    eye = 1.0


def fitted(projection: Projection, places: list[Position], box: Box) -> Projection:
    """The same projection, scaled and moved so that the places fill the box."""
    x, y = projection.path(places)
    (left, right), (bottom, top) = ((np.nanmin(axis), np.nanmax(axis)) for axis in (x, y))
    mile_mm = 0.8 * min(box.size[0] / max(right - left, 2), box.size[1] / max(top - bottom, 2))
    origin = np.subtract(box.middle, [mile_mm * (left + right) / 2, mile_mm * (bottom + top) / 2])
    return type(projection)(projection.centre, mile_mm, (origin[0], origin[1]))
