"""A network between daemons and the test's brokers, which the test can make fail."""

import contextlib
import socket
import struct
import threading
from collections.abc import Callable
from typing import Self

from rig.broker import Broker

# Kafka's numbers for kinds of request.
LIST_OFFSETS, CREATE_TOPICS, ADD_OFFSETS_TO_TXN, END_TXN = 2, 19, 25, 26


class Relay:
    def __init__(self, broker: Broker) -> None:
        self.listeners = {port: socket.create_server(("127.0.0.1", 0)) for port in broker.ports}
        ours = {port: listener.getsockname()[1] for port, listener in self.listeners.items()}
        self.address = ",".join(f"127.0.0.1:{port}" for port in ours.values())
        # The brokers name themselves in their answers, and must be named as the relay.
        self.names = [(endpoint(theirs), endpoint(our)) for theirs, our in ours.items()]
        self.cut = False
        self.at_next_commit: str | None = None  # "lose the answer" or "lose the request"
        self.after_lost_commit: Callable[[], None] = self.cut_off
        self.silent_at: set[int] = set()  # The next connection that carries such a request goes silent for good.
        # By kind of request. Each is given the request, and a function that gets the broker's answer to one.
        self.tampering: dict[int, Callable[[bytes, Callable[[bytes], bytes]], bytes]] = {}
        self.clients: set[socket.socket] = set()
        self.silenced: set[socket.socket] = set()
        for port in broker.ports:
            threading.Thread(target=self._accept, args=(port,), daemon=True).start()

    def break_connections(self) -> None:
        for client in self.clients.copy():
            with contextlib.suppress(OSError):
                client.shutdown(socket.SHUT_RDWR)

    def cut_off(self) -> None:
        """Also refuses new connections, until `mend`."""
        self.cut = True
        self.break_connections()

    def mend(self) -> None:
        self.cut = False

    def silence(self, chosen: Callable[[], bool]) -> None:
        """Those of the present connections stay open and never answer again, as behind a firewall that forgot them."""
        self.silenced |= {client for client in self.clients.copy() if chosen()}

    def _accept(self, port: int) -> None:
        with contextlib.suppress(OSError):
            while True:
                threading.Thread(target=self._serve, args=(self.listeners[port].accept()[0], port), daemon=True).start()

    def _serve(self, client: socket.socket, port: int) -> None:
        with contextlib.suppress(OSError), client, socket.create_connection(("127.0.0.1", port)) as broker:
            self.clients.add(client)
            for each in client, broker:
                each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while not self.cut:
                self._pass_on(client, broker)
        self.clients.discard(client)
        self.silenced.discard(client)

    def _pass_on(self, client: socket.socket, broker: socket.socket) -> None:
        def ask(request: bytes) -> bytes:
            broker.sendall(request)
            return read_frame(broker)

        request = read_frame(client)
        kind = int.from_bytes(request[4:6])
        with contextlib.suppress(KeyError):
            self.silent_at.remove(kind)
            self.silenced.add(client)
        if client in self.silenced:
            return
        if kind == END_TXN and (fault := self.at_next_commit):
            if fault == "lose the answer":
                ask(request)
            self.at_next_commit = None
            self.after_lost_commit()
            return
        tamper = self.tampering.get(kind)
        answer = tamper(request, ask) if tamper else ask(request)
        for theirs, ours in self.names:
            answer = answer.replace(theirs, ours)
        if client not in self.silenced:
            client.sendall(answer)

    def close(self) -> None:
        for listener in self.listeners.values():
            listener.shutdown(socket.SHUT_RDWR)
            listener.close()
        self.cut_off()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def endpoint(port: int) -> bytes:
    return b"127.0.0.1" + struct.pack(">i", port)


def read_frame(source: socket.socket) -> bytes:
    size = source.recv(4, socket.MSG_WAITALL)
    if len(size) < 4:
        raise ConnectionError("closed")
    return size + source.recv(int.from_bytes(size), socket.MSG_WAITALL)
