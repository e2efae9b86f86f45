"""Measures spotplan, alone and against CP-SAT and HiGHS. docs/benchmark.md describes each section."""

import argparse
import time
from pathlib import Path

from . import page
from .generated import RECIPES
from .sections import OUTSIDE_DATA, OWN_DATA, Bench, progress

BUILD = Path(__file__).resolve().parents[3] / "build"
SECTIONS = OWN_DATA | OUTSIDE_DATA


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/solver/run", description=__doc__)
    add = parser.add_argument
    add("sections", metavar="SECTION", nargs="*", help=f"{', '.join(SECTIONS)}, or all (default: headline)")
    add("--suite", action="append", choices=RECIPES, default=[], help="a generated suite, in place of the usual ones")
    add("--folder", action="append", type=Path, default=[], help="a folder of instances, likewise")
    add("--page", type=Path, help="also write the tables into this page")
    add("--plot", action="store_true", help="plot the headline's proofs against time, beside the page if one is given")
    add("--screen", action="store_true", help="choose each suite's peer settings anew, from all ten")
    add("--peer-seconds", type=positive, help="the peers' time for each instance")
    add("--reuse", action="store_true", help="run no peer, and use the stored answers")
    add("--cpu-time", action="store_true", help="time and limit the peers by processor time, for a busy machine")
    add("--count", type=positive, default=1000, help="how many instances `refute` tries")
    add("--seed", type=int, default=1, help="the first seed of `refute`")
    add("--quick", action="store_true", help="one small instance of each suite, to see that a section runs")
    add("--work", type=Path, default=BUILD / "solver-bench", help="the folder for suites, stored answers and results")
    add("--build", type=Path, default=BUILD, help="use this build folder as it is")
    options = parser.parse_intermixed_args()
    options.sections = list(OWN_DATA) if options.sections == ["all"] else options.sections or ["headline"]
    for name in options.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name!r}; choose from {', '.join(SECTIONS)}")
        if name in OUTSIDE_DATA and not options.folder:
            parser.error(f"the section {name} needs --folder")
    return options


def main() -> None:
    options = arguments()
    options.work.mkdir(parents=True, exist_ok=True)
    if options.page:
        page.check_places(options.page, options.sections)
    bench = Bench(options)
    for name in options.sections:
        started = time.monotonic()
        text = f"{SECTIONS[name](bench)}\n\n{page.machine()}"
        print(text, flush=True)
        if options.page:
            page.refresh(options.page, name, text)
        progress(f"{name} took {time.monotonic() - started:.0f} s; the details are in {options.work}")


if __name__ == "__main__":
    main()
