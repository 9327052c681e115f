"""The host's end of the Pico's USB serial port, with the methods of a pyserial port."""

from collections.abc import Callable
from typing import Any

from rp2040py.usb.cdc import USBCDC


class SerialPort:
    """Reading runs the Pico, for up to `timeout` of its own seconds."""

    def __init__(self, controller: Any, run_until: Callable[[Callable[[], bool], float], bool]):
        self.timeout: float | None = 10.0
        self.received = bytearray()  # from the Pico, not yet read
        self.unsent = bytearray()
        self._run_until, self._controller = run_until, controller
        self._wanted: tuple[int, int] | None = None
        self._host = USBCDC(controller)
        self._host.on_serial_data = self.received.extend
        # rp2040py answers an idle endpoint with endless empty packets, where a real host is silent.
        self._control_read = controller.on_endpoint_read
        controller.on_endpoint_read = self._on_read
        self._host_reset = controller.on_reset
        controller.on_reset = self._on_reset

    @property
    def connected(self) -> bool:
        return bool(self._host.dtr)

    def write(self, data: bytes) -> int:
        self.unsent += data
        self._send()
        return len(data)

    def read(self, size: int = 1) -> bytes:
        self._wait(lambda: len(self.received) >= size)
        return self.take(size)

    def read_until(self, expected: bytes = b"\n", size: int | None = None) -> bytes:
        self._wait(lambda: expected in self.received or len(self.received) >= (size or 1 << 30))
        end = self.received.find(expected)
        length = len(self.received) if end < 0 else end + len(expected)
        return self.take(min(length, size or length))

    readline = read_until

    def take(self, size: int | None = None) -> bytes:
        """What has arrived, without running the Pico."""
        data = bytes(self.received[:size])
        del self.received[:size]
        return data

    @property
    def in_waiting(self) -> int:
        self._run_until(lambda: bool(self.received), 20)
        return len(self.received)

    def flush(self) -> None:
        self._wait(lambda: not self.unsent)

    def close(self) -> None:
        pass

    def _wait(self, done: Callable[[], bool]) -> None:
        self._run_until(done, 600_000 if self.timeout is None else 1000 * self.timeout)

    def _on_read(self, endpoint: int, size: int) -> None:
        if endpoint:
            self._wanted = endpoint, size
            self._send()
        else:
            self._control_read(endpoint, size)

    def _send(self) -> None:
        if self._wanted and self.unsent:
            (endpoint, size), self._wanted = self._wanted, None
            self._controller.endpoint_read_done(endpoint, bytes(self.unsent[:size]))
            del self.unsent[:size]

    def _on_reset(self) -> None:
        self._wanted = None
        self.unsent.clear()
        self._host_reset()
