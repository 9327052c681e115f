"""From the instrument's reading to the apparent altitude, and refraction (Umland ch. 2)."""

from math import atan, degrees, radians, sqrt, tan

from sumner import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Worksheet
    from sumner.nav.sight import Sight

_DIP = const(1.76)  # arcminutes, times the root of the height of eye in metres (Nautical Almanac)
_HORIZON_NM = const(2.11)  # the distance to the sea horizon, times the same root (Bowditch)
_METRES_PER_NM = const(1852)
_EARTH_DIAMETER_NM = const(8268)  # enlarged to allow for refraction (Bowditch's dip short)
# The air that the formulas are made for.
_STANDARD_TEMP = const(10.0)
_STANDARD_PRESSURE = const(1010.0)


def dip(eye: float, shore: float = 0.0) -> float:
    """The dip in arcminutes. `shore` is the miles to a waterline that hides the horizon."""
    root = sqrt(eye)
    if 0 < shore < _HORIZON_NM * root:
        return degrees(atan(eye / (_METRES_PER_NM * shore) + shore / _EARTH_DIAMETER_NM)) * 60
    return _DIP * root


def refraction(
    ha: float, temp: float = _STANDARD_TEMP, pressure: float = _STANDARD_PRESSURE
) -> float:
    """Arcminutes, to be taken from the apparent altitude `ha`."""
    if ha >= 15:  # Smart's formula
        x = tan(radians(90 - ha))
        standard = x * (0.97127 - 0.00137 * x * x)
    else:  # Umland's formula for low altitudes, which goes wrong below -2°
        x = max(ha, -2)
        standard = (34.133 + x * (4.197 + 0.00428 * x)) / (1 + x * (0.505 + 0.0845 * x))
    # Refraction follows the density of the air, so the temperatures are taken in kelvin.
    return standard * pressure / _STANDARD_PRESSURE * (273 + _STANDARD_TEMP) / (273 + temp)


def apparent_altitude(sight: "Sight", sheet: "Worksheet | None" = None) -> float:
    """Ha. The index correction comes first, as it belongs to the arc and not to the altitude."""
    horizon, hs = sight.horizon, sight.hs
    if hs is None:
        raise sight.fault("the sight has no altitude")
    lines: Worksheet = [("Hs", hs, "angle"), ("IC", sight.ic, "arcmin")]
    ha = hs + sight.ic / 60
    if horizon == "sea" or horizon == "back":
        if sight.eye is None or sight.eye < 0:
            raise sight.fault("a sea horizon needs the height of eye")
        minutes = dip(sight.eye, sight.shore)
        lines.append(("Dip short" if minutes > dip(sight.eye) else "Dip", -minutes, "arcmin"))
        ha -= minutes / 60
        if horizon == "back":
            lines.append(("180° less", ha, "angle"))
            ha = 180 - ha
    elif horizon == "artificial":
        lines.append(("Half of", ha, "angle"))
        ha /= 2
    elif horizon == "theodolite":
        lines.append(("90° less", ha, "angle"))
        ha = 90 - ha
    elif horizon != "bubble":
        raise sight.fault("there is no horizon called %s" % horizon)
    if sheet is not None:
        sheet.extend(lines)
        sheet.append(("Ha", ha, "angle"))
    return ha


def check(sight: "Sight") -> None:
    """Refuses an altitude sight that cannot be reduced."""
    if not sight.body:
        raise sight.fault("the sight names no body")
    if sight.ho is not None:
        if not -5 <= sight.ho <= 90:
            raise sight.fault("ho must lie between -5° and 90°")
        return
    # A limb can be brought down from just beyond the zenith.
    if not -3 <= apparent_altitude(sight) <= 90.5:
        raise sight.fault("hs is no possible altitude with the %s horizon" % sight.horizon)
    limb = sight.limb
    if limb is None:
        if sight.body in ("Sun", "Moon") and sight.horizon != "bubble":
            raise sight.fault("the %s needs a limb: lower, upper or centre" % sight.body)
    elif limb not in ("lower", "upper", "centre"):
        raise sight.fault("an altitude's limb is lower, upper or centre, not %s" % limb)
