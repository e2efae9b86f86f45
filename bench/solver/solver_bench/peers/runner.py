"""Runs the peers, each in a warm process of its own, and keeps their answers for later runs."""

import hashlib
import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from ..problem import Problem, Value
from ..result import Answer
from ..times import Json
from .search import Task, answer

WARM_UP = {
    "breaks": [{"id": "B", "channel": "A", "start": 0, "end": 60}],
    "commercials": [{"id": f"C{length}", "duration": length, "due": 30} for length in (10, 20, 25, 30)],
}


def question(task: Task) -> str:
    lineups = json.dumps([task.previous, task.to_polish], sort_keys=True)
    given = hashlib.sha256(lineups.encode()).hexdigest()[:12] if task.previous or task.to_polish else ""
    return f"{task.problem.digest} {task.setting} {given}".strip()


def answer_in(record: Json) -> Answer:
    return Answer(record["lineup"], Value.read(record["bounds"]), record["proven"], record["seconds"])


class PeerRunner:
    def __init__(self, results: Path) -> None:
        self._results = results
        self._processes: dict[str, ProcessPoolExecutor] = {}
        self._known: dict[str, list[Json]] = {}
        for line in results.read_text().splitlines() if results.exists() else ():
            if line.endswith("}"):  # Not cut short by an interruption.
                self._remember(json.loads(line))

    def _remember(self, record: Json) -> None:
        self._known.setdefault(record["question"], []).append(record)

    def recall(self, task: Task) -> Answer | None:
        """An earlier answer that had as much time or needed no more. One by the wall clock serves for either clock."""
        for record in reversed(self._known.get(question(task), [])):
            enough = record["limit"] == task.seconds or (record["proven"] and record["seconds"] <= task.seconds)
            if enough and (task.cpu_time or not record["cpu_time"]):
                return answer_in(record)
        return None

    def run(self, task: Task) -> Answer:
        if known := self.recall(task):
            return known
        solver = task.setting.solver
        if solver not in self._processes:
            self._processes[solver] = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
            self._processes[solver].submit(answer, Task(Problem("", WARM_UP), task.setting, 1, False)).result()
        found = self._processes[solver].submit(answer, task).result()
        record = {
            "question": question(task),
            "case": task.problem.name,
            "limit": task.seconds,
            "cpu_time": task.cpu_time,
            "seconds": found.seconds,
            "proven": found.proven,
            "value": task.problem.value(found.lineup).figures(),
            "bounds": found.bounds.figures(),
            "lineup": found.lineup,
        }
        self._results.parent.mkdir(parents=True, exist_ok=True)
        with self._results.open("a") as file:
            file.write(f"\n{json.dumps(record)}")
        self._remember(record)
        return found
