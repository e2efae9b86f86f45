import os
import random
import signal
import socket
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Self

CHECKOUT = Path(__file__).resolve().parents[2]


def free_port() -> int:
    """Below the range of outgoing connections, so that it is still free when a stopped broker comes back."""
    while True:
        port = random.SystemRandom().randrange(20000, 30000)
        with socket.socket() as probe:
            try:
                probe.bind(("127.0.0.1", port))
            except OSError:
                continue
        return port


class Broker:
    """A real Apache Kafka, by scripts/kafka."""

    def __init__(self, folder: Path, properties: Sequence[str] = (), port: int | None = None) -> None:
        self.folder = folder
        self.properties = properties
        self.port = port or free_port()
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
