"""Three ways to say what one break can take. Times count ticks from the start of the break."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise, permutations

from ..problem import Problem
from ..records import Break, Commercial
from ..times import Cap
from .model import Interval, Model, Terms, Variable, negated, total


@dataclass(frozen=True, eq=False)
class Option:
    """A commercial's chance to air in one break."""

    commercial: Commercial
    chosen: Variable
    length: int
    earliest_start: int
    latest_end: int
    due: int


def load(options: list[Option]) -> Terms:
    return [(option.length, option.chosen) for option in options]


def by_category(options: list[Option]) -> list[list[list[Option]]]:
    """For each category that is contested, its options, with linked ones together."""
    groups: dict[str, dict[str, list[Option]]] = defaultdict(lambda: defaultdict(list))
    for option in options:
        for category in option.commercial.categories:
            groups[category][option.commercial.link].append(option)
    return [list(group.values()) for group in groups.values() if len(group) > 1]


def competitors(options: list[Option]) -> list[list[Option]]:
    """Groups in which every two compete. One option stands for those that are linked to it."""
    return [[linked[0] for linked in group] for group in by_category(options)]


@dataclass
class BreakModel:
    model: Model
    problem: Problem
    slot: Break
    options: list[Option]
    starts: dict[Option, Variable] = field(default_factory=dict)
    places: list[dict[Option, Variable]] = field(default_factory=list)
    starts_by_place: list[Variable] = field(default_factory=list)
    latenesses: list[tuple[Terms, int, Variable]] = field(default_factory=list)  # Terms plus constant, if present.

    @property
    def length(self) -> int:
        return (self.slot.end - self.slot.start) // self.problem.tick

    @cached_property
    def capped_spans(self) -> list[tuple[Cap, range]]:
        slot = self.slot
        return [(cap, span) for cap in self.problem.caps for span in cap.spans(slot.channel, slot.start, slot.end)]

    @cached_property
    def splits_cap(self) -> bool:
        return any(self.slot.start < span.start or span.stop < self.slot.end for _, span in self.capped_spans)

    @property
    def has_order_rule(self) -> bool:
        adjacent = self.problem.separation == "adjacent" and bool(competitors(self.options))
        return adjacent or self.splits_cap or any(option.commercial.positions for option in self.options)

    def add_set_rules(self) -> None:
        self.model.at_most(load(self.options), self.length)
        self.model.at_most(total(option.chosen for option in self.options), self.slot.max_spots)
        if self.problem.separation == "break":
            for group in competitors(self.options):
                self.model.at_most(total(option.chosen for option in group), 1)

    def add_knapsacks(self) -> None:
        """A relaxation: what must air within a stretch fits into it. It is exact unless a window lies strictly
        inside the break or an order rule applies."""
        for start in {option.earliest_start for option in self.options}:
            later = [option for option in self.options if option.earliest_start >= start]
            last_needed = min(option.latest_end for option in later if option.earliest_start == start)
            for end in {option.latest_end for option in later if option.latest_end >= last_needed}:
                if (start, end) != (0, self.length):
                    self.model.at_most(load([option for option in later if option.latest_end <= end]), end - start)
        self._relax_positions()
        if self.problem.separation == "adjacent":
            for group in competitors(self.options):
                self.model.at_most([(1 if option in group else -1, option.chosen) for option in self.options], 1)

    def _relax_positions(self) -> None:
        takers: dict[int, dict[Option, Variable]] = defaultdict(dict)
        for option in self.options:
            if positions := option.commercial.positions:
                for position in positions:
                    takers[position][option] = self.model.boolean()
                self.model.equal([(-1, option.chosen), *total(takers[p][option] for p in positions)], 0)
        for position, takes in takers.items():
            self.model.at_most(total(takes.values()), 1)
            if abs(position) > 1:
                count = total((option.chosen for option in self.options), -1)
                self.model.at_most(total(takes.values(), abs(position)) + count, 0)
            if self.problem.separation == "adjacent":
                beside = takers.get(position + 1, {})
                for group in competitors(list(takes | beside)):
                    self.model.at_most(total(side[o] for side in (takes, beside) for o in group if o in side), 1)
        # Nothing airs before the first spot or after the last.
        lost = [(option.earliest_start, taken) for option, taken in takers.get(1, {}).items()]
        lost += [(self.length - option.latest_end, taken) for option, taken in takers.get(-1, {}).items()]
        if any(ticks for ticks, _ in lost):
            self.model.at_most(load(self.options) + lost, self.length)

    def add_exact(self) -> None:
        if self.has_order_rule:
            self._add_places()
        else:
            self._add_intervals()

    def _add_intervals(self) -> None:
        for option in self.options:
            self.starts[option] = self.model.integer(option.earliest_start, option.latest_end - option.length)
            self.latenesses.append(([(1, self.starts[option])], option.length - option.due, option.chosen))
        self.model.no_overlaps.append([Interval(start, o.length, o.chosen) for o, start in self.starts.items()])

    def _add_places(self) -> None:
        """A variable for each commercial and place in the order, which is what order rules speak of."""
        model = self.model
        fitting = sum(used <= self.length for used in accumulate(sorted(option.length for option in self.options)))
        for place in range(1, min(fitting, self.slot.max_spots) + 1):
            allowed = [o for o in self.options if not (p := o.commercial.positions) or place in p or min(p) < 0]
            self.places.append({option: model.boolean() for option in allowed})
        for option in self.options:
            model.equal([(-1, option.chosen), *total(at[option] for at in self.places if option in at)], 0)
        used = [model.boolean() for _ in self.places]
        for this, following in pairwise(used):
            model.at_most([(1, following), (-1, this)], 0)
        end: Terms = []
        for place, at in enumerate(self.places):
            model.equal([(-1, used[place]), *total(at.values())], 0)
            self._keep_positions(place, used)
            start = self._start_after(end, [(option.earliest_start, taken) for option, taken in at.items()])
            end = [(1, start), *((option.length, taken) for option, taken in at.items())]
            model.at_most(end + [(self.length - option.latest_end, taken) for option, taken in at.items()], self.length)
            self.latenesses.append((end + [(-option.due, taken) for option, taken in at.items()], 0, used[place]))
            self.starts_by_place.append(start)
        if self.problem.separation == "adjacent":
            self._part_neighbours()

    def _part_neighbours(self) -> None:
        for group in by_category(self.options):
            singles = [linked[0] for linked in group if len(linked) == 1]
            for neighbours in pairwise(self.places):
                self.model.at_most(total(at[option] for at in neighbours for option in singles if option in at), 1)
                for linked in (linked for linked in group if len(linked) > 1):
                    others = [option for other in group if other is not linked for option in other]
                    for here, there in permutations(neighbours):
                        taken = [here[o] for o in linked if o in here] + [there[o] for o in others if o in there]
                        self.model.at_most(total(taken), 1)

    def _start_after(self, end: Terms, release: Terms) -> Variable:
        if self.splits_cap:  # Only here could a later start than necessary be of use.
            start = self.model.maximum(end, release)
            self.model.narrow(start, 0, self.length)
            return start
        start = self.model.integer(0, self.length)
        for terms in (end, release):
            self.model.at_most([*terms, (-1, start)], 0)
        return start

    def _keep_positions(self, place: int, used: list[Variable]) -> None:
        for option, taken in self.places[place].items():
            positions = option.commercial.positions
            if positions and place + 1 not in positions:
                lasts = [place - position - 1 for position in positions if position < 0]
                terms = total((used[last] for last in lasts if last < len(used)), -1)
                terms += total(used[last + 1] for last in lasts if last + 1 < len(used))
                self.model.at_most([(1, taken), *terms], 0)

    def airtime_in(self, span: range) -> Terms:
        return self._airtime_after(span.start) + negated(self._airtime_after(span.stop))

    def _airtime_after(self, time: int) -> Terms:
        if not self.slot.start < time < self.slot.end:
            return load(self.options) if time <= self.slot.start else []
        ticks = (time - self.slot.start) // self.problem.tick
        edge = [(1, self.model.integer(ticks, ticks))]
        terms = []
        for start, at in zip(self.starts_by_place, self.places, strict=True):
            end = [(1, start), *((option.length, taken) for option, taken in at.items())]
            terms += [(1, self.model.maximum(end, edge)), (-1, self.model.maximum([(1, start)], edge))]
        return terms

    def solved_order(self, values: list[int]) -> list[Option] | None:
        """None if the break has only the relaxation, which says nothing of order."""
        if self.places:
            return [option for at in self.places for option, taken in at.items() if values[taken]]
        if self.starts:
            return sorted((o for o in self.options if values[o.chosen]), key=lambda o: values[self.starts[o]])
        return None
