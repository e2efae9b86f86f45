"""The rules that join breaks or commercials: caps, gaps, `max_per_day` and links."""

from collections import defaultdict
from collections.abc import Iterator

from ..problem import Problem
from ..records import Break, Commercial
from ..times import Cap
from .break_models import BreakModel
from .model import Model, Terms, Variable, total

Choices = dict[Commercial, dict[str, Variable]]  # By the break's id.


def add_caps(model: Model, problem: Problem, breaks: list[BreakModel]) -> None:
    airtime: dict[tuple[Cap, str, int], Terms] = defaultdict(list)
    for part in breaks:
        for cap, span in part.capped_spans:
            airtime[cap, part.slot.channel, span.start] += part.airtime_in(span)
    for (cap, _, _), terms in airtime.items():
        model.at_most(terms, cap.limit // problem.tick)


def runs_within(gap: int, breaks: list[Break]) -> Iterator[list[Break]]:
    """The longest runs of one channel's breaks, in order of time, of which no two are that far apart."""
    end = 0
    for first, slot in enumerate(breaks):
        before = end
        while end < len(breaks) and breaks[end].start - slot.end < gap:
            end += 1
        if end > before:
            yield breaks[first:end]


def add_gaps(model: Model, problem: Problem, choices: Choices) -> None:
    """A run of breaks takes one of those that ask for the gap, and then none that asks for less."""
    sharing: dict[tuple[str, str], dict[str, Commercial]] = defaultdict(dict)
    for commercial in choices:
        for key, gap in commercial.gaps.items():
            # Linked commercials air together, so the one with the largest gap stands for them all.
            if gap >= sharing[key].setdefault(commercial.link, commercial).gaps[key]:
                sharing[key][commercial.link] = commercial
    for key, by_link in sharing.items():
        takers = defaultdict(list)
        for commercial in by_link.values():
            for name, chosen in choices[commercial].items():
                takers[name].append((commercial, chosen))
        for gap in {commercial.gaps[key] for commercial in by_link.values()} - {0}:
            for breaks in problem.channels.values():
                for run in runs_within(gap, [slot for slot in breaks if slot.id in takers]):
                    strict: list[Variable] = []
                    lenient: dict[Commercial, list[Variable]] = defaultdict(list)
                    for commercial, chosen in (taker for slot in run for taker in takers[slot.id]):
                        (strict if commercial.gaps[key] >= gap else lenient[commercial]).append(chosen)
                    for other in lenient.values() if lenient and strict else [[]]:
                        model.at_most(total(strict + other), 1)


def add_max_per_day(model: Model, problem: Problem, choices: Choices) -> None:
    airings = defaultdict(list)
    for commercial, by_break in choices.items():
        if (most := commercial.max_per_day) is not None:
            for name, chosen in by_break.items():
                airings[commercial.order, commercial.daypart.date_of(problem.breaks[name].start), most].append(chosen)
    for (_, _, most), variables in airings.items():
        model.at_most(total(variables), most)


def add_links(model: Model, choices: Choices) -> None:
    firsts: dict[str, dict[str, Variable]] = {}
    for commercial, own in choices.items():
        if (first := firsts.setdefault(commercial.link, own)) is not own:
            for name in first | own:
                model.equal([(sign, each[name]) for sign, each in ((1, first), (-1, own)) if name in each], 0)
