"""Runs the best peer settings on a suite. Screening finds them, on a few of its instances."""

from dataclasses import dataclass
from statistics import geometric_mean

from ..problem import Problem
from ..result import Answer
from ..suite import Suite
from .runner import PeerRunner
from .search import Task
from .settings import SETTINGS, Setting


@dataclass(frozen=True)
class Campaign:
    runner: PeerRunner
    cpu_time: bool
    stored_only: bool = False  # Run no peer. A question gets a stored answer, or none.
    screens: bool = False

    def ask(self, problem: Problem, setting: Setting, seconds: float) -> Answer | None:
        return self.answer(Task(problem, setting, seconds, self.cpu_time or self.stored_only))

    def answer(self, task: Task) -> Answer | None:
        if self.stored_only:
            return self.runner.recall(task)
        return self.runner.run(task)

    def screen(self, suite: Suite, problem: Problem) -> dict[Setting, Answer]:
        settings = (SETTINGS[name] for name in suite.effort.settings)
        answers = {setting: self.ask(problem, setting, suite.effort.screening_seconds) for setting in settings}
        return {setting: answer for setting, answer in answers.items() if answer}

    def ranking(self, suite: Suite) -> list[Setting]:
        """Best first: by the values reached, then by the proofs, then by the time."""
        if not self.screens:
            return [SETTINGS[name] for name in suite.effort.best_settings]
        trials = [(problem, self.screen(suite, problem)) for problem in suite.sample(suite.effort.screened)]

        def merit(setting: Setting) -> tuple[int, int, float]:
            beaten = 0
            for problem, answers in trials:
                own = problem.value(answers[setting].lineup)
                beaten += sum(problem.value(other.lineup) < own for other in answers.values())
            proofs = sum(answers[setting].proven for _, answers in trials)
            return beaten, -proofs, geometric_mean(max(answers[setting].seconds, 1e-6) for _, answers in trials)

        return sorted((s for s in SETTINGS.values() if all(s in answers for _, answers in trials)), key=merit)

    def answers(self, suite: Suite, problem: Problem, ranking: list[Setting]) -> dict[Setting, Answer]:
        """The best setting's and, where that has no proof, the other solver's best."""
        if not ranking or not (first := self.ask(problem, ranking[0], suite.effort.peer_seconds)):
            return {}
        answers = {ranking[0]: first}
        rival = next((setting for setting in ranking if setting.solver != ranking[0].solver), None)
        if rival and not first.proven and (second := self.ask(problem, rival, suite.effort.runner_up_seconds)):
            answers[rival] = second
        return answers
