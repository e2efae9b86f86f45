"""How time and memory grow with size, how well the time limit is kept, and what a second thread gains."""

from statistics import median

from .problem import Problem
from .program import Program
from .stations import EVENING, POSITIONS, Dice
from .suite import Suite
from .tables import figure, ms, table
from .times import Json

RUNS = 8
PUBLISH_AFTER = 0.02


def anywhere(count: int) -> Json:
    """Commercials that may air in any break of 100 channels, 90% sold."""
    dice = Dice("anywhere")
    commercials = [
        {"id": f"C{number}", "duration": dice.duration(standard=True), "due": EVENING + dice.randint(0, 3 * 86_400)}
        for number in range(count)
    ]
    starts = (divmod(number, 100) for number in range(count * 24 // 162))
    breaks = [
        {"id": f"B{turn}-{channel}", "channel": f"CH{channel}", "start": EVENING + 900 * turn, "duration": 180}
        for turn, channel in starts
    ]
    return {"breaks": breaks, "commercials": commercials}


def anywhere_under_rules(count: int) -> Json:
    """The same with a gap, a cap, competitors, positions and links, so that many breaks with room refuse a spot."""
    dice, document = Dice("anywhere under rules"), anywhere(count)
    for number, commercial in enumerate(document["commercials"]):
        commercial["advertiser"] = f"A{int(2000 * dice.random() ** 2)}"
        commercial["category"] = f"K{int(200 * dice.random() ** 2)}"
        if number < count // 20:
            commercial["same_break"] = f"L{number // 2}"
        elif dice.random() < 0.05:
            commercial["positions"] = dice.choice(POSITIONS)
    return document | {"rules": {"gaps": {"advertiser": 1200}, "hourly_cap": 690}}


def one_long_break(count: int) -> Json:
    """A shopping channel: one break of 24 hours, in which competitors may not follow each other."""
    dice = Dice("one long break")
    commercials = [
        {
            "id": f"C{number}",
            "duration": dice.randint(5, 15),
            "due": EVENING + dice.randint(60, 86_400),
            "category": f"K{dice.randint(1, 5)}",
        }
        for number in range(count)
    ]
    breaks = [{"id": "DAY", "channel": "SHOP", "start": EVENING, "duration": 86_400}]
    return {"rules": {"separation": "adjacent"}, "breaks": breaks, "commercials": commercials}


def size_table(program: Program, days: Suite) -> str:
    rows, first = [], None
    for problem in days.problems:
        runs = [program.solve(problem, days.effort.own_seconds) for _ in range(RUNS)]
        seconds = median(run.seconds for run in runs)
        first = first or seconds
        memory = f"{figure(max(run.megabytes for run in runs))} MB"
        proven = f"{sum(run.proven for run in runs)} of {RUNS}"
        rows.append(
            [
                len(problem.channels),
                f"{len(problem.commercials):,}",
                proven,
                ms(seconds),
                figure(seconds / first),
                memory,
            ]
        )
    return table(("channels", "commercials", "runs proven", "median time", "times the first", "peak memory"), rows)


def time_limit_table(program: Program, inputs: list[tuple[Problem, float]]) -> str:
    rows = []
    for problem, limit in inputs:
        [early] = program.solve_early([problem], PUBLISH_AFTER, limit)
        count = f"{len(problem.document['commercials']):,}"
        rows.append([problem.name, count, ms(limit), ms(early.first_seconds), ms(early.seconds), f"{early.unplaced:,}"])
    return table(("input", "commercials", "time limit", "first schedule", "last schedule", "left out"), rows)


def limits_tables(program: Program, days: Suite, oversold: Suite, divisor: int) -> str:
    inputs = [
        (Problem("an oversold hour", oversold.problems[-1].document), 1),
        (Problem("the larger day", days.problems[-1].document), 0.05),
        (Problem("one break of 24 hours, `adjacent`", one_long_break(8_000 // divisor)), 1),
        (Problem("any break of 100 channels", anywhere(200_000 // divisor)), 1),
        (Problem("the same under five rules", anywhere_under_rules(200_000 // divisor)), 1),
    ]
    return f"{size_table(program, days)}\n\n{time_limit_table(program, inputs)}"


def threads_table(program: Program, suites: list[Suite]) -> str:
    rows = []
    for suite in suites:
        for problem in suite.problems:
            pairs = [[program.solve(problem, 2, threads=threads) for threads in (1, 2)] for _ in range(3)]
            if len({str(run.lineup) for pair in pairs for run in pair if run.proven and run.seconds < 1.8}) > 1:
                raise SystemExit(f"{problem.name}: searches that ended gave different schedules")
            one, two = (median(run.seconds for run in runs) for runs in zip(*pairs, strict=True))
            ended = all(run.proven for pair in pairs for run in pair)
            rows.append(
                [f"`{suite.name}/{problem.name}`", ms(one), ms(two), figure(one / two) if ended else "not proven"]
            )
    return table(("instance", "one thread", "two threads", "times quicker"), rows)
