"""A named set of instances, and how much time each solver gets on it."""

import re
from dataclasses import dataclass
from pathlib import Path

from .peers.settings import SETTINGS
from .problem import Problem


@dataclass(frozen=True)
class Effort:
    screened: int = 2  # How many instances every peer setting is tried on.
    screening_seconds: float = 3
    settings: tuple[str, ...] = tuple(SETTINGS)
    peer_seconds: float = 10
    runner_up_seconds: float = 10
    own_seconds: float = 1


# By the suite's name. The smallest instances are cheap enough to screen widely.
EFFORTS = {
    "paper": Effort(screened=15),
    "paper-literal": Effort(screened=15),
    "hour": Effort(screened=3),
    "oversold": Effort(peer_seconds=60),
    "rules": Effort(peer_seconds=60),
    "primetime": Effort(peer_seconds=60),
    # A day's interval models take minutes to build.
    "day": Effort(screened=1, settings=("highs-knapsack", "cpsat-knapsack-w1-l2"), peer_seconds=60, own_seconds=10),
}


@dataclass(frozen=True)
class Suite:
    name: str
    problems: list[Problem]

    @property
    def effort(self) -> Effort:
        return EFFORTS.get(self.name, Effort())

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
        return Suite(folder.resolve().name, [Problem.load(path) for path in paths])
