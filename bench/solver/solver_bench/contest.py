"""Every solver on every instance of a suite, each held against the checker and the others."""

from dataclasses import dataclass
from statistics import median

from .peers.campaign import Campaign
from .peers.settings import Setting
from .problem import Problem, Value
from .program import EarlySolve, OwnAnswer, Program
from .result import Answer, stop_on_disagreement
from .suite import Suite

PUBLISH_AFTER = 0.02
SHORT_LIMIT = 0.05  # In a process that has solved before. A solve that needs longer counts with its fresh time.
REPEATS = 5  # One timing of a millisecond says more about the machine's other work than about the solver.


@dataclass(frozen=True)
class Match:
    problem: Problem
    own: OwnAnswer
    early_solves: tuple[EarlySolve, ...]
    peers: list[Answer]

    @property
    def value(self) -> Value:
        return self.problem.value(self.own.lineup)

    @property
    def peer_value(self) -> Value:
        return min(self.problem.value(answer.lineup) for answer in self.peers)

    @property
    def peer_proven(self) -> bool:
        return any(answer.proven for answer in self.peers)

    @property
    def peer_seconds(self) -> float:
        """To the quickest proof, with failed runs not charged. Without a proof, the longest run."""
        proofs = [answer.seconds for answer in self.peers if answer.proven]
        return min(proofs, default=max(answer.seconds for answer in self.peers))

    @property
    def warm_seconds(self) -> float:
        return median(early.seconds if early.proven else self.own.seconds for early in self.early_solves)


@dataclass(frozen=True)
class Contest:
    suite: Suite
    best_setting: Setting | None
    matches: list[Match]

    @property
    def contested(self) -> list[Match]:
        return [match for match in self.matches if match.peers]


def verify(program: Program, problem: Problem, own: dict[str, Answer], peers: dict[str, Answer]) -> None:
    for peer, answer in peers.items():
        if faults := program.faults(problem, answer):
            raise SystemExit(f"{problem.name}: the schedule of {peer} is invalid: {faults}")
    stop_on_disagreement(problem, own | peers)


def hold(suite: Suite, program: Program, campaign: Campaign) -> Contest:
    ranking = campaign.ranking(suite)
    screened = suite.sample(suite.effort.screened)
    passes = [program.solve_early(suite.problems, PUBLISH_AFTER, SHORT_LIMIT) for _ in range(REPEATS)]
    matches = []
    for problem, *early in zip(suite.problems, *passes, strict=True):
        peers = {str(s): answer for s, answer in campaign.answers(suite, problem, ranking).items()}
        if peers and campaign.screens and problem in screened:
            peers |= {f"{s}, screened": answer for s, answer in campaign.screen(suite, problem).items()}
        own = program.solve(problem, suite.effort.own_seconds)
        verify(program, problem, {"spotplan": own}, peers)
        matches.append(Match(problem, own, tuple(early), list(peers.values())))
    return Contest(suite, ranking[0] if ranking else None, matches)
