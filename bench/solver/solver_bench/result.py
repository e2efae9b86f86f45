"""What any solver says of an instance."""

from dataclasses import dataclass

from .problem import Lineup, Problem, Value


@dataclass(frozen=True)
class Answer:
    lineup: Lineup
    bounds: Value
    proven: bool
    seconds: float


def stop_on_disagreement(problem: Problem, answers: dict[str, Answer]) -> None:
    """No solver's bounds may exclude a schedule that another has found. Two proofs that differ are such a case."""
    values = {solver: problem.value(answer.lineup) for solver, answer in answers.items()}
    for prover, answer in answers.items():
        for finder, value in values.items():
            binds_lateness = value.weight <= values[prover].weight
            if value.weight < answer.bounds.weight or (binds_lateness and value.lateness < answer.bounds.lateness):
                raise SystemExit(f"{problem.name}: {prover} proved {answer.bounds}, but {finder} found {value}")
