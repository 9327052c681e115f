"""An I2C bus: hands each transaction to the part at its address, and takes the wire's time."""

from typing import Any, Protocol

from rp2040py.peripherals.i2c import R_TX_EMPTY


class Part(Protocol):
    def write(self, data: bytes) -> None:
        """All the bytes of one transaction."""

    def read(self, count: int) -> bytes:
        """The next bytes. The bus asks for them one at a time."""


class Bus:
    """Put a part in `parts` to attach it, and delete it to pull it off."""

    def __init__(self, controller: Any, clock: Any) -> None:
        self.parts: dict[int, Part] = {}
        self._controller, self._clock = controller, clock
        self._part: Part | None = None
        self._written = bytearray()
        self._byte_nanos = 0.0
        controller.on_connect = self._connect
        controller.on_write_byte = self._write
        controller.on_read_byte = self._read
        controller.on_stop = self._stop

    def _connect(self, address: int, _mode: int) -> None:
        self._deliver()
        controller = self._controller
        # Nine clocks a byte, each counted in the 8 ns of the system clock.
        self._byte_nanos = 9 * 8.0 * (controller.scl_low_period + controller.scl_high_period)
        self._clock.tick(self._byte_nanos)
        self._part = self.parts.get(address)
        controller.complete_connect(self._part is not None)
        if self._part is None:  # the abort has flushed the queue, which rp2040py does not flag
            controller.int_raw |= R_TX_EMPTY

    def _write(self, value: int) -> None:
        self._clock.tick(self._byte_nanos)
        self._written.append(value)
        self._controller.complete_write(True)

    def _read(self, _acknowledged: bool) -> None:
        self._clock.tick(self._byte_nanos)
        self._controller.complete_read(self._part.read(1)[0] if self._part else 0xFF)

    def _stop(self) -> None:
        self._deliver()
        self._controller.complete_stop()

    def _deliver(self) -> None:
        if self._part and self._written:
            self._part.write(bytes(self._written))
        self._written.clear()

    def power_off(self) -> None:
        self._written.clear()
