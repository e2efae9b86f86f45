"""CP-SAT looks for a schedule that spotplan's bounds exclude."""

import multiprocessing
import os
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from .contest import verify
from .mixed import mixed
from .peers.search import Search, Task
from .peers.settings import SETTINGS
from .problem import Problem, Value
from .program import Program
from .result import Answer
from .tables import table
from .times import NEVER

SETTING = SETTINGS["cpsat-knapsack-w1-l2"]
OWN_SECONDS = 0.2
PEER_SECONDS = 0.5


def is_confirmed(program: Program, problem: Problem, own: Answer, seconds: float) -> tuple[bool, bool]:
    """Whether CP-SAT proved each of the two bounds too. It stops the run if it refutes one."""

    def exists(weight: int, lateness: int) -> bool | None:
        search = Search(Task(problem, SETTING, seconds, cpu_time=True, previous=own.lineup))
        found = search.probe(weight, lateness, 1)
        answer = Answer(search.best, Value(0, -NEVER), False, 0)
        if found:
            verify(program, problem, {"spotplan": own}, {"CP-SAT": answer})
        return found

    value = problem.value(own.lineup)
    # A model that is too strict would confirm anything.
    if exists(value.weight, value.lateness) is False:
        raise SystemExit(f"{problem.name}: CP-SAT's model excludes spotplan's schedule {value}")
    return (
        own.bounds.weight == 0 or exists(own.bounds.weight - 1, NEVER) is False,
        own.bounds.lateness == -NEVER or exists(value.weight, own.bounds.lateness - 1) is False,
    )


def try_seed(build: Path, work: Path, seed: int) -> Counter[str]:
    """Every other instance is solved warm, from the schedule that it had without one of its breaks."""
    program, problem = Program(build), Problem(f"mixed-{seed}", mixed(str(seed)))
    try:
        previous = None
        if seed % 2:
            before = Problem(problem.name, problem.document | {"breaks": problem.document["breaks"][1:]})
            previous = program.solve(before, OWN_SECONDS / 4).lineup
        own = program.solve(problem, OWN_SECONDS, previous)
        confirmed = is_confirmed(program, problem, own, PEER_SECONDS)
    except SystemExit as fault:
        (path := work / f"{problem.name}.json").write_text(problem.text)
        return Counter({f"{fault} (kept as {path})": 1})
    return Counter(proven=own.proven, weight=confirmed[0], lateness=confirmed[1])


def refutation_table(build: Path, work: Path, seeds: range) -> str:
    tally: Counter[str] = Counter()
    with ProcessPoolExecutor(len(os.sched_getaffinity(0)), multiprocessing.get_context("spawn")) as pool:
        for outcome in pool.map(partial(try_seed, build, work), seeds):
            tally.update(outcome)
    counts = [tally.pop(key, 0) for key in ("proven", "weight", "lateness")]
    if tally:
        raise SystemExit("\n".join(tally))
    header = ("instances", "proven by spotplan", "weight bound confirmed", "lateness bound confirmed", "refuted")
    return table(header, [[f"{count:,}" for count in (len(seeds), *counts, tally.total())]])
