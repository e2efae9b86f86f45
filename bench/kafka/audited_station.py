"""Daemons under load, and the audit of all that they commit."""

import contextlib
import re
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from audit import FINDINGS, Audit, airings
from rig.daemon import Daemon
from rig.reader import Assembler, Reader
from rig.station import Station
from rig.waiting import until
from traffic import Load, Traffic

SESSION_TIMEOUT = 2
LOCK = 3
PARTITIONS = 4
PLANS = [f"plan-{number}" for number in range(6)]
# Nothing that these runs do may raise these.
FALSE_ALARMS = (
    "internal_error|solve_failed|event_failed|stalled|input_lost|state_lost|state_rewritten|schedules_rewritten"
)


class AuditedStation:
    def __init__(self, station: Station, load: Load, program: Path | None = None) -> None:
        properties = {"session.timeout.ms": SESSION_TIMEOUT * 1000}
        station.configure(kafka={"partitions": PARTITIONS, "properties": properties}, planning={"lock": LOCK})
        self.station = station
        self.daemons = [station.start(program) for _ in range(2)]
        self.traffic = Traffic(station, PLANS, load)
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

        until(look, lambda: f"{what}\n{self.station.logs()}", seconds=300)

    def await_progress(self) -> None:
        self.read()
        before = {plan: audit.latest["revision"] for plan, audit in self.audits.items()}
        self.read_until(lambda plan, audit: audit.latest["revision"] > before[plan], "every plan to publish again")

    def stop(self, daemon: Daemon) -> None:
        daemon.wait_for("starting")
        self.daemons.remove(daemon)
        if status := daemon.stop():
            raise RuntimeError(f"a daemon stopped with status {status}:\n{daemon.log[-2000:]}")

    def finish(self) -> bool:
        """Ends the load, prints the findings, and tells whether there were none."""
        self.await_progress()
        self.traffic.finish()
        self.read_until(lambda _, audit: "LAST" in audit.listed(), "the last event")
        with contextlib.suppress(TimeoutError):  # The audit names those that are missing.
            self.station.rejected(sum(len(sent.bad) for sent in self.traffic.sent.values()))
        rejected = self.station.records("rejected")
        for plan, audit in self.audits.items():
            audit.close([record.value() or b"" for record in rejected if record.key() == plan.encode()])
        audits = self.audits.values()
        logs = "".join(daemon.log for daemon in self.station.daemons)
        print(
            f"{self.traffic.events} events, {sum(audit.latest['revision'] for audit in audits)} revisions, "
            f"{sum(len(airings(audit.last_seen)) for audit in audits)} spots, "
            f"{sum(sum(audit.order_spots().values()) for audit in audits)} of them for "
            f"{sum(len(audit.sent.orders) for audit in audits)} orders, {len(rejected)} rejected events, "
            f"{logs.count('took over')} takeovers"
        )
        print("alarm lines:", dict(Counter(re.findall(r"alarm=(\w+)", logs))))
        found = {kind: [each for audit in audits for each in audit.findings[kind]] for kind in FINDINGS}
        found["faults of spotplan's own"] = re.findall(f".*alarm=(?:{FALSE_ALARMS}).*", logs)
        for kind, findings in found.items():
            print(f"{len(findings)} {kind}", *findings[:5], sep="\n  ")
        return not any(found.values())

    def close(self) -> None:
        self.traffic.enough.set()
        self.reader.close()


def in_scratch_folder(run: Callable[[Path], bool]) -> int:
    """The exit status."""
    folder = Path(tempfile.mkdtemp(prefix="spotplan-kafka-"))
    print(f"Logs and data are in {folder}, and stay there if the run fails.", file=sys.stderr)
    if not run(folder):
        return 1
    shutil.rmtree(folder)
    return 0
