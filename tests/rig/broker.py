import os
import random
import signal
import socket
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Self

CHECKOUT = Path(__file__).resolve().parents[2]


def free_port(in_a_row: int = 1) -> int:
    """Below the range of outgoing connections, so that it is still free when a stopped broker comes back."""
    while True:
        port = random.SystemRandom().randrange(20000, 30000)
        try:
            for step in range(in_a_row):
                with socket.socket() as probe:
                    probe.bind(("127.0.0.1", port + step))
        except OSError:
            continue
        return port


class Broker:
    """A real Apache Kafka, by scripts/kafka."""

    def __init__(self, folder: Path, properties: Sequence[str] = (), port: int | None = None) -> None:
        self.folder = folder
        self.properties = properties
        self.port = port or free_port()
        self.ports = [self.port]
        self.address = f"127.0.0.1:{self.port}"

    def start(self) -> None:
        self._script("start", str(self.folder), str(self.port), *self.properties)

    def stop(self) -> None:
        self._script("stop", str(self.folder))

    def kill(self) -> None:
        os.kill(int((self.folder / "pid").read_text()), signal.SIGKILL)
        self.stop()

    def _script(self, *arguments: str) -> None:
        done = subprocess.run([CHECKOUT / "scripts/kafka", *arguments], capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(done.stderr)

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()


class ThreeBrokers(Broker):
    """Brokers 1 to 3 and their controller. `start` starts those that are not running."""

    def __init__(self, folder: Path, properties: Sequence[str] = ()) -> None:
        super().__init__(folder, properties, free_port(in_a_row=4))
        self.ports = [self.port + step for step in range(3)]
        self.address = ",".join(f"127.0.0.1:{port}" for port in self.ports)

    def start(self) -> None:
        self._script("start-three", str(self.folder), str(self.port), *self.properties)

    def node(self, number: int) -> Broker:
        """To stop or kill."""
        return Broker(self.folder / str(number), port=self.ports[number - 1])
