"""The frame on the display."""

from sumner.link.handheld import app_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.operations import Context


def run(request: "Data", context: "Context") -> "Data":
    app = app_of(context)
    result = {name: getattr(app.frame, name) for name in ("text", "style", "lines")}
    for name in ("columns", "rows", "width", "height"):
        result[name] = getattr(app.board.display, name)
    return result
