"""Every solver on every instance of a suite, each held against the checker and the others."""

from dataclasses import dataclass
from statistics import median

from .peers.campaign import Campaign
from .peers.settings import Setting
from .problem import Problem, Value
from .program import EarlySolve, OwnAnswer, Program, Refusal
from .result import Answer, stop_on_disagreement
from .suite import Suite

PUBLISH_AFTER = 0.02
SHORT_LIMIT = 0.05  # Of the second, early solve.
PAPER_LIMIT = 1.0
REPEATS = 5  # One timing of a millisecond says more about the machine's other work than about the solver.


@dataclass(frozen=True)
class Match:
    problem: Problem
    own: OwnAnswer
    early_solves: tuple[EarlySolve, ...]
    paper: OwnAnswer | None  # None if the paper's method refuses the instance.
    peers: list[Answer]

    @property
    def early(self) -> EarlySolve:
        return self.early_solves[0]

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


def hold(suite: Suite, program: Program, campaign: Campaign, with_paper: bool) -> Contest:
    ranking = campaign.ranking(suite)
    screened = suite.sample(suite.effort.screened)
    passes = [program.solve_early(suite.problems, PUBLISH_AFTER, SHORT_LIMIT) for _ in range(REPEATS)]
    matches = []
    for problem, *early in zip(suite.problems, *passes, strict=True):
        peers = {str(s): answer for s, answer in campaign.answers(suite, problem, ranking).items()}
        if peers and problem in screened:
            peers |= {f"{s}, screened": answer for s, answer in campaign.screen(suite, problem).items()}
        # The scaling of a day rests on two timings alone.
        runs = [program.solve(problem, suite.effort.own_seconds) for _ in range(REPEATS if suite.name == "day" else 1)]
        own = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
        paper = program.solve_by_paper(problem, PAPER_LIMIT) if with_paper else Refusal("")
        match = Match(problem, own, tuple(early), None if isinstance(paper, Refusal) else paper, list(peers.values()))
        verify(
            program, problem, {"spotplan": own} | ({"the paper's method": match.paper} if match.paper else {}), peers
        )
        all_fits = match.value.weight == 0 or (peers and match.peer_value.weight == 0)
        if isinstance(paper, Refusal) and "not everything fits" in paper.message and all_fits:
            raise SystemExit(f"{problem.name}: the paper's method proved that not everything fits, but it does")
        matches.append(match)
    return Contest(suite, ranking[0] if ranking else None, matches)
