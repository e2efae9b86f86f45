"""The benchmark's own suites: made from fixed seeds."""

import json
import shutil
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path

from .bookings import Booking, as_commercials, as_orders, twins
from .mixed import mixed
from .program import Program
from .stations import Station, full_log, prime_time, sold_station
from .suite import Suite
from .times import Json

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
    names = {f"hour-{k}": 1 for k in range(1, 7)} | {f"evening-{k}": 4 for k in range(1, 5)}
    return ((name, full_log(hours, name)) for name, hours in names.items())


def booked(window: str, named: dict[str, Booking]) -> Named:
    return ((name, as_commercials(booking, window, f"{window} {name}")) for name, booking in named.items())


def weeks(_: Program) -> Named:
    for window in ("daypart", "near"):
        yield from booked(window, {f"{window}-{kind}": Booking(2, 7, LENGTHS[kind]) for kind in LENGTHS})


def dayparts(_: Program) -> Named:
    return booked("daypart", {f"{kind}-{k}": Booking(2, 1, LENGTHS[kind]) for kind, k in product(LENGTHS, (1, 2, 3))})


def run_of_schedule(_: Program) -> Named:
    recipes = product((1, 7), LENGTHS)
    return booked("anywhere", {f"days{days}-{kind}": Booking(2, days, LENGTHS[kind], 10) for days, kind in recipes})


def gaps(_: Program) -> Named:
    recipes = product((10, 20), LENGTHS)
    return booked("daypart", {f"gap{gap}-{kind}": Booking(2, 1, LENGTHS[kind], 15, 60 * gap) for gap, kind in recipes})


def orders(_: Program) -> Named:
    return ((f"week-{kind}", as_orders(Booking(2, 7, LENGTHS[kind], 25, 600), kind)) for kind in LENGTHS)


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
    "dayparts": dayparts,
    "weeks": weeks,
    "run-of-schedule": run_of_schedule,
    "twins": lambda _: ((f"b{count}-{k}", twins(count, f"{count} {k}")) for count in (10, 40, 160) for k in (1, 2)),
    "gaps": gaps,
    "orders": orders,
    "mixed": lambda _: ((f"case-{k}", mixed(f"suite {k}")) for k in range(1, 61)),
}


def generate(name: str, program: Program, parent: Path) -> Suite:
    folder = parent / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True, exist_ok=True)
    for instance, document in RECIPES[name](program):
        (folder / f"{instance}.json").write_text(json.dumps(document))
    return Suite.load(folder)
