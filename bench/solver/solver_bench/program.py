"""Runs the built spotplan."""

import json
import re
import subprocess
from dataclasses import dataclass
from io import BufferedReader
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from .problem import Lineup, Problem, Value, lineup_of
from .result import Answer
from .times import Json


@dataclass(frozen=True)
class OwnAnswer(Answer):
    nodes: int
    megabytes: float  # Known only when the schedule is long, as a day's is.


class Refusal(NamedTuple):
    message: str


class EarlySolve(NamedTuple):
    first_seconds: float
    seconds: float
    proven: bool
    unplaced: int


def read_watching_memory(pipe: BufferedReader, process: int) -> tuple[bytes, float]:
    """The kernel's own account of a child's peak includes its parent's, so this asks while the child still writes."""
    chunks, megabytes = [], 0.0
    while chunk := pipe.read1():
        chunks.append(chunk)
        if peak := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text()):
            megabytes = int(peak[1]) * 1024 / 1e6
    return b"".join(chunks), megabytes


class Program:
    def __init__(self, build: Path) -> None:
        self._build = build
        self._scratch = TemporaryDirectory(prefix="spotplan-bench-")

    def _path(self, name: str) -> str:
        if not (self._build / name).exists():
            raise SystemExit(f"{self._build / name} is missing: build the target {Path(name).name}")
        return str(self._build / name)

    def _file(self, name: str, text: str) -> str:
        path = Path(self._scratch.name) / f"{name}.json"
        if not path.exists():
            path.write_text(text)
        return str(path)

    def _instance(self, problem: Problem) -> str:
        return self._file(problem.digest, problem.text)

    def generate(self, commercials: int, channels: int, seed: int, everything_fits: bool) -> Json:
        flags = [f"--commercials={commercials}", f"--channels={channels}", f"--seed={seed}"]
        flags += ["--everything-fits"] if everything_fits else []
        document: Json = json.loads(subprocess.check_output([self._path("spotplan"), "generate", *flags]))
        return document

    def solve(self, problem: Problem, seconds: float, previous: Lineup | None = None, **settings: int) -> OwnAnswer:
        """`settings` are those under `solver` in the configuration."""
        configuration = json.dumps({"solver": settings})
        flags = ["--config", self._file(f"settings{hash(configuration)}", configuration)]
        if previous is not None:
            known = {slot: [c for c in names if c in problem.commercials] for slot, names in previous.items()}
            text = json.dumps(problem.schedule(known, Value(0, 0)))
            flags += ["--from", self._file(f"previous{hash(text)}", text)]
        answer = self._solve(problem, seconds, flags)
        if isinstance(answer, Refusal):
            raise SystemExit(f"{problem.name}: {answer.message}")
        return answer

    def solve_by_paper(self, problem: Problem, seconds: float) -> OwnAnswer | Refusal:
        return self._solve(problem, seconds, ["--method=paper"])

    def _solve(self, problem: Problem, seconds: float, flags: list[str]) -> OwnAnswer | Refusal:
        command = [
            self._path("spotplan"),
            "solve",
            self._instance(problem),
            "--format=json",
            f"--time-limit={seconds}s",
        ]
        errors = Path(self._scratch.name) / "errors"
        with errors.open("w") as log, subprocess.Popen(command + flags, stdout=subprocess.PIPE, stderr=log) as process:
            assert isinstance(process.stdout, BufferedReader)
            output, megabytes = read_watching_memory(process.stdout, process.pid)
        if process.returncode == 2:
            return Refusal(errors.read_text().strip())
        if process.returncode:
            raise SystemExit(f"{problem.name}: exit status {process.returncode}: {errors.read_text()}")
        schedule = json.loads(output)
        bounds, proven, stats = Value.read(schedule["bounds"]), schedule["status"] == "optimal", schedule["stats"]
        return OwnAnswer(lineup_of(schedule), bounds, proven, stats["solve_ms"] / 1000, stats["nodes"], megabytes)

    def faults(self, problem: Problem, answer: Answer) -> str:
        """What `spotplan check` finds wrong."""
        command = [self._path("spotplan"), "check", self._instance(problem), "-"]
        schedule = json.dumps(problem.schedule(answer.lineup, answer.bounds))
        done = subprocess.run(command, input=schedule, text=True, capture_output=True, check=False)
        return (done.stdout + done.stderr).strip() or "the check failed" if done.returncode else ""

    def solve_early(self, problems: list[Problem], publish_after: float, seconds: float) -> list[EarlySolve]:
        times = (str(round(1000 * time)) for time in (publish_after, seconds))
        command = [self._path("bench/solver/first_schedule"), *times, *map(self._instance, problems)]
        rows = (map(int, line.split()) for line in subprocess.check_output(command, text=True).splitlines())
        return [EarlySolve(first / 1e6, last / 1e6, bool(proven), out) for first, last, proven, out in rows]

    def one_event(self, problems: list[Problem], events: int) -> Json:
        command = [
            self._path("bench/plan/one_event"),
            "--json",
            "--events",
            str(events),
            *map(self._instance, problems),
        ]
        done = subprocess.run(command, text=True, capture_output=True, check=False)
        if not done.stdout:  # Its exit status also judges the figures.
            raise SystemExit(f"one_event: {done.stderr}")
        figures: Json = json.loads(done.stdout)["all"]
        return figures
