"""A sight in a few words."""

from sumner.nav import notation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.nav.sight import Sight


def name(sight: "Sight") -> str:
    """Such as Kochab, Sun LL, Regulus lunar or (mark)."""
    if sight.kind != "altitude":
        return (sight.body + " " + sight.kind).strip()
    limb = {"lower": " LL", "upper": " UL"}.get(sight.limb or "", "")
    return sight.body + limb if sight.body else "(mark)"


def reading(sight: "Sight") -> str:
    if sight.value is not None:
        unit = {"range": "nm", "latitude": "lat", "longitude": "lon"}.get(sight.kind, "bearing")
        return notation.show(sight.value, unit)
    angle = sight.ho if sight.hs is None else sight.hs
    return "" if angle is None else notation.angle(angle)


def intercept(zn: float, miles: float) -> str:
    """338° 2.6A: toward or away, in nine columns."""
    size = notation.number(abs(miles), int(abs(miles) < 9.95))
    return "%s %3s%s" % (notation.bearing(zn), size, "TA"[miles < 0])


def finished(sight: "Sight") -> bool:
    return sight.value is not None or bool(sight.body and reading(sight))
