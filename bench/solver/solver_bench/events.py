"""One event on a 30-channel hour, through the running plan: the warm solve against a cold one."""

from .program import Program
from .suite import Suite
from .tables import figure, ms, table

EVENTS_AN_HOUR = 8


def event_table(hours: Suite, program: Program) -> str:
    most = max(len(problem.channels) for problem in hours.problems)
    own = program.one_event([problem for problem in hours.problems if len(problem.channels) == most], EVENTS_AN_HOUR)
    times = (ms(own[key] / 1000) for key in ("warm_ms", "cold_ms"))
    row = [own["events"], *times, figure(own["ratio"]), figure(own["moves"]), f"{own['better']} / {own['worse']}"]
    header = ("events", "median warm", "median cold", "median ratio", "mean moves", "warm better / worse")
    return table(header, [row])
