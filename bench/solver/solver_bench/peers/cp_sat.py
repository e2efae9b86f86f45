"""OR-Tools CP-SAT."""

import math

from ortools.sat.python import cp_model

from .budget import Budget
from .model import Model, Outcome, Terms
from .settings import Setting


def translate(model: Model) -> tuple[cp_model.CpModel, list[cp_model.IntVar]]:
    native = cp_model.CpModel()
    variables = [native.new_int_var(low, high, "") for low, high in model.ranges]

    def expression(terms: Terms) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.weighted_sum([variables[v] for _, v in terms], [factor for factor, _ in terms])

    for row in model.rows:
        constraint = native.add(expression(row.terms) <= row.at_most)
        if row.only_if is not None:
            constraint.only_enforce_if(variables[row.only_if])
    for terms, value in model.equations:
        native.add(expression(terms) == value)
    for group in model.no_overlaps:
        native.add_no_overlap(
            native.new_optional_fixed_size_interval_var(variables[start], length, variables[present], "")
            for start, length, present in group
        )
    if model.objective:
        native.minimize(expression(model.objective))
    for variable, value in model.hints.items():
        native.add_hint(variables[variable], value)
    return native, variables


def solve(model: Model, setting: Setting, budget: Budget, seconds: float) -> Outcome:
    native, _ = translate(model)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = setting.workers
    solver.parameters.linearization_level = setting.linearization
    solver.parameters.stop_after_first_solution = model.first_solution_suffices
    with budget.spend(seconds, solver.stop_search):
        status = solver.solve(native)
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {native.validate()}")
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Outcome(None, status == cp_model.INFEASIBLE, 0)
    bound = math.ceil(solver.best_objective_bound - 1e-6)
    return Outcome(list(solver.response_proto.solution), status == cp_model.OPTIMAL, bound)
