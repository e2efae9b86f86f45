"""One event on a 30-channel hour: warm against cold, and against a peer that gets the previous schedule as a hint."""

import json
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from .contest import verify
from .peers.campaign import Campaign
from .problem import Problem, lineup_of
from .program import Program
from .suite import Suite
from .tables import figure, ms
from .targets import Target

EVENTS_AN_HOUR = 8
PEER_EVENTS = 12
PEER_SECONDS = 5
SUBJECT = "one event"


def hinted_peers(hours: Suite, kept: Path, program: Program, campaign: Campaign) -> Iterator[tuple[float, float]]:
    """The seconds of `solve --from`, and of the quicker of each peer's best setting, on some of the kept events."""
    best = {setting.solver: setting for setting in reversed(campaign.ranking(hours))}
    paths = sorted(kept.glob("*.instance.json"))
    for path in paths[:: len(paths) // PEER_EVENTS + 1]:
        problem = Problem.load(path)
        previous = lineup_of(json.loads(path.with_name(path.name.replace(".instance.", ".previous.")).read_text()))
        answers = {str(setting): campaign.ask(problem, setting, PEER_SECONDS, previous) for setting in best.values()}
        if peers := {setting: answer for setting, answer in answers.items() if answer}:
            own = program.solve(problem, 1, previous)
            verify(program, problem, {"spotplan": own}, peers)
            yield own.seconds, min(answer.seconds for answer in peers.values())


def event_targets(hours: Suite, kept: Path, program: Program, campaign: Campaign) -> Iterator[Target]:
    wide = [problem for problem in hours.problems if len({slot.channel for slot in problem.breaks.values()}) == 30]
    if not wide:
        return
    # The first run's events are kept, so that the peers' stored answers outlast changes to spotplan.
    kept /= wide[0].digest
    own = program.one_event(wide, EVENTS_AN_HOUR, None if kept.exists() else kept)
    measured = f"{figure(own['ratio'])} times (medians: {ms(own['warm_ms'] / 1000)} and {ms(own['cold_ms'] / 1000)})"
    yield Target(SUBJECT, "warm 10 times cheaper than cold at the median", measured, own["ratio"] >= 10)
    measured = f"{own['events'] - own['worse']} of {own['events']}; {own['better']} better"
    yield Target(SUBJECT, "warm as good as cold", measured, own["worse"] == 0)
    yield Target(SUBJECT, "at most 2 moves on average", figure(own["moves"]), own["moves"] <= 2)
    if pairs := list(hinted_peers(hours, kept, program, campaign)):
        ratio = median(peer / mine for mine, peer in pairs)
        measured = f"{figure(ratio)} times on {len(pairs)} events (peer's median {ms(median(p for _, p in pairs))})"
        yield Target(SUBJECT, "`solve --from` faster than a hinted peer", measured, ratio > 1)
