"""The tables with a row for each suite. Their times are geometric means."""

from collections.abc import Iterable
from statistics import geometric_mean

from .contest import Contest
from .program import Program
from .suite import Suite
from .tables import figure, ms, table


def mean_time(seconds: Iterable[float]) -> float:
    return geometric_mean(max(each, 1e-6) for each in seconds)


def describe(suite: Suite) -> list[object]:
    sizes = sorted(len(problem.commercials) for problem in suite.problems)
    return [f"`{suite.name}`", len(sizes), " to ".join(f"{size:,}" for size in sorted({sizes[0], sizes[-1]}))]


def own_table(program: Program, suites: list[Suite]) -> tuple[str, str]:
    """The table, and a tab-separated row for each instance."""
    rows, details = [], ["instance\tvalue\tbounds\tms\tnodes"]
    for suite in suites:
        answers = [program.solve(problem, suite.effort.own_seconds) for problem in suite.problems]
        values = [problem.value(own.lineup) for problem, own in zip(suite.problems, answers, strict=True)]
        for problem, own, value in zip(suite.problems, answers, values, strict=True):
            details.append(f"{suite.name}/{problem.name}\t{value}\t{own.bounds}\t{1000 * own.seconds:.3f}\t{own.nodes}")
        times = [own.seconds for own in answers]
        counts = sum(value.weight == 0 for value in values), sum(own.proven for own in answers)
        rows.append([*describe(suite), *counts, ms(mean_time(times)), ms(max(times))])
    header = ("suite", "instances", "commercials", "all placed", "proven", "time", "slowest")
    return table(header, rows), "\n".join(details) + "\n"


def peer_row(contest: Contest) -> list[object]:
    matches = contest.matches
    own = [*describe(contest.suite), sum(match.own.proven for match in matches)]
    own.append(ms(mean_time(match.warm_seconds for match in matches)))
    if len(contest.contested) < len(matches):
        return [*own, "not run", "", "", ""]
    warm = mean_time(match.peer_seconds for match in matches) / mean_time(match.warm_seconds for match in matches)
    fresh = mean_time(match.peer_seconds for match in matches) / mean_time(match.own.seconds for match in matches)
    return [
        *own,
        f"{sum(match.peer_proven for match in matches)} in {contest.suite.effort.peer_seconds:g} s",
        ms(mean_time(match.peer_seconds for match in matches)),
        f"{figure(warm)} ({figure(fresh)})",
        f"{sum(m.value < m.peer_value for m in matches)} / {sum(m.value > m.peer_value for m in matches)}",
    ]


def peer_table(contests: list[Contest]) -> str:
    header = ("suite", "instances", "commercials", "proven in 1 s", "time", "peers prove", "peers' time")
    return table((*header, "times faster (fresh process)", "better / worse"), map(peer_row, contests))


def instance_rows(contests: list[Contest]) -> str:
    """Tab-separated."""
    rows = ["instance\tvalue\tbounds\tms\twarm ms\tnodes\tpeer\tpeer value\tpeer proven\tpeer ms"]
    for contest in contests:
        for m in contest.matches:
            times = (figure(1000 * time) for time in (m.own.seconds, m.warm_seconds))
            peer = (contest.best_setting, m.peer_value, m.peer_proven, figure(1000 * m.peer_seconds)) if m.peers else ()
            cells = (f"{contest.suite.name}/{m.problem.name}", m.value, m.own.bounds, *times, m.own.nodes, *peer)
            rows.append("\t".join(map(str, cells)))
    return "\n".join(rows) + "\n"
