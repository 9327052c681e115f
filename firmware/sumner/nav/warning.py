"""A result's warnings: a code for programs and a short sentence for the navigator."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution

LOW_ALTITUDE = 10  # degrees: refraction is unsure below this


def warn(warnings: "list[Caution]", code: str, message: str) -> None:
    warnings.append({"code": code, "message": message})


def warn_low(warnings: "list[Caution]", altitude: float) -> None:
    """Warns of a low altitude, unless that has been done already."""
    if altitude < LOW_ALTITUDE and not any(each["code"] == "low_altitude" for each in warnings):
        warn(warnings, "low_altitude", "Under 10°, where refraction is unsure.")
