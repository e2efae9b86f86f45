"""Points 3 and 4 of the objective, moves and summed lateness, against the peers' optimum on small instances."""

import random
from collections.abc import Iterator
from dataclasses import dataclass

from .contest import verify
from .peers.campaign import Campaign
from .peers.settings import SETTINGS
from .problem import Lineup, Problem
from .program import Program
from .suite import Suite
from .tables import figure
from .targets import Target

SUITES = ("paper", "paper-literal", "hour")
SETTING = SETTINGS["cpsat-knapsack-w8-l1"]
SECONDS = 3
MOST_COMMERCIALS = 110
MOST_INSTANCES = 100
EVENTS = 3


@dataclass(frozen=True)
class Comparison:
    instance: str
    point: str
    own: float
    peer: float
    proven: bool


def is_small_and_plain(problem: Problem) -> bool:
    ruled = problem.hourly_cap is not None or any(c.category or c.positions for c in problem.commercials.values())
    return len(problem.commercials) <= MOST_COMMERCIALS and bool(problem.breaks and problem.commercials) and not ruled


def keeps_the_promise(problem: Problem, lineup: Lineup) -> bool:
    """No late commercial would be less late at the end of a break. The peers are not asked for this."""
    for name, lateness in problem.latenesses(lineup).items():
        late = problem.commercials[name]
        for slot in problem.homes[late] if lateness > 0 else ():
            order = [*(other for other in lineup.get(slot.id, ()) if other != name), name]
            *_, (_, end) = problem.spots({slot.id: order}, slot)
            if end <= slot.end and end < late.due + lateness and len(order) <= slot.max_spots:
                return False
    return True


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


def compare(suite: Suite, program: Program, campaign: Campaign) -> Iterator[Comparison]:
    small = Suite(suite.name, [problem for problem in suite.problems if is_small_and_plain(problem)])
    for problem in small.sample(MOST_INSTANCES):
        first = campaign.ask(problem, SETTING, SECONDS, polish="summed_lateness")
        if not first or first.bounds != problem.value(first.lineup):
            continue
        own = program.solve(problem, 1)
        verify(program, problem, {"spotplan": own}, {str(SETTING): first})
        sums = (problem.summed_lateness(answer.lineup) / 1000 for answer in (own, first))
        if own.proven:
            yield Comparison(problem.name, "summed lateness", next(sums), next(sums), first.proven)
        # From the peer's schedule, so that its stored answers outlast changes to spotplan.
        for changed in (after_an_event(problem, number) for number in range(EVENTS)):
            second = campaign.ask(changed, SETTING, SECONDS, first.lineup, polish="moves")
            if not second or second.bounds != changed.value(second.lineup):
                continue
            own = program.solve(changed, 1, first.lineup)
            verify(program, changed, {"spotplan": own}, {str(SETTING): second})
            own_moves, peer_moves = (changed.moves(first.lineup, answer.lineup) for answer in (own, second))
            if own.proven and keeps_the_promise(changed, second.lineup):
                yield Comparison(changed.name, "moves", own_moves, peer_moves, second.proven)


def tidiness_targets(suite: str, comparisons: list[Comparison]) -> Iterator[Target]:
    for point, unit in (("moves", ""), ("summed lateness", " s")):
        asked = [comparison for comparison in comparisons if comparison.point == point]
        if these := [comparison for comparison in asked if comparison.proven]:
            own, peer = sum(each.own for each in these), sum(each.peer for each in these)
            excess = f" ({own / peer - 1:+.1%})" if peer else ""
            measured = f"{figure(own)} against {figure(peer)}{unit}{excess} in {len(these)} solves"
            measured += f"; {len(asked) - len(these)} more have no proven optimum" if len(asked) > len(these) else ""
            yield Target(f"`{suite}`", f"{point} within 5% of the optimum", measured, own <= 1.05 * peer)


def comparison_rows(by_suite: dict[str, list[Comparison]]) -> str:
    rows = [
        f"{suite}/{c.instance}\t{c.point}\t{c.own}\t{c.peer}\t{c.proven}" for suite in by_suite for c in by_suite[suite]
    ]
    return "\n".join(["instance\tpoint\tspotplan\tpeer\tpeer proven", *rows, ""])
