"""Drives a peer through the points of the objective."""

import importlib
from collections.abc import Callable
from dataclasses import dataclass

from ..problem import Lineup, Problem, Value
from ..result import Answer
from ..times import NEVER
from .budget import Budget
from .formulation import Formulation, hopeless_weight
from .model import Model, Outcome, total
from .settings import Setting


@dataclass(frozen=True)
class Task:
    problem: Problem
    setting: Setting
    seconds: float
    cpu_time: bool
    previous: Lineup | None = None  # Given to the peer as a hint.
    # A schedule that is best in points 1 and 2. Minimise the moves from `previous` or, without it, the summed lateness.
    to_polish: Lineup | None = None


class Search:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.problem = task.problem
        self.budget = Budget(task.seconds, task.cpu_time, task.setting.workers)
        # Imported late and alone: each package brings its own build of HiGHS, and the two clash in one process.
        backend = importlib.import_module({"cpsat": ".cp_sat", "highs": ".highs"}[task.setting.solver], __package__)
        self.backend: Callable[[Model, Setting, Budget, float], Outcome] = backend.solve
        self.plain = task.setting.model == "interval"
        self.exact = set(self.problem.breaks) if self.plain else set()
        self.best: Lineup = {}
        self.value = self.problem.value(self.best)
        self.least_weight = hopeless_weight(self.problem)
        self.least_lateness = -NEVER

    def run(self) -> Answer:
        if self.task.to_polish is not None:
            return self._polish(self.task.to_polish)
        if not self.plain and self.probe(self.least_weight, self._obvious_lateness(self.least_weight), 0.15):
            self.least_lateness = self.value.lateness
        else:
            self._minimise_weight()
            self.least_lateness = self._obvious_lateness(self.value.weight)
            (self._minimise_lateness if self.plain else self._bisect_lateness)()
        bounds = Value(self.least_weight, self.least_lateness)
        return Answer(self.best, bounds, bounds == self.value, self.budget.spent)

    def _obvious_lateness(self, weight: int) -> int:
        """The least lateness at which commercials that fit nowhere even alone weigh no more than `weight`."""
        alone = [
            (min((max(slot.start, c.release) + c.duration - c.due for slot in slots), default=NEVER), c.weight)
            for c, slots in self.problem.breaks_for.items()
        ]
        for lateness, own_weight in sorted(alone, reverse=True):
            weight -= own_weight
            if weight < 0:
                return lateness
        return -NEVER

    def _formulate(self, lateness: int) -> Formulation:
        return Formulation(self.problem, lateness, exact=self.exact, plain=self.plain)

    def _solve(self, formulation: Formulation, until: float) -> tuple[Outcome, bool]:
        """Also says whether to try again, because a relaxed break could not be put in order and is exact now."""
        seconds = min(until, self.budget.seconds) - self.budget.spent
        if seconds <= 0:
            return Outcome(None, False, 0), False
        # Where all must be placed, a search's own earlier answer is a poor guide to a tighter question.
        if hint := (self.best if formulation.model.objective and self.best else self.task.previous):
            formulation.hint(hint)
        outcome = self.backend(formulation.model, self.task.setting, self.budget, seconds)
        if outcome.values is None:
            return outcome, False
        lineup, failed = formulation.read(outcome.values, keep_order=self.plain)
        if (value := self.problem.value(lineup)) < self.value:
            self.best, self.value = lineup, value
        self.exact |= failed
        return outcome, bool(failed)

    def _after(self, share: float) -> float:
        return self.budget.spent + share * self.budget.left

    def probe(self, weight: int, lateness: int, share: float) -> bool | None:
        """Is there a schedule within both values? None if this share of the time left did not tell."""
        until, again = self._after(share), True
        while again:
            formulation = self._formulate(lateness)
            formulation.model.objective = formulation.leave_out_at_most(weight)
            formulation.model.first_solution_suffices = True
            outcome, again = self._solve(formulation, until)
        return True if outcome.values is not None else (False if outcome.finished else None)

    def _minimise_weight(self) -> None:
        all_fit = self.probe(self.least_weight, NEVER, 0.3)
        self.least_weight += all_fit is False
        while self.least_weight < self.value.weight and self.budget.left > 0.06 * self.budget.seconds:
            formulation = self._formulate(NEVER)
            formulation.model.objective = formulation.leave_out_at_most(self.value.weight)
            # An answer that has no valid order is worth little, so keep time to mend it.
            risky = any(part.has_order_rule and part.slot.id not in self.exact for part in formulation.breaks)
            outcome, _ = self._solve(formulation, self._after(0.4) if risky else 0.95 * self.budget.seconds)
            self.least_weight = max(self.least_weight, hopeless_weight(self.problem) + outcome.bound)

    def _bisect_lateness(self) -> None:
        tick = self.problem.tick
        low, share = self.least_lateness, 0.15
        while self.least_lateness < self.value.lateness and self.budget.left > 0:
            if low >= self.value.lateness:  # Only undecided values are left: give them longer, highest first.
                low, share = self.value.lateness - tick, 1.0
            middle = low + (self.value.lateness - low) // tick // 2 * tick
            found = self.probe(self.value.weight, middle, share)
            if found is False:
                self.least_lateness = middle + tick
            low = max(self.least_lateness, low if found else middle + tick)

    def _minimise_lateness(self) -> None:
        if self.least_lateness >= self.value.lateness:
            return
        formulation = self._formulate(self.value.lateness)
        formulation.leave_out_at_most(self.value.weight)
        formulation.model.objective = [(1, formulation.max_lateness(self.least_lateness, self.value.lateness))]
        outcome, _ = self._solve(formulation, self.budget.seconds)
        if outcome.values is not None:
            self.least_lateness = max(self.least_lateness, outcome.bound * self.problem.tick)

    def _polish(self, start: Lineup) -> Answer:
        """The answer is proven if nothing is tidier."""
        value, previous = self.problem.value(start), self.task.previous
        if previous is None:
            self.exact = set(self.problem.breaks)
        while self.budget.left > 0:
            formulation = self._formulate(value.lateness)
            formulation.leave_out_at_most(value.weight)
            cost = formulation.summed_lateness() if previous is None else total(formulation.stays(previous), -1)
            formulation.model.objective = cost
            formulation.hint(start)
            formulation.hint_starts(start)
            outcome = self.backend(formulation.model, self.task.setting, self.budget, self.budget.left)
            if outcome.values is None:
                break
            lineup, failed = formulation.read(outcome.values, keep_order=True)
            if not failed:
                return Answer(lineup, Value(0, -NEVER), outcome.finished, self.budget.spent)
            self.exact |= failed
        return Answer(start, Value(0, -NEVER), False, self.budget.spent)


def answer(task: Task) -> Answer:
    return Search(task).run()
