"""The whole problem as one model."""

from collections import defaultdict
from collections.abc import Collection

from ..problem import Lineup, Problem
from ..records import Break, Commercial
from ..times import NEVER
from .across_breaks import Choices, add_caps, add_gaps, add_links, add_max_per_day
from .break_models import BreakModel, Option
from .model import Model, Terms, Variable, negated, total
from .sequencing import sequence


class Formulation:
    """All schedules no later than `lateness`. Breaks not named in `exact` are relaxed to knapsacks."""

    def __init__(self, problem: Problem, lateness: int = NEVER, *, exact: Collection[str], plain: bool = False) -> None:
        self.problem = problem
        self.model = Model()
        self.choices: Choices = {}
        self.left_out: dict[Commercial, Variable] = {}
        options: dict[Break, list[Option]] = defaultdict(list)
        for commercial, slots in problem.breaks_for.items():
            self.choices[commercial] = {}
            for slot in slots:
                if option := self._option(commercial, slot, lateness):
                    options[slot].append(option)
                    self.choices[commercial][slot.id] = option.chosen
        self.breaks = [BreakModel(self.model, problem, slot, each) for slot, each in options.items()]
        for part in self.breaks:
            part.add_set_rules()
            if not plain:
                part.add_knapsacks()
            if part.slot.id in exact or part.splits_cap:
                part.add_exact()
        add_caps(self.model, problem, self.breaks)
        add_gaps(self.model, problem, self.choices)
        add_max_per_day(self.model, problem, self.choices)
        add_links(self.model, self.choices)

    def _option(self, commercial: Commercial, slot: Break, lateness: int) -> Option | None:
        start, end = max(slot.start, commercial.release), min(slot.end, commercial.expires, commercial.due + lateness)
        if start + commercial.duration > end:
            return None
        tick = self.problem.tick
        return Option(
            commercial,
            chosen=self.model.boolean(),
            length=commercial.duration // tick,
            earliest_start=(start - slot.start) // tick,
            latest_end=(end - slot.start) // tick,
            due=(commercial.due - slot.start) // tick,
        )

    def leave_out_at_most(self, weight: int) -> Terms:
        """Call once. Returns the weight left out, less that of the commercials that fit no break."""
        spare = weight - hopeless_weight(self.problem)
        for commercial, choices in self.choices.items():
            if not self.problem.breaks_for[commercial]:
                continue
            alternatives = list(choices.values())
            if commercial.weight <= spare:
                self.left_out[commercial] = self.model.boolean()
                alternatives.append(self.left_out[commercial])
            self.model.equal(total(alternatives), 1)
        terms = [(commercial.weight, out) for commercial, out in self.left_out.items()]
        self.model.at_most(terms, spare)
        return terms

    def max_lateness(self, low: int, high: int) -> Variable:
        """In ticks, for a formulation whose breaks are all exact."""
        lateness = self.model.integer(low // self.problem.tick, high // self.problem.tick)
        for part in self.breaks:
            for terms, constant, present in part.latenesses:
                self.model.at_most([*terms, (-1, lateness)], -constant, only_if=present)
        return lateness

    def summed_lateness(self) -> Terms:
        """In ticks, for a formulation whose breaks are all exact."""
        late = []
        for part in self.breaks:
            for terms, constant, present in part.latenesses:
                if (most := self.model.highest(terms) + constant) > 0:
                    late.append(self.model.integer(0, most))
                    self.model.at_most([*terms, (-1, late[-1])], -constant, only_if=present)
                    # Redundant, but it tightens the linear relaxation.
                    least = constant - self.model.highest(negated(terms))
                    self.model.at_most([(least, present), (-1, late[-1])], 0)
        return total(late)

    def stays(self, previous: Lineup) -> list[Variable]:
        before = {name: slot for slot, names in previous.items() for name in names}
        return [choices[before[c.id]] for c, choices in self.choices.items() if before.get(c.id) in choices]

    def hint(self, lineup: Lineup) -> None:
        stays = set(self.stays(lineup))
        for commercial, choices in self.choices.items():
            if commercial in self.left_out:
                self.model.hints[self.left_out[commercial]] = stays.isdisjoint(choices.values())
            if commercial in self.left_out or not stays.isdisjoint(choices.values()):
                self.model.hints |= {chosen: chosen in stays for chosen in choices.values()}

    def hint_starts(self, lineup: Lineup) -> None:
        for part in self.breaks:
            ends = dict(self.problem.spots(lineup, part.slot))
            for option, start in part.starts.items():
                if end := ends.get(option.commercial):
                    self.model.hints[start] = (end - part.slot.start) // self.problem.tick - option.length

    def read(self, values: list[int], keep_order: bool) -> tuple[Lineup, set[str]]:
        """The lineup, and the relaxed breaks for whose commercials no valid order was found: these are left empty."""
        lineup, failed = {}, set()
        for part in self.breaks:
            order = part.solved_order(values)
            if order is None or not (keep_order or part.splits_cap):
                chosen = [option for option in part.options if values[option.chosen]]
                order = sequence(chosen, self.problem.separation == "adjacent") or order
                if order is None and chosen:
                    failed.add(part.slot.id)
            lineup[part.slot.id] = [option.commercial.id for option in order or ()]
        return lineup, failed


def hopeless_weight(problem: Problem) -> int:
    return sum(commercial.weight for commercial, slots in problem.breaks_for.items() if not slots)
