"""Listens on the serial line, and opens a session when the first byte arrives."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.link.context import Context
    from sumner.link.session import Session
    from sumner.ui.app import App
    from sumner.ui.board import Serial


class Server:
    """With no `app` it serves the computing operations, on that `serial` and in that `context`."""

    def __init__(
        self, app: "App | None", serial: "Serial | None" = None, context: "Context | None" = None
    ) -> None:
        self.app = app
        self.serial = serial
        self.context = context
        self.session: "Session | None" = None  # None while the line is idle

    def poll(self) -> bool:
        """Answers what has arrived, without waiting. True if that finished a request."""
        try:
            serial = self.serial or (self.app.board.serial if self.app else None)
            if not serial:
                return False
            data = serial.read()
            if data and not self.session:
                from sumner.link.session import Session

                self.session = Session(self)
            return bool(self.session and self.session.poll(serial, data))
        except (OSError, MemoryError):
            # The screens must go on working, and the host will repeat its request.
            if self.session:
                self.session.close()
            return False
