"""Compass corrections as a navigator writes them."""

from sumner.nav.notation import number


def east_west(angle: "float | None") -> str:
    """12.8°E."""
    return "unknown" if angle is None else number(abs(angle)) + "°" + "EW"[angle <= -0.05]
