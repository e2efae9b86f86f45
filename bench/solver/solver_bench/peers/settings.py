"""The ways to run a peer."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Setting:
    solver: str
    model: str
    workers: int = 1
    linearization: int = 1

    def __str__(self) -> str:
        name = f"{self.solver}-{self.model}"
        return name if self.solver == "highs" else f"{name}-w{self.workers}-l{self.linearization}"


MODELS = ("knapsack", "interval")
SETTINGS = {
    str(setting): setting
    for setting in (
        *(Setting("cpsat", model, workers, level) for model in MODELS for workers in (1, 8) for level in (1, 2)),
        *(Setting("highs", model) for model in MODELS),
    )
}
