"""The targets, each with what was measured."""

from collections.abc import Iterator
from statistics import geometric_mean, median
from typing import NamedTuple

from .contest import PUBLISH_AFTER, SHORT_LIMIT, Contest, Match
from .problem import HOUR
from .tables import figure, ms, table


class Target(NamedTuple):
    subject: str
    wanted: str
    measured: str
    met: bool | None  # None if it could not be measured.


def all_of(contest: Contest, wanted: str, outcomes: list[bool]) -> Target:
    measured = f"{sum(outcomes)} of {len(outcomes)}" if outcomes else "no peer results"
    return Target(f"`{contest.suite.name}`", wanted, measured, all(outcomes) if outcomes else None)


def all_proven(contest: Contest) -> Target:
    wanted = f"all proven within {contest.suite.effort.own_seconds:g} s each"
    return all_of(contest, wanted, [match.own.proven for match in contest.matches])


def speed(contest: Contest, times: int) -> Target:
    subject, wanted = f"`{contest.suite.name}`", f"{f'{times} times ' if times > 1 else ''}faster than the best peer"
    decided = [match for match in contest.contested if match.own.proven or match.peer_proven]
    if not decided:
        return Target(subject, wanted, "no peer results", None)
    warm = geometric_mean(match.peer_seconds / match.warm_seconds for match in decided)
    fresh = geometric_mean(match.peer_seconds / match.own.seconds for match in decided)
    return Target(subject, wanted, f"{figure(warm)} times ({figure(fresh)} from a fresh process)", warm >= times)


def spans_an_hour(match: Match) -> bool:
    starts = [slot.start for slot in match.problem.breaks.values()]
    return max(starts, default=0) - min(starts, default=0) <= 1.5 * HOUR


def against_peers(contest: Contest) -> Iterator[Target]:
    limit = contest.suite.effort.peer_seconds
    wanted = f"in 1 s, never worse than the best peer in {limit:g} s"
    served = sum(match.peer_proven or match.peer_seconds >= 0.9 * limit for match in contest.contested)
    for target in (
        all_of(contest, wanted, [match.value <= match.peer_value for match in contest.contested]),
        all_of(contest, "proven wherever it proves", [m.own.proven for m in contest.contested if m.peer_proven]),
    ):
        if short := len(contest.matches) - served:
            # A loss to a peer with less time stands; a win does not.
            measured = f"{target.measured}; the peer has not had its time on {short}"
            yield target._replace(measured=measured, met=False if target.met is False else None)
        else:
            yield target


def weight_gap(contest: Contest) -> Target:
    gaps = [1 - match.own.bounds.weight / match.value.weight if match.value.weight else 0 for match in contest.matches]
    target = all_of(contest, "weight bound within 2% of the weight left out", [gap <= 0.02 for gap in gaps])
    return target._replace(measured=f"{target.measured}; widest gap {max(gaps):.1%}")


def scaling(contest: Contest) -> Iterator[Target]:
    by_size = sorted(contest.matches, key=lambda match: len(match.problem.commercials))
    small, large = by_size[0].own, by_size[-1].own
    growth = len(by_size[-1].problem.commercials) / len(by_size[0].problem.commercials)
    for what, before, after, unit in (
        ("time", 1000 * small.seconds, 1000 * large.seconds, "ms"),
        ("memory", small.megabytes, large.megabytes, "MB"),
    ):
        wanted = f"{growth:.0f} times the size in at most {1.5 * growth:.0f} times the {what}"
        if before and after:
            measured = f"{figure(after / before)} times ({figure(before)} to {figure(after)} {unit})"
            yield Target("`day`", wanted, measured, after <= 1.5 * growth * before)
    yield Target("`day`", "the larger within 300 MB", f"{figure(large.megabytes)} MB", 0 < large.megabytes <= 300)


