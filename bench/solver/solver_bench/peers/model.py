"""An integer model that either peer can read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

Variable = int
Terms = list[tuple[int, Variable]]


def total(variables: Iterable[Variable], factor: int = 1) -> Terms:
    return [(factor, variable) for variable in variables]


def negated(terms: Terms) -> Terms:
    return [(-factor, variable) for factor, variable in terms]


class Row(NamedTuple):
    terms: Terms
    at_most: int
    only_if: Variable | None


class Interval(NamedTuple):
    start: Variable
    length: int
    present: Variable


class Outcome(NamedTuple):
    values: list[int] | None
    finished: bool  # The values are optimal or, without values, the model has no solution.
    bound: int  # On the objective.


@dataclass
class Model:
    ranges: list[tuple[int, int]] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    equations: list[tuple[Terms, int]] = field(default_factory=list)
    no_overlaps: list[list[Interval]] = field(default_factory=list)
    objective: Terms = field(default_factory=list)
    first_solution_suffices: bool = False
    hints: dict[Variable, int] = field(default_factory=dict)

    def integer(self, low: int, high: int) -> Variable:
        self.ranges.append((low, high))
        return len(self.ranges) - 1

    def boolean(self) -> Variable:
        return self.integer(0, 1)

    def narrow(self, variable: Variable, low: int, high: int) -> None:
        """A range must never widen: `at_most` has left out the rows that it made needless."""
        old_low, old_high = self.ranges[variable]
        self.ranges[variable] = (max(low, old_low), min(high, old_high))

    def highest(self, terms: Terms) -> int:
        return sum(factor * self.ranges[variable][factor > 0] for factor, variable in terms)

    def at_most(self, terms: Terms, limit: int, only_if: Variable | None = None) -> None:
        if self.highest(terms) > limit:
            self.rows.append(Row(terms, limit, only_if))

    def equal(self, terms: Terms, value: int) -> None:
        self.equations.append((terms, value))

    def either(self) -> tuple[Variable, Variable]:
        first, second = self.boolean(), self.boolean()
        self.equal(total([first, second]), 1)
        return first, second

    def maximum(self, first: Terms, second: Terms) -> Variable:
        low = max(-self.highest(negated(first)), -self.highest(negated(second)))
        result = self.integer(low, max(self.highest(first), self.highest(second)))
        for terms, is_larger in zip((first, second), self.either(), strict=True):
            self.at_most([*terms, (-1, result)], 0)
            self.at_most([*negated(terms), (1, result)], 0, only_if=is_larger)
        return result
