"""HiGHS, which needs conditions and intervals spelt out as linear rows."""

import math
from collections import Counter
from itertools import combinations

import highspy
import numpy as np
from numpy.typing import NDArray

from .budget import Budget
from .model import Interval, Model, Outcome, Terms
from .settings import Setting


def keep_apart(model: Model, one: Interval, other: Interval) -> None:
    def always_before(first: Interval, second: Interval) -> bool:
        return model.ranges[first.start][1] + first.length <= model.ranges[second.start][0]

    if always_before(one, other) or always_before(other, one):
        return
    orders = model.boolean(), model.boolean()
    model.at_most([(1, one.present), (1, other.present), (-1, orders[0]), (-1, orders[1])], 1)
    for (first, second), chosen in zip(((one, other), (other, one)), orders, strict=True):
        model.at_most([(1, first.start), (-1, second.start)], -first.length, only_if=chosen)


def linear_rows(model: Model) -> list[tuple[Terms, float, float]]:
    for group in model.no_overlaps:
        for one, other in combinations(group, 2):
            keep_apart(model, one, other)
    rows: list[tuple[Terms, float, float]] = [(terms, value, value) for terms, value in model.equations]
    for terms, at_most, only_if in model.rows:
        if only_if is None:
            rows.append((terms, -math.inf, at_most))
        else:
            slack = model.highest(terms) - at_most
            rows.append(([*terms, (slack, only_if)], -math.inf, at_most + slack))
    return rows


def merged(terms: Terms) -> Counter[int]:
    factors: Counter[int] = Counter()
    for factor, variable in terms:
        factors[variable] += factor
    return factors


def translate(model: Model) -> highspy.Highs:
    rows = linear_rows(model)
    model.integer(0, 0)  # HiGHS does not judge a model without columns.
    native = highspy.Highs()
    native.silent()
    count = len(model.ranges)
    columns: NDArray[np.int32] = np.arange(count, dtype=np.int32)
    low, high = np.array(model.ranges, dtype=float).T.copy()
    native.addVars(count, low, high)
    native.changeColsIntegrality(count, columns, np.full(count, highspy.HighsVarType.kInteger, dtype=np.uint8))
    for variable, cost in merged(model.objective).items():
        native.changeColCost(variable, cost)
    for terms, at_least, at_most in rows:
        factors = merged(terms)
        native.addRow(at_least, at_most, len(factors), columns[list(factors)], np.array([*factors.values()], float))
    if model.hints:
        native.setSolution(len(model.hints), columns[list(model.hints)], np.array([*model.hints.values()], float))
    return native


def solve(model: Model, setting: Setting, budget: Budget, seconds: float) -> Outcome:
    native = translate(model)
    native.setOptionValue("threads", setting.workers)
    native.setOptionValue("mip_rel_gap", 0.0)
    if model.first_solution_suffices:
        native.setOptionValue("mip_max_improving_sols", 1)
    if budget.cpu_time:
        native.HandleUserInterrupt = True
    else:
        native.setOptionValue("time_limit", seconds)
    with budget.spend(seconds, native.cancelSolve):
        native.run()
    status, info = native.getModelStatus(), native.getInfo()
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Outcome(None, status == highspy.HighsModelStatus.kInfeasible, 0)
    values = [round(value) for value in native.getSolution().col_value]
    finished = status == highspy.HighsModelStatus.kOptimal
    reached = sum(factor * values[variable] for factor, variable in model.objective)
    return Outcome(values, finished, reached if finished else math.ceil(max(info.mip_dual_bound, -1e18) - 1e-4))
