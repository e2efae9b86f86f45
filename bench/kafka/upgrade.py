"""Upgrades from release 1 under load, goes back, and upgrades again. Then release 1 meets state that it cannot keep."""

import argparse
import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path

from audited_station import AuditedStation, in_scratch_folder
from rig.broker import CHECKOUT, Broker
from rig.events import batch, commercial, order, slot, spots
from rig.station import Station, built_program
from traffic import Load

RELEASE_1 = "a378edd"


def build_release_1() -> Path:
    """From the checkout's own history, once. Unoptimised, to be quick."""
    home = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / f"spotplan/release-{RELEASE_1}"
    program = home / "build/spotplan"
    if not program.exists():
        home.mkdir(parents=True, exist_ok=True)
        source = subprocess.run(["git", "archive", RELEASE_1], cwd=CHECKOUT, stdout=subprocess.PIPE, check=True).stdout
        subprocess.run(["tar", "--extract"], cwd=home, input=source, check=True)
        for step in (
            ["--preset", "release", "-DCMAKE_CXX_FLAGS_RELEASE=-O0"],
            ["--build", "build", "--target", "spotplan", "--parallel", str(os.cpu_count())],
        ):
            subprocess.run(["cmake", *step], cwd=home, stdout=sys.stderr, check=True)
    return program


def roll(audited: AuditedStation, program: Path) -> None:
    """One daemon at a time, so that both releases share the partitions for a while."""
    for daemon in audited.daemons.copy():
        audited.stop(daemon)
        audited.await_progress()
        audited.daemons.append(audited.station.launch(program))
        audited.daemons[-1].wait_for("published")
        audited.await_progress()


def there_and_back(station: Station, old: Path, load: Load) -> bool:
    with closing(AuditedStation(station, load, old)) as audited:
        audited.traffic.start()
        audited.await_progress()
        for name, program in ("up", station.program), ("back", old), ("up again", station.program):
            roll(audited, program)
            print(f"rolled {name}")
        return audited.finish()


def old_release_halts(station: Station, old: Path) -> bool:
    owner = station.start()
    station.send(batch(slot("B1", duration=120), commercial("C1"), order("O1", spots=2)))
    before = station.schedule(lambda schedule: len(spots(schedule)) == 3)
    standby = station.start(old)
    owner.stop()
    halted = standby.exit_status() == 1 and "alarm=state_unreadable" in standby.log
    station.start()
    station.send(commercial("C2"))
    whole = spots(station.schedule(lambda schedule: "C2" in spots(schedule))) == {**spots(before), "C2": "B1"}
    print(f"on a plan with an order, release 1 halted: {halted}; the plan is whole afterwards: {whole}")
    return halted and whole


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--old", type=Path, help="release 1's program, in place of building it")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rate", type=float, default=50, help="events a second")
    options = parser.parse_args()
    old = options.old or build_release_1()

    def run(folder: Path) -> bool:
        for name in "rolling", "halting":
            (folder / name).mkdir()
        with Broker(folder / "kafka") as broker:
            with Station(built_program(), broker, folder / "rolling") as station:
                rolled = there_and_back(station, old, Load(options.seed, options.rate, orders=False))
            with Station(built_program(), broker, folder / "halting") as station:
                return old_release_halts(station, old) and rolled

    return in_scratch_folder(run)


if __name__ == "__main__":
    sys.exit(main())
