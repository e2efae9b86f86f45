"""Counts the time spent inside a peer, and nothing else."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Budget:
    """With `cpu_time`, a second is one of processor time on each core that the workers could use.

    So a peer is not charged for the time that it waits behind other load.
    """

    def __init__(self, seconds: float, cpu_time: bool, workers: int) -> None:
        self.seconds = seconds
        self.cpu_time = cpu_time
        self.spent = 0.0
        self._cores = min(workers, len(os.sched_getaffinity(0)))

    @property
    def left(self) -> float:
        return self.seconds - self.spent

    def _now(self) -> float:
        return time.process_time() / self._cores if self.cpu_time else time.perf_counter()

    @contextmanager
    def spend(self, seconds: float, stop: Callable[[], object]) -> Iterator[None]:
        """Times the block, and calls `stop` from another thread once it has taken `seconds`."""
        done = threading.Event()
        deadline = self._now() + seconds

        def watch() -> None:
            while not done.wait(max(0.01, deadline - self._now())):
                if self._now() >= deadline:
                    stop()

        watcher = threading.Thread(target=watch)
        watcher.start()
        started = self._now()
        try:
            yield
        finally:
            self.spent += self._now() - started
            done.set()
            watcher.join()
