"""Runs spotplan, the paper's method, CP-SAT and HiGHS on the same instances, and holds them against the targets."""

import argparse
import shutil
import sys
from pathlib import Path

from . import page, plot, targets, tidiness
from .contest import hold
from .events import event_targets
from .experiment import experiment_table
from .generated import RECIPES, generate
from .peers.campaign import Campaign
from .peers.runner import PeerRunner
from .program import Program
from .suite import Suite

BUILD = Path(__file__).resolve().parents[3] / "build"
PARTS = ("suites", "paper-method", "tidiness", "events", "experiment", "plot")
PLOT = "proven-against-time.png"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/solver/run", description=__doc__)
    add = parser.add_argument
    add("folders", metavar="FOLDER", type=Path, nargs="*", help="a suite of instances; its name chooses its targets")
    add(
        "--suite", action="append", choices=RECIPES, default=[], help="a generated suite (default: all, or the folders)"
    )
    add("--only", action="append", choices=PARTS, help="a part to run (default: all)")
    add("--reuse", action="store_true", help="run no peer, and use the stored answers")
    add("--cpu-time", action="store_true", help="time and limit the peers by processor time, for a busy machine")
    add("--work", type=Path, default=BUILD / "solver-bench", help="the folder for suites, stored answers and results")
    add("--build", type=Path, default=BUILD, help="use this build folder as it is")
    add("--page", type=Path, help="also write the tables into this page, and the plot beside it")
    return parser.parse_args()


def progress(text: str) -> None:
    print(f"== {text}", file=sys.stderr, flush=True)


def main() -> None:
    options = arguments()
    parts, work = options.only or PARTS, options.work
    work.mkdir(parents=True, exist_ok=True)
    program = Program(options.build)
    campaign = Campaign(PeerRunner(work / "peer-answers.jsonl"), options.cpu_time, options.reuse)
    suites = [Suite.load(folder) for folder in options.folders]
    suites += [generate(name, program, work / "suites") for name in options.suite or (() if suites else RECIPES)]

    contests, measured, sections = [], list[targets.Target](), {}
    for suite in suites if "suites" in parts else ():
        progress(suite.name)
        contests.append(hold(suite, program, campaign, "paper-method" in parts))
        measured += targets.of_suite(contests[-1])
    if contests:
        measured += targets.punctuality(contests)
        (work / "instances.tsv").write_text(targets.instance_rows(contests))
    for suite in (suite for suite in suites if suite.name == "hour" and "events" in parts):
        progress("one event")
        measured += event_targets(suite, work / "events", program, campaign)
    if "tidiness" in parts:
        progress("moves and summed lateness")
        small = [suite for suite in suites if suite.name in tidiness.SUITES or suite.name not in RECIPES]
        compared = {suite.name: list(tidiness.compare(suite, program, campaign)) for suite in small}
        measured += (target for name, each in compared.items() for target in tidiness.tidiness_targets(name, each))
        (work / "tidiness.tsv").write_text(tidiness.comparison_rows(compared))

    if measured:
        sections["targets"] = f"{page.machine()}\n\n{targets.target_table(measured)}"
    if contests:
        sections["suites"] = targets.suite_table(contests)
    if "experiment" in parts:
        progress("the paper's experiment")
        sections["experiment"] = experiment_table(generate("paper", program, work / "suites"), program)
    report = "\n\n".join(sections.values())
    (work / "report.md").write_text(report + "\n")
    print(report)
    if contests and "plot" in parts:
        plot.draw(contests, work / PLOT)
        if options.page:
            shutil.copy(work / PLOT, options.page.parent)
    if options.page:
        page.refresh(options.page, sections)
    progress(f"the results are in {work}")


if __name__ == "__main__":
    main()
