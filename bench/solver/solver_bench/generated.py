"""The benchmark's own suites: one for each row of its targets."""

import json
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path

from .problem import Json
from .program import Program
from .stations import Station, full_log, prime_time, sold_station
from .suite import Suite

Named = Iterator[tuple[str, Json]]
LENGTHS = {"any": False, "std": True}


def paper(program: Program, everything_fits: bool = True) -> Named:
    for n, m, seed in product((5, 10, 20, 30, 40), (3, 5, 8), range(1, 21)):
        yield f"n{n}-m{m}-{seed}", program.generate(n, m, 1000 * (100 * n + m) + seed, everything_fits)


def stations(named: dict[str, Station]) -> Named:
    return ((name, sold_station(station, name)) for name, station in named.items())


def hour(_: Program) -> Named:
    recipes = product((3, 8, 30), (85, 95, 99), LENGTHS, (1, 2))
    return stations({f"m{m}-load{sold}-{kind}-{k}": Station(m, sold, LENGTHS[kind]) for m, sold, kind, k in recipes})


def milliseconds(_: Program) -> Named:
    recipes = product((3, 8, 30), (85, 95), LENGTHS)
    return stations({f"m{m}-load{s}-{kind}-1": Station(m, s, LENGTHS[kind], frames=True) for m, s, kind in recipes})


def oversold(_: Program) -> Named:
    recipes = product((3, 8, 30), LENGTHS, ("equal", "weighted"))
    return stations({f"m{m}-{k}-{w}": Station(m, 115, LENGTHS[k], weighted=w != "equal") for m, k, w in recipes})


def rules(_: Program) -> Named:
    recipes = product((3, 8), (75, 85, 95), (1, 2))
    return stations({f"m{m}-load{sold}-{k}": Station(m, sold, rules=True) for m, sold, k in recipes})


def aired(_: Program) -> Named:
    names = {f"hour-{k}": 1 for k in range(1, 7)} | {f"evening-{k}": 4 for k in (1, 2)}
    return ((name, full_log(hours, name)) for name, hours in names.items())


RECIPES: dict[str, Callable[[Program], Named]] = {
    "paper": paper,
    "paper-literal": lambda program: paper(program, everything_fits=False),
    "hour": hour,
    "milliseconds": milliseconds,
    "aired": aired,
    "oversold": oversold,
    "rules": rules,
    "primetime": lambda _: ((f"n{n}", prime_time(n, f"n{n}")) for n in range(50, 170, 12)),
    "day": lambda _: stations({f"m{m}": Station(m, 85, hours=24) for m in (8, 80)}),
}


def generate(name: str, program: Program, parent: Path) -> Suite:
    folder = parent / name
    folder.mkdir(parents=True, exist_ok=True)
    for instance, document in RECIPES[name](program):
        (folder / f"{instance}.json").write_text(json.dumps(document))
    return Suite.load(folder)
