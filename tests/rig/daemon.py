import os
import re
import signal
import subprocess
from collections.abc import Mapping
from pathlib import Path

from rig.waiting import until


class Daemon:
    """One `spotplan run`, with its log in a file."""

    def __init__(self, program: Path, config: Path, log_file: Path, env: Mapping[str, str] | None = None) -> None:
        self.log_file = log_file
        with log_file.open("ab") as log:
            self.process = subprocess.Popen(
                [program, "run", "--config", config], stdout=log, stderr=log, env={**os.environ, **(env or {})}
            )

    @property
    def log(self) -> str:
        return self.log_file.read_text()

    @property
    def url(self) -> str:
        return self.wait_for(r'site"?[=:]"?(http://[^\s"]+)')[1]

    def wait_for(self, pattern: str, times: int = 1) -> re.Match[str]:
        def look() -> re.Match[str] | None:
            ended = self.process.poll() is not None
            matches = list(re.finditer(pattern, self.log, re.MULTILINE))
            if len(matches) >= times:
                return matches[times - 1]
            if ended:
                raise RuntimeError(f"the daemon ended with {self.process.returncode} before {pattern!r}:\n{self.log}")
            return None

        return until(look, lambda: f"{pattern!r} in:\n{self.log}")

    def signal(self, number: int) -> None:
        self.process.send_signal(number)

    def exit_status(self) -> int:
        return self.process.wait(60)

    def stop(self) -> int:
        self.signal(signal.SIGTERM)
        self.signal(signal.SIGCONT)
        try:
            return self.exit_status()
        finally:
            self.kill()

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
