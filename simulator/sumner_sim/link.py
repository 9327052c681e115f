"""The handheld's serial port as a TCP port that only this machine can reach."""

import select
import socket

from sumner.errors import DeviceError
from sumner_sim.device import Wire

_BACKLOG_BYTES = 1 << 16


class LinkPort:
    """Like a cable, it has one host at a time; the next waits its turn."""

    def __init__(self, port: int) -> None:
        try:
            self._listener = socket.create_server(("127.0.0.1", port))
        except OSError as error:
            raise DeviceError(f"cannot serve the link on port {port}: {error.strerror}") from None
        self._host: socket.socket | None = None
        self.url = f"socket://127.0.0.1:{self._listener.getsockname()[1]}"

    def exchange(self, wire: Wire, timeout: float) -> None:
        """Sends what the board has written, and waits up to `timeout` for the host's bytes."""
        try:
            self._exchange(wire, timeout)
        except BlockingIOError:
            pass
        except OSError:
            self._unplug()

    def close(self) -> None:
        self._unplug()
        self._listener.close()

    def _exchange(self, wire: Wire, timeout: float) -> None:
        host = self._host
        if host is None:
            wire.take()
            if select.select([self._listener], [], [], timeout)[0]:
                self._host = self._listener.accept()[0]
                self._host.setblocking(False)
                self._host.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return
        listening = max(len(wire.to_board), len(wire.to_host)) < _BACKLOG_BYTES
        readable, writable, _ = select.select(
            [host] * listening, [host] * bool(wire.to_host), [host], timeout
        )
        if writable:
            wire.to_host = wire.to_host[host.send(wire.to_host) :]
        if readable:
            data = host.recv(4096)
            wire.to_board += data
            if not data:
                self._unplug()

    def _unplug(self) -> None:
        if self._host:
            self._host.close()
        self._host = None
