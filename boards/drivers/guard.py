"""Starts the firmware, and turns whatever stops it into a message and a way on."""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App
    from sumner.ui.board import Board


def run(board: "Board") -> None:
    """Never returns, and never starts again by itself. Ctrl-C still reaches the prompt."""
    while True:
        try:
            _start(board).run()
        except Exception as error:
            getattr(sys, "print_exception", print)(error)
            cause = "%s: %s" % (type(error).__name__, error)
        _wait(board, cause)


def _start(board: "Board") -> "App":
    if "installing" in os.listdir("/"):
        raise OSError("install cut short")
    from sumner.link.server import Server
    from sumner.ui.app import App

    app = App(board, Server)
    board.rest(0, False)  # from here on the clock is exact
    return app


def _wait(board: "Board", cause: str) -> None:
    from sumner.ui.frame import INVERSE, Frame

    display = board.display
    frame, columns = Frame(display.rows), display.columns
    frame.style[0] = INVERSE
    frame.text[:] = (
        ["SUMNER STOPPED"]
        + [cause[i * columns : (i + 1) * columns] for i in range(display.rows - 4)]
        + ["Saved sights are safe", "OK: start again", "or run sumner install"]
    )
    display.light(2)
    display.show(frame)
    while (board.keys.poll() or "-")[0] != "OK":
        if board.serial:
            board.serial.read()  # left to fill, the port could not take a Ctrl-C
        board.rest(1000, False)
