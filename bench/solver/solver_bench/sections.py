"""The sections of the benchmark. Each gives the tables of one place on its page."""

import shutil
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from . import plot, summary
from .contest import Contest, hold
from .events import event_table
from .experiment import experiment_table
from .generated import RECIPES, generate
from .limits import limits_tables, threads_table
from .peers.campaign import Campaign
from .peers.runner import PeerRunner
from .program import Program
from .published import published_table
from .refute import refutation_table
from .suite import Suite
from .tidiness import tidiness_table

PLOT = "proven-against-time.png"


def progress(text: str) -> None:
    print(f"== {text}", file=sys.stderr, flush=True)


class Bench:
    def __init__(self, options: Namespace) -> None:
        self.options = options
        self.work: Path = options.work
        self.program = Program(options.build)
        runner = PeerRunner(self.work / "peer-answers.jsonl")
        self.campaign = Campaign(runner, options.cpu_time, options.reuse, options.screen)

    def generated(self, name: str) -> Suite:
        return self.adjusted(generate(name, self.program, self.work / "suites"))

    def adjusted(self, suite: Suite) -> Suite:
        if seconds := self.options.peer_seconds:
            suite = replace(suite, effort=replace(suite.effort, peer_seconds=seconds, runner_up_seconds=seconds))
        return replace(suite, problems=suite.sample(1)) if self.options.quick else suite

    def chosen(self, usual: Iterable[str]) -> list[Suite]:
        given = [self.adjusted(Suite.load(folder)) for folder in self.options.folder]
        return given + [self.generated(name) for name in self.options.suite or (() if given else usual)]

    def contests(self, section: str, usual: Iterable[str]) -> list[Contest]:
        contests = []
        for suite in self.chosen(usual):
            progress(suite.name)
            contests.append(hold(suite, self.program, self.campaign))
        (self.work / f"{section}.tsv").write_text(summary.instance_rows(contests))
        return contests

    def headline(self) -> str:
        contests = self.contests("headline", ("paper", "hour", "gaps"))
        if self.options.plot:
            plot.draw(contests, self.work / PLOT)
            if self.options.page:
                shutil.copy(self.work / PLOT, self.options.page.parent)
        return summary.peer_table(contests)

    def peers(self) -> str:
        usual = ("milliseconds", "aired", "oversold", "rules", "primetime", "dayparts", "twins", "mixed")
        suites = self.contests("peers", usual)
        return summary.peer_table(suites)

    def suites(self) -> str:
        table, rows = summary.own_table(self.program, self.chosen(RECIPES))
        (self.work / "suites.tsv").write_text(rows)
        return table

    def limits(self) -> str:
        divisor = 100 if self.options.quick else 1
        return limits_tables(self.program, self.generated("day"), self.generated("oversold"), divisor)

    def refute(self) -> str:
        first = self.options.seed
        return refutation_table(self.options.build, self.work, range(first, first + self.options.count))


OWN_DATA: dict[str, Callable[[Bench], str]] = {
    "headline": Bench.headline,
    "suites": Bench.suites,
    "peers": Bench.peers,
    "limits": Bench.limits,
    "threads": lambda bench: threads_table(bench.program, bench.chosen(("weeks", "orders"))),
    "events": lambda bench: event_table(bench.generated("hour"), bench.program),
    "tidiness": lambda bench: tidiness_table(bench.chosen(("paper", "hour")), bench.program, bench.campaign),
    "experiment": lambda bench: experiment_table(bench.generated("paper"), bench.program),
    "refute": Bench.refute,
}
OUTSIDE_DATA: dict[str, Callable[[Bench], str]] = {
    "logs": Bench.suites,
    "published": lambda bench: published_table(bench.program, bench.options.folder),
}
