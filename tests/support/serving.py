"""Simulated instruments behind real ports: a pty for serial ones, a loopback socket for the others."""

import os
import select
import socket
import threading
from contextlib import contextmanager, suppress


def _pump(device, descriptor, receive, send, done, think_s):
    """Until the other end closes. Waiting for the device moves its clock on."""
    while not done.is_set():
        ready, wait_s = device.collect()
        if ready:
            send(ready)
        elif select.select([descriptor], [], [], 0 if wait_s < 1e6 else 0.02)[0]:
            if not (data := receive()):
                return
            device.clock.sleep(think_s)
            device.receive(data)
        elif wait_s < 1e6:
            device.clock.sleep(min(wait_s, 0.01 * device.clock.speed) + 1e-6)


@contextmanager
def _thread(target):
    done = threading.Event()
    thread = threading.Thread(target=target, args=[done])
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


@contextmanager
def on_pty(device):
    """Gives the port's name."""
    import tty

    ours, theirs = os.openpty()
    tty.setraw(theirs)
    try:
        with _thread(
            lambda done: _pump(device, ours, lambda: os.read(ours, 4096), lambda data: os.write(ours, data), done, 0)
        ):
            yield os.ttyname(theirs)
    finally:
        os.close(ours)
        os.close(theirs)


@contextmanager
def on_socket(device, think_s=0.0):
    """Gives the VISA address. `think_s` passes on the device's clock with each message, for a driver that polls."""

    def serve(done):
        while not done.is_set():
            if select.select([server], [], [], 0.02)[0]:
                with server.accept()[0] as peer, suppress(OSError):
                    peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    device.connect()
                    _pump(device, peer, lambda: peer.recv(4096), peer.sendall, done, think_s)

    with socket.create_server(("127.0.0.1", 0)) as server, _thread(serve):
        yield f"TCPIP::127.0.0.1::{server.getsockname()[1]}::SOCKET"
