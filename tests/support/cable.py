"""Serial cables to a simulated handheld: one in memory, and one on a local socket."""

import socket
import threading
import time
from contextlib import contextmanager, suppress


class Cable:
    """A pyserial-like stream. `down` and `up` may spoil what goes to and from the handheld."""

    timeout = 1

    def __init__(self, handheld, down=lambda data: data, up=lambda data: data):
        self.device, self.down, self.up = handheld.device, down, up
        self.sent, self.heard = [], []

    def write(self, data):
        self.sent.append(data)
        data = self.down(data)
        self.device.wire.to_board += data

    def read(self, size):
        self.device.settle()
        self.heard.append(self.device.wire.take())
        return self.heard[-1] and self.up(self.heard[-1])


@contextmanager
def on_socket(handheld, delay=0.0):
    """Gives a pyserial URL. The handheld keeps real time, and each way takes `delay` seconds."""
    device, stop = handheld.device, threading.Event()
    listener = socket.create_server(("127.0.0.1", 0))
    last = time.monotonic()

    def catch_up():
        nonlocal last
        ms = int((time.monotonic() - last) * 1000)
        device.advance(ms)
        last += ms / 1000

    def serve():
        while not stop.is_set():
            with suppress(OSError), listener.accept()[0] as link:
                while data := link.recv(512):
                    time.sleep(delay)
                    catch_up()
                    device.wire.to_board += data
                    device.settle()
                    time.sleep(delay)
                    link.sendall(device.wire.take())

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    try:
        yield f"socket://127.0.0.1:{listener.getsockname()[1]}"
    finally:
        stop.set()
        with suppress(OSError):
            socket.create_connection(listener.getsockname(), 1).close()
        thread.join(5)
        listener.close()
        catch_up()
