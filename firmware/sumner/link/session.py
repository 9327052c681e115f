"""The handheld's side of the protocol: one line in, one line out. See docs/protocol.md."""

import gc
import json
import sys

from sumner.errors import DeviceError, InputError, SumnerError
from sumner.link.encoding import chunks
from sumner.link.framing import LONGEST, PROTOCOL, escape, frame, unescape, unframe
from sumner.link.operations import Context, call

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from sumner.hints import Data
    from sumner.link.server import Server

ROW_LIMIT = 100  # in one request to a handheld


class Session:
    """`keep` names the modules that were there before it; the rest go when it closes."""

    def __init__(self, server: "Server", keep: list[str]) -> None:
        self.server = server
        self.app = server.app
        self.context = server.context or Context(self.app and self.app.almanac.folder, self.app)
        self.own = [name for name in sys.modules if name not in keep]
        self.used: list[str] = []  # the modules of the latest operation
        self.line = self.reply = b""
        self.tag = self.name = ""
        self.number = self.ticks = 0
        # Left until the heap is full, garbage scatters a long request over all of it.
        self.threshold: "Any" = getattr(gc, "threshold", int)
        self.before = self.threshold()
        if self.before < 0:
            self.threshold(40000)
        self.reset()

    def reset(self) -> None:
        self.text = b""
        self.size = 0
        self.seen: "dict[Any, Any]" = {}
        self.request: "Data | None" = None
        self.answer: "Iterator[tuple[str, bytes]] | None" = None

    def poll(self, serial: "Any", data: bytes) -> bool:
        ticks = self.app.board.clock.ticks if self.app else int
        if not data:
            if (ticks() - self.ticks) % 0x20000000 > 15000:
                self.close()
            return False
        lines = (self.line + data.replace(b"\r", b"\n")).split(b"\n")
        self.line = lines.pop()[: LONGEST + 1]
        finished = False
        for line in lines:
            parts = len(line) <= LONGEST and unframe("#", line)
            if not parts:
                continue
            version, tag, number, verb, text = parts
            if version != PROTOCOL:
                serial.write(frame("@", tag, number, "version"))
                continue
            if number == 0 and tag != self.tag:
                self.reset()
                self.tag, self.number = tag, -1
            if tag == self.tag and number == self.number + 1:
                keep = list(sys.modules)
                verb, text = self.step(verb, text)
                if self.app and len(sys.modules) != len(keep):
                    self.used += [name for name in sys.modules if name not in keep]
                self.number, self.reply = number, frame("@", tag, number, verb, text)
                finished = finished or verb in ("done", "error")
            # A repeated line gets the same reply, and nothing is done twice.
            known = tag == self.tag and number == self.number
            serial.write(self.reply if known else frame("@", tag, number, "lost"))
        self.ticks = ticks()
        return finished

    def step(self, verb: str, text: bytes) -> tuple[str, bytes]:
        try:
            if verb == "next" and self.answer:
                return self.send()
            if verb not in ("part", "last") or self.answer:
                raise InputError("that line is out of turn")
            self.receive(text + (b"%0A" if verb == "last" else b""))
            if verb == "last":
                self.answer = self.run()
            return "ok", b""
        except Exception as error:
            self.reset()
            self.answer = _lines(_explain(error), "fault", "error")
        try:
            return self.send()
        except Exception as error:
            self.answer = _lines(_explain(DeviceError(repr(error))), "fault", "error")
            return self.send()

    def send(self) -> tuple[str, bytes]:
        assert self.answer
        verb, text = next(self.answer)
        if verb in ("done", "error"):
            self.reset()
        return verb, text

    def receive(self, text: bytes) -> None:
        """The first line of JSON is [name, request], and each later one a row."""
        lines = (self.text + text).split(b"%0A")
        self.text = lines.pop()
        self.size += len(text)
        if max([len(line) for line in lines + [self.text]]) > 4000:
            raise InputError("a row, or a request without its rows, may be 4000 bytes at most")
        for line in lines:
            item = json.loads(unescape(line))
            if self.request is None:
                name, self.request = item
                if not isinstance(self.request, dict):
                    raise InputError("a request must be a name and an object")
                if name != self.name:
                    _drop(self.used)
                self.name = name
                continue
            if isinstance(item, dict):
                # Rows repeat their names and conditions, which are held once. Notes are not used.
                item = {self.share(key): self.share(item[key]) for key in item if key != "note"}
            self.request.setdefault("rows", []).append(item)
        if self.app and (
            self.size > 40000 or len((self.request or {}).get("rows", ())) > ROW_LIMIT
        ):
            raise InputError(
                "a handheld takes %d rows (40 KB) in one request: use fewer, or leave out --on"
                % ROW_LIMIT
            )

    def share(self, value: "Any") -> "Any":
        return self.seen.setdefault(value, value) if isinstance(value, (str, float)) else value

    def run(self) -> "Iterator[tuple[str, bytes]]":
        assert self.request is not None
        self.seen = {}
        result = call(self.name, self.request, self.context)
        self.request = None
        yield from _lines(result, "more", "done")

    def close(self) -> None:
        self.server.session = None
        self.threshold(self.before)
        self.reset()
        _drop(self.used + self.own)


def _lines(value: "Any", more: str, done: str) -> "Iterator[tuple[str, bytes]]":
    text = b""
    for piece in chunks(value):
        text += escape(piece)
        while len(text) > 900:
            yield more, text[:900]
            text = text[900:]
    yield done, text


def _explain(error: Exception) -> "Data":
    if isinstance(error, MemoryError):
        error = DeviceError("the handheld ran out of memory: send fewer rows")
    elif isinstance(error, (ValueError, TypeError, LookupError, AttributeError, OverflowError)):
        error = InputError("the request is malformed (%.120r)" % error)
    elif isinstance(error, RuntimeError) and "recursion" in str(error):
        error = InputError("the request is nested too deeply")
    elif not isinstance(error, SumnerError):
        error = DeviceError("the handheld failed (%.120r)" % error)
    return {"status": error.status, "message": str(error), "partial": error.partial}


def _drop(names: list[str]) -> None:
    """Gives back their heap. The screens look after their own, and on a desktop all stay."""
    for name in names:
        if name[:7] == "sumner." and name[7:9] != "ui" and sys.implementation.name != "cpython":
            module = sys.modules.pop(name, None)
            name, _, child = name.rpartition(".")
            if module and getattr(sys.modules.get(name), child, None) is module:
                delattr(sys.modules[name], child)
    if names and sys.implementation.name != "cpython":
        gc.collect()
    del names[:]