def of_suite(contest: Contest) -> Iterator[Target]:
    name, matches = contest.suite.name, contest.matches
    if name in ("paper", "paper-literal", "hour", "milliseconds"):
        yield all_proven(contest)
        yield speed(contest, 1 if name == "milliseconds" else 100)
        if name.startswith("paper"):
            slowest = max(match.own.seconds for match in matches)
            yield Target(f"`{name}`", "none over 50 ms", f"slowest {ms(slowest)}", slowest <= 0.05)
    elif name == "aired":
        yield all_of(contest, "everything placed within 1 s", [match.value.weight == 0 for match in matches])
        yield all_of(contest, "every single hour proven", [m.own.proven for m in matches if spans_an_hour(m)])
    elif name == "day":
        yield all_proven(contest)
        yield from scaling(contest)
    else:
        yield from against_peers(contest)
        if name == "oversold":
            yield weight_gap(contest)


def punctuality(contests: list[Contest]) -> Iterator[Target]:
    matches = [(contest, match) for contest in contests for match in contest.matches]
    if firsts := [match.early.first_seconds for _, match in matches if spans_an_hour(match)]:
        wanted = f"a valid schedule by `publish_after` ({ms(PUBLISH_AFTER)})"
        measured = f"{sum(first <= PUBLISH_AFTER for first in firsts)} of {len(firsts)}; latest {ms(max(firsts))}"
        yield Target("hours", wanted, measured, max(firsts) <= PUBLISH_AFTER)
    for which, runs in (
        ("the suite's time limit", [(c.suite.name, m.own.seconds, c.suite.effort.own_seconds) for c, m in matches]),
        (f"a limit of {ms(SHORT_LIMIT)}", [(c.suite.name, m.early.seconds, SHORT_LIMIT) for c, m in matches]),
    ):
        kept = [seconds <= limit + max(limit / 10, 0.005) for _, seconds, limit in runs]
        overrun, where = max((seconds - limit, suite) for suite, seconds, limit in runs)
        worst = f"worst overrun {ms(overrun)}, in `{where}`" if overrun > 0 else "no overrun"
        yield Target("all", f"{which} kept to 10% or 5 ms", f"{sum(kept)} of {len(kept)}; {worst}", all(kept))


def target_table(targets: list[Target]) -> str:
    verdicts = {True: "met", False: "**missed**", None: "not measured"}
    return table(("suite", "target", "measured", ""), ((*target[:3], verdicts[target.met]) for target in targets))


def suite_table(contests: list[Contest]) -> str:
    def row(contest: Contest) -> list[object]:
        own, contested = contest.matches, contest.contested
        by_paper = [match.paper.proven for match in own if match.paper]
        return [
            f"`{contest.suite.name}`",
            len(own),
            sum(match.own.proven for match in own),
            ms(median(match.own.seconds for match in own)),
            f"{sum(by_paper)} of {len(by_paper)}" if by_paper else "",
            f"`{contest.best_setting}`" if contested else "",
            f"{sum(match.peer_proven for match in contested)} of {len(contested)}" if contested else "",
            ms(median(match.peer_seconds for match in contested)) if contested else "",
            f"{sum(m.value < m.peer_value for m in contested)} / {sum(m.value > m.peer_value for m in contested)}",
        ]

    header = ("suite", "instances", "proven", "median", "paper's method proves", "best peer setting", "peers prove")
    return table((*header, "peers' median", "spotplan better / worse"), map(row, contests))


def instance_rows(contests: list[Contest]) -> str:
    """Tab-separated, for whoever wants to know which instance missed."""
    rows = ["instance\tvalue\tbounds\tms\twarm ms\tfirst ms\tnodes\tpeer value\tpeer proven\tpeer ms"]
    for contest in contests:
        for m in contest.matches:
            times = (figure(1000 * time) for time in (m.own.seconds, m.warm_seconds, m.early.first_seconds))
            peer = (m.peer_value, m.peer_proven, figure(1000 * m.peer_seconds)) if m.peers else ()
            cells = (f"{contest.suite.name}/{m.problem.name}", m.value, m.own.bounds, *times, m.own.nodes, *peer)
            rows.append("\t".join(map(str, cells)))
    return "\n".join(rows) + "\n"
