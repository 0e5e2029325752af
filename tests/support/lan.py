"""A simulated instrument on a loopback port, behind each protocol that a LAN instrument may speak."""

import select
import socket
import struct
import threading
import time
from contextlib import suppress

import serial
from serial.rfc2217 import PortManager


class LanPort:
    """All connections share the instrument's one output queue, so a forgotten read would steal a later reply."""

    def __init__(self, device=None):
        self.device = device
        # While `mute`, replies are lost. While `refusing`, connections are closed as they come.
        self.mute = self.refusing = False
        # Sent once in place of the next reply, with none of the protocol's framing.
        self.nonsense = b""
        self.heard = []
        self._peers, self._threads, self._done = [], [], threading.Event()
        self._server = socket.create_server(("127.0.0.1", 0))
        self.address = self.pattern.format(self._server.getsockname()[1])

    def __enter__(self):
        self._start(self._accept)
        return self

    def __exit__(self, *_):
        self._done.set()
        self._threads[0].join()
        self.drop()
        for thread in self._threads:
            thread.join()
        self._server.close()

    def drop(self):
        for peer in tuple(self._peers):
            with suppress(OSError):
                peer.shutdown(socket.SHUT_RDWR)

    def _start(self, target, *arguments):
        self._threads.append(thread := threading.Thread(target=target, args=arguments))
        thread.start()

    def _accept(self):
        while not self._done.is_set():
            if _readable(self._server, 0.01):
                self._peers.append(peer := self._server.accept()[0])
                self._start(self._attend, peer)

    def _attend(self, peer):
        with peer, suppress(OSError, EOFError):
            peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            if not self.refusing:
                self._converse(peer)

    def _hear(self, data):
        self.device.receive(data)
        self.heard.append(data)

    def _reply(self, peer):
        ready, wait_s = self.device.collect()
        if not ready and wait_s < 1e6:
            self.device.clock.sleep(min(wait_s, 0.002 * self.device.clock.speed))
        if ready and self.nonsense:
            ready, self.nonsense = self.nonsense, b""
            peer.sendall(ready)
            raise EOFError
        return b"" if self.mute else ready


class RawSocket(LanPort):
    pattern = "TCPIP::127.0.0.1::{}::SOCKET"

    def _converse(self, peer):
        self._stream(peer, bytes, bytes)

    def _stream(self, peer, unwrap, wrap):
        while True:
            if _readable(peer, 0.001):
                if not (data := peer.recv(4096)):
                    return
                if data := unwrap(data):
                    self._hear(data)
            elif reply := self._reply(peer):
                peer.sendall(wrap(reply))


class SerialOverTcp(RawSocket):
    pattern = "socket://127.0.0.1:{}"


class Rfc2217(RawSocket):
    """pyserial's own server side, before a port that takes any settings."""

    pattern = "rfc2217://127.0.0.1:{}"

    def _converse(self, peer):
        with serial.serial_for_url("loop://") as port, peer.makefile("wb", buffering=0) as connection:
            manager = PortManager(port, connection)
            self._stream(peer, lambda data: b"".join(manager.filter(data)), lambda data: b"".join(manager.escape(data)))


class Vxi11(LanPort):
    """The core channel's remote procedure calls, one at a time on each connection."""

    pattern = "TCPIP::127.0.0.1,{}::inst0::INSTR"
    CREATE_LINK, WRITE, READ = 10, 11, 12

    def _converse(self, peer):
        while True:
            call = _exactly(peer, int.from_bytes(_exactly(peer, 4)) & 0x7FFFFFFF)
            number, _, _, _, _, procedure = struct.unpack_from(">6I", call)
            reply = struct.pack(">6I", number, 1, 0, 0, 0, 0) + self._answer(peer, procedure, call[40:])
            peer.sendall(struct.pack(">I", 0x80000000 | len(reply)) + reply)

    def _answer(self, peer, procedure, arguments):
        if procedure == self.CREATE_LINK:
            return struct.pack(">4I", 0, 1, 0, 65536)
        if procedure == self.WRITE:
            size = struct.unpack_from(">5I", arguments)[4]
            self._hear(arguments[20 : 20 + size])
            return struct.pack(">2I", 0, size)
        if procedure != self.READ:
            return struct.pack(">I", 0)
        deadline_s = time.monotonic() + struct.unpack_from(">3I", arguments)[2] / 1000
        while not (data := self._reply(peer)):
            if time.monotonic() > deadline_s:
                return struct.pack(">3I", 15, 0, 0)
            if _readable(peer, 0.001) and not peer.recv(1, socket.MSG_PEEK):
                raise EOFError
        return struct.pack(">3I", 0, 4, len(data)) + data + bytes(-len(data) % 4)


class Hislip(LanPort):
    pattern = "TCPIP::127.0.0.1::hislip0,{}::INSTR"
    HEADER = struct.Struct(">2sBBIQ")
    INITIALISE, DATA_END, LARGEST_MESSAGE, ASYNC_INITIALISE = 0, 7, 15, 17

    def _converse(self, peer):
        latest = None
        while True:
            if not _readable(peer, 0.001):
                if latest is not None and (reply := self._reply(peer)):
                    peer.sendall(self._message(self.DATA_END, 0, latest, reply))
                continue
            _, kind, _, parameter, size = self.HEADER.unpack(_exactly(peer, self.HEADER.size))
            payload = _exactly(peer, size)
            if kind == self.DATA_END:
                latest = parameter
                self._hear(payload)
            elif kind == self.INITIALISE:
                # It prefers overlapped mode, on which pyvisa-py prints a remark.
                peer.sendall(self._message(kind + 1, 1, 0x01000001))
            elif kind in (self.ASYNC_INITIALISE, self.LARGEST_MESSAGE):
                peer.sendall(self._message(kind + 1, 0, 0, payload))

    def _message(self, kind, control, parameter, payload=b""):
        return self.HEADER.pack(b"HS", kind, control, parameter, len(payload)) + payload


def _readable(connection, timeout_s):
    return bool(select.select([connection], [], [], timeout_s)[0])


def _exactly(peer, size):
    data = b""
    while len(data) < size:
        if not (more := peer.recv(size - len(data))):
            raise EOFError
        data += more
    return data
