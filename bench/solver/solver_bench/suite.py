"""A named set of instances, and how much time each solver gets on it."""

import re
from dataclasses import dataclass
from pathlib import Path

from .peers.settings import SETTINGS
from .problem import Problem

HIGHS_FIRST = ("highs-knapsack", "cpsat-knapsack-w8-l1")
CP_SAT_FIRST = ("cpsat-knapsack-w1-l2", "highs-knapsack")


@dataclass(frozen=True)
class Effort:
    best_settings: tuple[str, str] = HIGHS_FIRST  # One for each solver, unless `--screen` chooses them.
    screened: int = 2  # How many instances `--screen` tries every setting on.
    screening_seconds: float = 3
    settings: tuple[str, ...] = tuple(SETTINGS)
    peer_seconds: float = 2
    runner_up_seconds: float = 2
    own_seconds: float = 1


# The interval models of a day take minutes to build.
KNAPSACKS = tuple(name for name, setting in SETTINGS.items() if setting.model == "knapsack")
# By the suite's name. The smallest instances are cheap enough to screen widely.
EFFORTS = {
    "paper": Effort(screened=15),
    "paper-literal": Effort(screened=15),
    "hour": Effort(screened=3, peer_seconds=5),
    "aired": Effort(CP_SAT_FIRST),
    "mixed": Effort(CP_SAT_FIRST, screened=10, peer_seconds=1, runner_up_seconds=1),
    "gaps": Effort(settings=KNAPSACKS, screening_seconds=10, peer_seconds=10, runner_up_seconds=5),
    "dayparts": Effort(settings=KNAPSACKS),
    "day": Effort(screened=1, settings=KNAPSACKS, peer_seconds=60, own_seconds=10),
}


@dataclass(frozen=True)
class Suite:
    name: str
    problems: list[Problem]
    effort: Effort

    def sample(self, count: int) -> list[Problem]:
        """Spread evenly by size, and leaning to the smaller."""
        by_size = sorted(self.problems, key=lambda problem: len(problem.commercials))
        if count >= len(by_size):
            return by_size
        return [by_size[(2 * k + 1) * (len(by_size) - 1) // (2 * count + 1)] for k in range(count)]

    @staticmethod
    def load(folder: Path) -> "Suite":
        def natural(path: Path) -> str:
            return re.sub(r"\d+", lambda digits: digits[0].zfill(9), path.name)

        paths = sorted([*folder.glob("*.json"), *folder.glob("*.json.gz")], key=natural)
        if not paths:
            raise SystemExit(f"{folder}: not a folder with .json or .json.gz instances")
        name = folder.resolve().name
        return Suite(name, [Problem.load(path) for path in paths], EFFORTS.get(name, Effort()))
