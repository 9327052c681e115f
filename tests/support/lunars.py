"""Lunar distances from Skyfield, with each disc's edge refracted point by point."""

import numpy as np

from support import truth


def _edge(body, when, lat, lon):
    altitude, azimuth, sd = truth.topocentric(body, when, lat, lon)
    h, z = np.radians([altitude, azimuth])
    centre = np.array([np.cos(h) * np.cos(z), np.cos(h) * np.sin(z), np.sin(h)])
    side = np.array([-np.sin(z), np.cos(z), 0])
    turn = np.linspace(0, 2 * np.pi, 360 if body in ("Sun", "Moon") else 1)[:, None]
    radius = np.radians(sd / 60) * (body in ("Sun", "Moon"))
    ring = side * np.cos(turn) + np.cross(centre, side) * np.sin(turn)
    x, y, up = (centre * np.cos(radius) + ring * np.sin(radius)).T
    h = np.degrees(np.arcsin(up))
    lifts = [truth.refracted(altitude + step) - altitude - step for step in (-0.3, 0, 0.3)]
    h = np.radians(h + np.polyval(np.polyfit((-0.3, 0, 0.3), lifts, 2), h - altitude))
    z = np.arctan2(y, x)
    return np.array([np.cos(h) * np.cos(z), np.cos(h) * np.sin(z), np.sin(h)]).T


def distance(body, when, lat, lon, limb):
    """Degrees from the Moon's near or far limb to a star, or to the Sun's near limb."""
    nearest = (_edge("Moon", when, lat, lon) @ _edge(body, when, lat, lon).T).max(axis=1)
    return float(np.degrees(np.arccos(nearest.max() if limb == "near" else nearest.min())))


def lunar(voyage, body, seconds, limb="near", error=0.0):
    hs = distance(body, voyage.time(seconds), *voyage.at(seconds), limb) + (error - 1.5) / 60
    row = {"time": voyage.time(seconds), "kind": "lunar", "body": body, "limb": limb}
    return row | {"hs": hs, "ic": 1.5}
