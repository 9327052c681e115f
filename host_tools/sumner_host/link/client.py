"""Calls a handheld's operations over a serial line, repeating whatever goes astray."""

import json
import re
import secrets
import time
from collections.abc import Callable
from typing import Any

from sumner.errors import DeviceError, InputError, NoAnswer, SumnerError
from sumner.hints import Data
from sumner.link.framing import LONGEST, PROTOCOL, escape, frame, unescape, unframe

_CHUNK = LONGEST - 50  # the rest of a line is its tag, number, verb and checksum
_LONGEST_REPLY = 4000  # bytes; a longer line is not the handheld's
_NOISE_KEPT = 2000  # bytes of other output, in which to look for a Python prompt
_ERRORS = {2: InputError, 3: NoAnswer}
# Seconds to wait after each sending. The handheld accepts a request at once, but may then work for
# a long time. The repeats that are sent meanwhile must all fit in its input buffer.
_PROMPT_WAITS = (1.0, 1.0, 2.0, 2.0, 4.0)
_WORKING_WAITS = (2.0, 2.0, 4.0, 8.0, 14.0, 30.0, 60.0)


class Silence(DeviceError):
    """Nothing that speaks the protocol answered."""


class _Lost(Exception):
    """The device restarted, or gave the request up."""


class Client:
    """`stream` has pyserial's `read`, `write`, `timeout` and, optionally, `in_waiting`.

    Time is measured by the stream's own timeouts, so an emulated board may run at any speed.
    """

    def __init__(self, stream: Any, name: str = "the serial line") -> None:
        self.stream = stream
        self.name = name
        self.asked = self.answered = 0.0  # time.time() either side of the last operation's start
        self._pending = b""
        self._noise = b""

    def call(
        self, name: str, request: Data, progress: Callable[[int], object] | None = None
    ) -> Data:
        """The plain result, or the device's error. `progress` is told the size of each piece."""
        text = _encode(name, request)
        # Every operation but pressing keys can safely be started again.
        for _ in range(1 if name == "keys" else 3):
            try:
                return self._attempt(text, progress)
            except _Lost:
                continue
            except OSError as error:
                raise DeviceError(f"the link on {self.name} broke: {error}") from error
        raise DeviceError(f"the handheld on {self.name} restarted in the middle of the request")

    def _attempt(self, text: bytes, progress: Callable[[int], object] | None) -> Data:
        tag, number = secrets.token_hex(4), 0
        verb, piece = "ok", b""
        for start in range(0, len(text), _CHUNK):
            sent = "part" if start + _CHUNK < len(text) else "last"
            chunk = text[start : start + _CHUNK]
            verb, piece = self._exchange(tag, number, sent, chunk, _PROMPT_WAITS)
            number += 1
            if verb != "ok":
                break
        result: list[bytes] = []
        fault: list[bytes] = []
        while True:
            (fault if verb in ("fault", "error") else result).append(piece)
            if verb == "done":
                return _decode(result)
            if verb == "error":
                raise _error(_decode(fault))
            asked, starting = time.time(), verb == "ok"
            verb, piece = self._exchange(tag, number, "next", b"", _WORKING_WAITS)
            number += 1
            if starting:
                self.asked, self.answered = asked, time.time()
            if progress:
                progress(len(piece))

    def _exchange(
        self, tag: str, number: int, verb: str, text: bytes, waits: tuple[float, ...]
    ) -> tuple[str, bytes]:
        self._noise = b""
        for wait in waits:
            self.stream.write(frame("#", tag, number, verb, text))
            reply = self._listen(tag, number, wait)
            if reply:
                return reply
            if re.search(rb">>> |raw REPL", self._noise + self._pending):
                raise Silence(
                    f"the board on {self.name} is at the Python prompt, where mpremote leaves it:"
                    " switch it off and on"
                )
        raise Silence(f"no handheld answers on {self.name}: check the cable, and that it is on")

    def _listen(self, tag: str, number: int, wait: float) -> tuple[str, bytes] | None:
        if getattr(self.stream, "timeout", None) != wait:
            self.stream.timeout = wait
        deadline = time.monotonic() + wait
        while data := self.stream.read(getattr(self.stream, "in_waiting", 0) or 1):
            *lines, self._pending = (self._pending + data).replace(b"\r", b"\n").split(b"\n")
            chatter = len(self._pending) > _LONGEST_REPLY
            self._pending = self._pending[-_LONGEST_REPLY - 1 :]
            for line in filter(None, lines):
                parts = unframe("@", line)
                if parts is None:
                    self._noise, chatter = (self._noise + line)[-_NOISE_KEPT:], True
                elif parts[1:3] == (tag, number):
                    return self._accept(parts[0], parts[3], parts[4])
            # Something that never stops talking, a GPS say, must not keep us here.
            if chatter and time.monotonic() > deadline:
                break
        return None

    def _accept(self, version: int, verb: str, text: bytes) -> tuple[str, bytes]:
        if version != PROTOCOL or verb == "version":
            raise DeviceError(
                f"the handheld speaks protocol {version} and this program {PROTOCOL}:"
                " install the same version of Sumner on both"
            )
        if verb == "lost":
            raise _Lost
        if verb not in ("ok", "more", "done", "fault", "error"):
            raise DeviceError(f"the handheld's reply was not understood: {verb!r}")
        return verb, text


def _encode(name: str, request: Data) -> bytes:
    rows = request.get("rows")
    split = isinstance(rows, list)
    items = [[name, {**request, "rows": []} if split else request], *(rows or [] if split else [])]
    try:
        lines = [
            json.dumps(item, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
            for item in items
        ]
        return escape("\n".join(lines).encode())
    except (TypeError, ValueError) as error:
        raise InputError(f"the request cannot be sent: {error}") from error


def _decode(pieces: list[bytes]) -> Data:
    try:
        data = json.loads(unescape(b"".join(pieces)))
    except ValueError as error:
        raise DeviceError(f"the handheld's reply was not understood: {error}") from error
    if not isinstance(data, dict):
        raise DeviceError("the handheld's reply was not understood")
    return data


def _error(data: Data) -> SumnerError:
    error = _ERRORS.get(data.get("status", 1), DeviceError)(str(data.get("message")))
    error.partial = data.get("partial")
    return error
