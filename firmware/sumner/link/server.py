"""Listens on the serial line. The protocol is loaded by the first byte and dropped when idle."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Server:
    """With no `app` it serves the computing operations, on that `serial` and in that `context`."""

    def __init__(self, app: "Any", serial: "Any" = None, context: "Any" = None) -> None:
        self.app = app
        self.serial = serial
        self.context = context
        self.session: "Any" = None

    def poll(self) -> bool:
        """Answers what has arrived, without waiting. True if that finished a request."""
        try:
            serial = self.serial or self.app.board.serial
            data = serial and serial.read()
            if data and not self.session:
                keep = list(sys.modules)
                from sumner.link.session import Session

                self.session = Session(self, keep)
            return bool(self.session and self.session.poll(serial, data))
        except (OSError, MemoryError):
            # The host asks again, and the screens go on.
            if self.session:
                self.session.close()
            return False
