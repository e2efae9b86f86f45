"""Points 3 and 4 of the objective, moves and summed lateness, against what a peer can make of spotplan's schedule."""

import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from .contest import verify
from .peers.campaign import Campaign
from .peers.search import Task
from .peers.settings import SETTINGS
from .problem import Lineup, Problem
from .program import Program
from .suite import Suite
from .tables import figure, table

SETTING_FOR = {"moves": SETTINGS["highs-knapsack"], "summed lateness": SETTINGS["cpsat-knapsack-w8-l1"]}
SECONDS = 2
INSTANCES = {"paper": 40}
USUAL_INSTANCES = 12
EVENTS = 3
SIZES = (200, 500)  # The rows part at these numbers of commercials.


@dataclass(frozen=True)
class Comparison:
    point: str
    own: float
    peer: float
    proven: bool


def after_an_event(problem: Problem, number: int) -> Problem:
    """In turn: a new commercial like a known one, a break 30% shorter, a break cancelled."""
    dice = random.Random(f"{problem.digest} {number}")
    breaks, commercials = list(problem.document["breaks"]), list(problem.document["commercials"])
    if number % 3 == 0:
        commercials.append({**dice.choice(commercials), "id": "NEW", "duration": dice.choice((15, 20, 30))})
    else:
        record = breaks.pop(dice.randrange(len(breaks)))
        slot = problem.breaks[str(record["id"])]
        if number % 3 == 1:
            seconds = max(1, (slot.end - slot.start) * 7 // 10_000)
            breaks.append({key: value for key, value in record.items() if key != "end"} | {"duration": seconds})
    return Problem(f"{problem.name}+{number}", {**problem.document, "breaks": breaks, "commercials": commercials})


def compare(problem: Problem, program: Program, campaign: Campaign) -> Iterator[Comparison]:
    def against_peer(asked: Problem, point: str, previous: Lineup | None) -> Iterator[Comparison]:
        def cost(lineup: Lineup) -> float:
            return asked.summed_lateness(lineup) / 1000 if previous is None else asked.moves(previous, lineup)

        own = program.solve(asked, 1, previous)
        task = Task(asked, SETTING_FOR[point], SECONDS, campaign.cpu_time, previous, own.lineup)
        if own.proven and cost(own.lineup) == 0:
            yield Comparison(point, 0, 0, proven=True)
        elif own.proven and (peer := campaign.answer(task)):
            verify(program, asked, {"spotplan": own}, {str(task.setting): peer})
            yield Comparison(point, cost(own.lineup), min(cost(own.lineup), cost(peer.lineup)), peer.proven)

    yield from against_peer(problem, "summed lateness", None)
    first = program.solve(problem, 1).lineup
    for number in range(EVENTS):
        yield from against_peer(after_an_event(problem, number), "moves", first)


def tidiness_table(suites: list[Suite], program: Program, campaign: Campaign) -> str:
    rows = []
    for suite in suites:
        by_size = defaultdict(list)
        for problem in suite.sample(INSTANCES.get(suite.name, USUAL_INSTANCES)):
            by_size[sum(len(problem.commercials) > size for size in SIZES)].append(problem)
        for problems in by_size.values():
            comparisons = [each for problem in problems for each in compare(problem, program, campaign)]
            sizes = f"{len(problems[0].commercials):,} to {len(problems[-1].commercials):,}"
            for point, unit in (("moves", ""), ("summed lateness", " s")):
                these = [each for each in comparisons if each.point == point]
                totals = sum(each.own for each in these), sum(each.peer for each in these)
                figures = (f"{figure(total)}{unit}" for total in totals)
                rows.append([point, f"`{suite.name}`", sizes, len(these), *figures, sum(each.proven for each in these)])
    header = (
        "total of",
        "suite",
        "commercials",
        "solves",
        "spotplan",
        "the peer's best",
        "solves that it proves least",
    )
    return table(header, sorted(rows, key=lambda row: str(row[0])))
