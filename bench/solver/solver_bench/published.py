"""Published instances of two classic problems, of which spotplan's is a generalisation."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from .problem import Problem
from .program import Program
from .stations import EVENING
from .tables import table
from .times import Json

OPTIMA = "opt*.txt"


@dataclass(frozen=True)
class Published:
    kind: str  # "makespan" or "packing"
    problem: Problem
    optimum: int  # The least makespan, or the fewest bins.


def as_instance(sizes: list[int], breaks: int, length: int, due: int) -> Json:
    """A unit of size is a millisecond, so that the largest published sizes are lengths of less than a day."""
    slot = {"start": EVENING, "duration": length / 1000}
    return {
        "breaks": [{"id": f"B{n}", "channel": f"CH{n}", **slot} for n in range(breaks)],
        "commercials": [
            {"id": f"C{n}", "duration": size / 1000, "due": EVENING + due / 1000} for n, size in enumerate(sizes)
        ],
    }


def text_of(path: Path) -> str:
    data = path.read_bytes()
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")


def read_optima(folder: Path) -> dict[str, int]:
    optima = {}
    for path in sorted(folder.glob(OPTIMA)):
        for number, line in enumerate(text_of(path).splitlines(), 1):
            if entry := re.fullmatch(r"\s*(\S+?)(?:\.txt)?[\s,;]+([0-9]+)\s*", line):
                optima[entry[1]] = int(entry[2])
            elif line.strip():
                raise SystemExit(f"{path}:{number}: expected a file's name and its optimum, a whole number")
    return optima


def read_instance(path: Path, optimum: int) -> Published:
    words = text_of(path).split()
    kind = "makespan" if words[:2] == ["p", "p_cmax"] else "packing"
    words = words[2:] if kind == "makespan" else words
    if wrong := [word for word in words if not re.fullmatch("[0-9]+", word)]:
        raise SystemExit(f"{path}: {wrong[0]!r} is not a whole number")
    if len(words) < 3:
        raise SystemExit(f"{path}: it has no sizes")
    count, second, *sizes = map(int, words)
    if kind == "makespan" and sizes[-1:] == [0]:
        sizes.pop()
    if count != len(sizes) or 0 in (count, second, *sizes):
        raise SystemExit(f"{path}: expected two positive numbers and then {count} positive sizes; found {len(sizes)}")
    if kind == "packing":
        return Published(kind, Problem(path.stem, as_instance(sizes, optimum, second, second)), optimum)
    # Any greedy schedule ends within this length, so it tells nothing of the optimum.
    length = sum(sizes) // second + max(sizes)
    return Published(kind, Problem(path.stem, as_instance(sizes, second, length, 0)), optimum)


def read_folder(folder: Path) -> list[Published]:
    optima = read_optima(folder)
    paths = [path for path in sorted(folder.rglob("*.txt")) if not path.match(OPTIMA)]
    if not paths:
        raise SystemExit(f"{folder}: not a folder with .txt instances")
    if unknown := [path for path in paths if path.stem not in optima]:
        raise SystemExit(f"{unknown[0]}: no {OPTIMA} in {folder} gives its optimum ({len(unknown)} such files)")
    return [read_instance(path, optima[path.stem]) for path in paths]


def outcome(program: Program, case: Published) -> tuple[bool, bool, float]:
    """Whether the optimum was reached, whether it was proven, and by what share it was missed."""
    own = program.solve(case.problem, 1, lateness_goal=0)  # Packing asks for no more, and no makespan is that low.
    value = case.problem.value(own.lineup)
    optimum = case.optimum
    is_makespan = case.kind == "makespan" and value.weight == 0
    if own.bounds.weight > 0 or (is_makespan and not own.bounds.lateness <= optimum <= value.lateness):
        raise SystemExit(f"{case.problem.name}: {value} with the bounds {own.bounds} contradicts {case.optimum}")
    miss = value.lateness / optimum - 1 if is_makespan else value.weight / len(case.problem.commercials)
    return miss == 0, own.proven if is_makespan else miss == 0, miss


def published_table(program: Program, folders: list[Path]) -> str:
    outcomes = defaultdict(list)
    for case in [case for folder in folders for case in read_folder(folder)]:
        outcomes[case.kind].append(outcome(program, case))
    rows = []
    for kind, each in sorted(outcomes.items()):
        reached, proven, misses = zip(*each, strict=True)
        unit = "longer" if kind == "makespan" else "of the items left out"
        rows.append(
            [kind, len(each), sum(reached), sum(proven) if kind == "makespan" else "", f"{max(misses):.2%} {unit}"]
        )
    return table(("problem", "instances", "optimum reached", "and proven", "worst result"), rows)
