"""Breaks daemons, connections and three brokers under load and compaction, then audits the committed output."""

import argparse
import random
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

from audited_station import PARTITIONS, SESSION_TIMEOUT, AuditedStation, in_scratch_folder
from broker_faults import BrokerFaults
from rig.broker import ThreeBrokers
from rig.daemon import Daemon
from rig.relay import Relay
from rig.station import Station, built_program
from traffic import Load

Fault = Callable[[], None]

# Short timeouts let more faults into a run.
BROKER_PROPERTIES = ["broker.session.timeout.ms=3000", "replica.lag.time.max.ms=5000"]
CLIENT_PROPERTIES = {"socket.timeout.ms": 3000, "transaction.timeout.ms": 6000, "max.poll.interval.ms": 6000}
EAGER_COMPACTION = {"cleanup.policy": "compact", "segment.ms": "3000", "min.cleanable.dirty.ratio": "0.05"}


class FaultRun:
    def __init__(self, station: Station, brokers: ThreeBrokers, relay: Relay, load: Load) -> None:
        station.configure(kafka={"brokers": relay.address, "properties": CLIENT_PROPERTIES})
        station.create_topic("state", PARTITIONS, EAGER_COMPACTION | {"delete.retention.ms": "60000"})
        # The audit must see each revision before compaction does.
        station.create_topic("schedules", PARTITIONS, EAGER_COMPACTION | {"min.compaction.lag.ms": "300000"})
        self.station = station
        self.relay = relay
        self.random = random.Random(load.seed)
        self.brokers = BrokerFaults(brokers, station, load.seed)
        self.audited = AuditedStation(station, load)
        self.commits_cut = 0
        relay.after_lost_commit = self.note_lost_commit
        self.daemons = self.audited.daemons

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
        time.sleep(SESSION_TIMEOUT + self.random.uniform(0.2, 1))
        victim.signal(signal.SIGCONT)

    def rebalance(self) -> None:
        if len(self.daemons) < 3:
            self.daemons.append(self.station.launch())
        else:
            self.audited.stop(self.an_owner())

    def cut_connections(self) -> None:
        """In the middle of a commit, if one comes soon."""
        self.relay.at_next_commit = self.random.choice(["lose the answer", "lose the request"])
        time.sleep(0.3)
        self.relay.at_next_commit = None
        self.relay.break_connections()

    def note_lost_commit(self) -> None:
        self.commits_cut += 1
        self.relay.break_connections()

    def silence_connections(self) -> None:
        self.relay.silence(lambda: self.random.random() < 0.15)

    def draw_faults(self, count: int) -> tuple[list[Fault], dict[int, Fault]]:
        """The quick ones in order, and the brokers' by the quick one that they begin with."""
        slow = [self.brokers.kill_leader, self.brokers.kill_coordinator, self.brokers.kill_two_brokers]
        kinds = [self.kill, self.pause, self.rebalance, self.cut_connections, self.silence_connections]
        slow_count = max(1, count // 25)
        quick: list[Fault] = list((kinds * count)[: count - slow_count])
        self.random.shuffle(quick)
        return quick, {k * len(quick) // slow_count: slow[(k + count) % 3] for k in range(slow_count)}

    def run(self, count: int) -> bool:
        quick, slow = self.draw_faults(count)
        self.audited.traffic.start()
        # A broker takes long to come back, so the other faults go on meanwhile.
        with ThreadPoolExecutor(1) as background:
            broker_fault = background.submit(lambda: None)
            for number, fault in enumerate(quick):
                if number in slow:
                    self.read_until_done(broker_fault.done)
                    broker_fault.result()
                if number in slow or self.random.random() < 0.3:  # The others strike during the recovery.
                    self.audited.await_progress()
                if number in slow:
                    print(f"{time.strftime('%T')} in the background: {slow[number].__name__}", file=sys.stderr)
                    broker_fault = background.submit(slow[number])
                self.audited.read()
                time.sleep(self.random.uniform(0, 0.3))
                print(f"{time.strftime('%T')} {number + 1} of {len(quick)}: {fault.__name__}", file=sys.stderr)
                fault()
            self.read_until_done(broker_fault.done)
            broker_fault.result()
        kinds = Counter(fault.__name__ for fault in [*quick, *slow.values()])
        print(f"{count} faults:", ", ".join(f"{n} {name}" for name, n in kinds.items()))
        print(f"{self.commits_cut} of the cuts lost a commit's request or its answer")
        passed = self.audited.finish()
        return self.compaction_ran() and passed

    def read_until_done(self, done: Callable[[], bool]) -> None:
        self.audited.read_until(lambda *_: done(), "the brokers")

    def compaction_ran(self) -> bool:
        """Each commit writes one checkpoint, and the first holds the count 1."""
        checkpoints = [each.value() or b"" for each in self.station.all_records("state") if each.key() == b"checkpoint"]
        firsts = sum(b'"commits":1,' in value for value in checkpoints)
        print(f"compaction left {len(checkpoints)} checkpoints, and the first of {firsts} partitions")
        return firsts < PARTITIONS


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rate", type=float, default=50, help="events a second")
    parser.add_argument("--no-orders", action="store_true")
    options = parser.parse_args()
    load = Load(options.seed, options.rate, orders=not options.no_orders)

    def run(folder: Path) -> bool:
        brokers = ThreeBrokers(folder / "kafka", BROKER_PROPERTIES)
        with brokers, Relay(brokers) as relay, Station(built_program(), brokers, folder) as station:
            faults = FaultRun(station, brokers, relay, load)
            with closing(faults.audited):
                return faults.run(options.faults)

    return in_scratch_folder(run)


if __name__ == "__main__":
    sys.exit(main())
