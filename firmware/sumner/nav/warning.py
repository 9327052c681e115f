"""A result's warnings: a code for programs and a short sentence for the navigator."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data


def warn(warnings: "list[Data]", code: str, message: str) -> None:
    warnings.append({"code": code, "message": message})
