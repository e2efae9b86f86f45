"""Kills, pauses and rebalances daemons and restarts their broker under load, then audits the committed output."""

import argparse
import contextlib
import random
import re
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from audit import FINDINGS, Audit, airings
from rig.broker import Broker
from rig.daemon import Daemon
from rig.reader import Assembler, Reader
from rig.station import Station, built_program
from rig.waiting import until
from traffic import Traffic

SESSION_TIMEOUT = 2
LOCK = 3
PLANS = [f"plan-{number}" for number in range(6)]


class FaultRun:
    def __init__(self, station: Station, seed: int) -> None:
        properties = {"session.timeout.ms": SESSION_TIMEOUT * 1000}
        station.configure(kafka={"partitions": 4, "properties": properties}, planning={"lock": LOCK})
        self.station = station
        self.random = random.Random(seed)
        self.daemons = [station.start() for _ in range(2)]
        self.traffic = Traffic(station, PLANS, seed)
        self.audits = {plan: Audit(self.traffic.sent[plan], LOCK) for plan in PLANS}
        self.reader = Reader(station.broker.address, station.topics["schedules"])
        self.assembler = Assembler()

    def read(self) -> None:
        for record in self.reader.records():
            if schedule := self.assembler.add(record):
                self.audits[schedule["plan"]].add(schedule)
        for daemon in self.daemons:
            if daemon.process.poll() is not None:
                raise RuntimeError(f"a daemon ended by itself:\n{daemon.log[-2000:]}")

    def read_until(self, wanted: Callable[[str, Audit], bool], what: str) -> None:
        def look() -> bool:
            self.read()
            return all(wanted(plan, audit) for plan, audit in self.audits.items())

        until(look, lambda: f"{what}\n{self.station.logs()}", seconds=180)

    def await_progress(self) -> None:
        self.read()
        before = {plan: audit.latest["revision"] for plan, audit in self.audits.items()}
        self.read_until(lambda plan, audit: audit.latest["revision"] > before[plan], "every plan to publish again")

    def an_owner(self) -> Daemon:
        owners = [each for each in self.daemons if (log := each.log).count("took over") > log.count("released")]
        return self.random.choice(owners or self.daemons)

    def kill(self) -> None:
        victim = self.an_owner()
        victim.kill()
        self.daemons[self.daemons.index(victim)] = self.station.launch()

    def pause(self) -> None:
        victim = self.an_owner()
        victim.signal(signal.SIGSTOP)
        time.sleep(SESSION_TIMEOUT + self.random.uniform(0.2, 2))
        victim.signal(signal.SIGCONT)

    def rebalance(self) -> None:
        if len(self.daemons) < 3:
            self.daemons.append(self.station.launch())
            return
        leaver = self.an_owner()
        leaver.wait_for("starting")
        self.daemons.remove(leaver)
        if status := leaver.stop():
            raise RuntimeError(f"a daemon stopped with status {status}:\n{leaver.log[-2000:]}")

    def kill_broker(self) -> None:
        self.station.broker.kill()
        self.station.broker.start()

    def restart_broker(self) -> None:
        self.station.broker.stop()
        self.station.broker.start()

    def run(self, count: int) -> bool:
        daemon_faults = [self.kill, self.pause, self.rebalance]
        cycle = [*daemon_faults, self.kill_broker, *daemon_faults * 5, self.restart_broker]
        faults = (cycle * count)[:count]
        self.random.shuffle(faults)
        self.traffic.start()
        for number, fault in enumerate(faults):
            if number == 0 or self.random.random() < 0.7:  # The others strike during the recovery.
                self.await_progress()
            time.sleep(self.random.uniform(0, 0.5))
            print(f"fault {number + 1} of {count}: {fault.__name__}", file=sys.stderr, flush=True)
            fault()
        self.await_progress()
        self.traffic.finish()
        self.read_until(lambda _, audit: "LAST" in audit.listed(), "the last event")
        print(f"{count} faults:", ", ".join(f"{n} {name}" for name, n in Counter(f.__name__ for f in faults).items()))
        return self.report()

    def report(self) -> bool:
        with contextlib.suppress(TimeoutError):  # The audit names those that are missing.
            self.station.rejected(sum(len(sent.bad) for sent in self.traffic.sent.values()))
        rejected = self.station.records("rejected")
        for plan, audit in self.audits.items():
            audit.close([record.value() or b"" for record in rejected if record.key() == plan.encode()])
        audits = self.audits.values()
        logs = "".join(daemon.log for daemon in self.station.daemons)
        print(
            f"{self.traffic.events} events, {sum(audit.latest['revision'] for audit in audits)} revisions, "
            f"{sum(len(airings(audit.last_seen)) for audit in audits)} spots, {len(rejected)} rejected events, "
            f"{logs.count('took over')} takeovers"
        )
        found = {kind: [each for audit in audits for each in audit.findings[kind]] for kind in FINDINGS}
        found["faults of spotplan's own"] = re.findall(r".*alarm=(?:internal_error|solve_failed|event_failed).*", logs)
        for kind, findings in found.items():
            print(f"{len(findings)} {kind}", *findings[:5], sep="\n  ")
        return not any(found.values())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    folder = Path(tempfile.mkdtemp(prefix="spotplan-faults-"))
    print(f"Logs and data are in {folder}, and stay there if the run fails.", file=sys.stderr)
    with Broker(folder / "kafka") as broker, Station(built_program(), broker, folder) as station:
        run = FaultRun(station, options.seed)
        try:
            passed = run.run(options.faults)
        finally:
            run.traffic.enough.set()
            run.reader.close()
    if passed:
        shutil.rmtree(folder)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
