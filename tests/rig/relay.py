"""A network between one daemon and the test's broker, which the test can make fail."""

import contextlib
import socket
import struct
import threading
from typing import Self

from rig.broker import Broker

END_TXN = 26


class Relay:
    def __init__(self, broker: Broker) -> None:
        self.broker = broker
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.port = self.listener.getsockname()[1]
        self.address = f"127.0.0.1:{self.port}"
        self.cut = False
        self.at_next_commit: str | None = None  # "lose the answer" or "lose the request": the line then stays cut.
        self.sockets: list[socket.socket] = []
        threading.Thread(target=self._accept, daemon=True).start()

    def cut_off(self) -> None:
        self.cut = True
        while self.sockets:
            with contextlib.suppress(OSError, IndexError):
                self.sockets.pop().shutdown(socket.SHUT_RDWR)

    def mend(self) -> None:
        self.cut = False

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                threading.Thread(target=self._serve, args=(self.listener.accept()[0],), daemon=True).start()

    def _serve(self, client: socket.socket) -> None:
        # The broker names itself in its answers, and must be named as the relay.
        own, ours = (b"127.0.0.1" + struct.pack(">i", port) for port in (self.broker.port, self.port))
        with contextlib.suppress(OSError), client, socket.create_connection(("127.0.0.1", self.broker.port)) as broker:
            self.sockets += [client, broker]
            while not self.cut:
                request = read_frame(client)
                fault = self.at_next_commit if request[4:6] == struct.pack(">h", END_TXN) else None
                if fault != "lose the request":
                    broker.sendall(request)
                    answer = read_frame(broker)
                if fault:
                    self.at_next_commit = None
                    self.cut_off()
                else:
                    client.sendall(answer.replace(own, ours))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()
        self.cut_off()


def read_frame(source: socket.socket) -> bytes:
    size = source.recv(4, socket.MSG_WAITALL)
    if len(size) < 4:
        raise ConnectionError("closed")
    return size + source.recv(int.from_bytes(size), socket.MSG_WAITALL)
