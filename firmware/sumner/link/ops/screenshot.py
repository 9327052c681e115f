"""The frame on the display."""

from sumner.link.handheld import app_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.link.context import Context
    from sumner.link.hints import Screenshot


def run(request: "Data", context: "Context") -> "Screenshot":
    app = app_of(context)
    frame, display = app.frame, app.board.display
    return {
        "text": frame.text,
        "style": frame.style,
        "lines": frame.lines,
        "columns": display.columns,
        "rows": display.rows,
        "width": display.width,
        "height": display.height,
    }
