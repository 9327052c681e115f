"""A result's warnings: a code for programs and a short sentence for the navigator."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Caution


def warn(warnings: "list[Caution]", code: str, message: str) -> None:
    warnings.append({"code": code, "message": message})


def warn_low(warnings: "list[Caution]", altitude: float) -> None:
    if altitude < 10 and not any(each["code"] == "low_altitude" for each in warnings):
        warn(warnings, "low_altitude", "Under 10°, where refraction is unsure.")
