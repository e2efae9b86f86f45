"""The paper's experiment, on instances where everything fits."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import mean

from .program import OwnAnswer, Program, Refusal
from .result import stop_on_disagreement
from .suite import Suite
from .tables import figure, table

PAPER_LIMIT = 1.0


def spread(numbers: Sequence[float]) -> str:
    return " / ".join(figure(pick(numbers)) for pick in (min, mean, max))


def cells(answers: Sequence[OwnAnswer]) -> list[object]:
    nodes, times = [answer.nodes for answer in answers], [1000 * answer.seconds for answer in answers]
    return [sum(answer.proven for answer in answers), spread(nodes), spread(times)]


def experiment_table(suite: Suite, program: Program) -> str:
    groups = defaultdict(list)
    for problem in suite.problems:
        by_paper, by_default = program.solve_by_paper(problem, PAPER_LIMIT), program.solve(problem, PAPER_LIMIT)
        if isinstance(by_paper, Refusal):
            raise SystemExit(f"{problem.name}: {by_paper.message}")
        stop_on_disagreement(problem, {"the paper's method": by_paper, "spotplan": by_default})
        channels = len(problem.channels)
        groups[len(problem.commercials), channels].append((by_paper, by_default))
    header = [f"{method}: {what}" for method in ("paper", "default") for what in ("proven", "nodes", "ms")]
    rows = (
        [*size, *cells([paper for paper, _ in pairs]), *cells([default for _, default in pairs])]
        for size, pairs in sorted(groups.items())
    )
    return table(["n", "m", *header], rows)
