"""Latency and bulk intake against a bare transactional echo on the same broker, takeover time, and idle CPU."""

import argparse
import itertools
import json
import os
import random
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from confluent_kafka import ConsumerGroupTopicPartitions

import workloads
from rig.broker import Broker
from rig.daemon import Daemon
from rig.events import Json, batch, commercial, slot, soon
from rig.reader import Reader
from rig.station import Station, built_program
from rig.waiting import until

SESSION_TIMEOUT = 6


class Subject:
    """The daemon or the echo, with a client on either side."""

    def __init__(self, station: Station, is_echo: bool) -> None:
        self.station = station
        self.is_echo = is_echo
        if is_echo:
            station.create_topic("events")
            station.create_topic("schedules")
        self.process = station.start(station.program.parent / "bench/kafka/kafka_echo" if is_echo else None)
        self.reader = Reader(station.broker.address, station.topics["schedules"])
        self.drain()

    def drain(self) -> None:
        for _ in self.reader.records(wait=0):
            pass

    def answer(self, event: Json) -> float:
        """Seconds from sending an event to reading the end of the committed output that names its last id."""
        self.drain()
        value, name = json.dumps(event).encode(), json.dumps(event.get("events", [event])[-1]["id"]).encode()
        started = time.perf_counter()
        self.station.producer.produce(self.station.topics["events"], value, "default")
        self.station.producer.flush()
        named = False
        while time.perf_counter() - started < 120:
            for record in self.reader.records(wait=1):
                named = named or name in (record.value() or b"")
                if named and (self.is_echo or record.key() == b"default/summary"):
                    return time.perf_counter() - started
        raise TimeoutError(self.station.logs())

    def committed(self) -> int:
        request = [ConsumerGroupTopicPartitions(self.station.group)]
        (answer,) = self.station.admin.list_consumer_group_offsets(request).values()
        return sum(each.offset for each in answer.result(60).topic_partitions)

    def swallow(self, events: list[Json]) -> float:
        """Events a second, from a backlog's first fetch to the commit of its last offset."""
        end = self.committed() + len(events)
        self.process.signal(signal.SIGSTOP)
        self.station.send(*events)
        started = time.perf_counter()
        self.process.signal(signal.SIGCONT)
        while self.committed() < end:
            if time.perf_counter() - started > 120:
                raise TimeoutError(self.station.logs())
            time.sleep(0.005)
        return len(events) / (time.perf_counter() - started)


@contextmanager
def subject(broker: Broker, is_echo: bool = False, session_timeout: int = 60, **settings: Json) -> Iterator[Subject]:
    with tempfile.TemporaryDirectory() as folder, Station(built_program(), broker, Path(folder)) as station:
        station.configure(kafka={"properties": {"session.timeout.ms": session_timeout * 1000}}, **settings)
        made = Subject(station, is_echo)
        try:
            yield made
        finally:
            made.reader.close()


def row(what: str, measured: str, target: str, met: bool) -> bool:
    print(f"| {what} | {measured} | {target} | {'met' if met else 'MISSED'} |", flush=True)
    return met


def against_echo(
    what: str, subjects: tuple[Subject, Subject], samples: int, draw: Callable[[int], list[Json]]
) -> Iterator[bool]:
    """`draw` gives the events of a sample, of which only the last is waited for and timed."""
    times: dict[Subject, list[float]] = {each: [] for each in subjects}
    for number in range(samples + samples // 5):  # The first warm the broker up.
        *others, event = draw(number)
        for each, taken in times.items():
            if others:
                each.station.send(*others)
            time.sleep(0.015)  # In turns, and apart, so that neither meets the back-off between transactions.
            taken.append(1000 * each.answer(event))
    for name, percent in (("median", 50), ("99th percentile", 99)):
        ours, bare = (statistics.quantiles(taken[-samples:], n=100)[percent - 1] for taken in times.values())
        measured = f"{ours:.1f} ms, echo {bare:.1f} ms: {ours / bare:.2f}x"
        yield row(f"latency, {what}, {name}", measured, "2x or less", ours <= 2 * bare)


def latency(broker: Broker, samples: int) -> Iterator[bool]:
    hour = workloads.hour()

    def new_due_time(number: int) -> list[Json]:
        event = hour[10 + number % 40]
        event["due"] += 60 if number // 40 % 2 else -60
        return [event]

    with subject(broker) as daemon, subject(broker, is_echo=True) as echo:
        daemon.station.send(batch(*hour))
        daemon.process.wait_for("published")
        yield from against_echo("an hour", (daemon, echo), samples, new_due_time)


def latency_in_a_week(broker: Broker, channels: int, samples: int) -> Iterator[bool]:
    rules, events = workloads.week(built_program().parent / "bench/plan/plan_orders", channels)
    orders = [event for event in events if event["type"] == "order"]
    dice = random.Random(1)
    numbers = itertools.count()

    def booking(_: int) -> list[Json]:
        """It must air in the horizon. An earlier one is cancelled with it, so that the hour does not fill up."""
        like = dice.choice(orders)
        number = next(numbers)
        new = commercial(f"urgent-{number}", like["duration"], 3500, expires=soon(3500), channels=like["channels"])
        return [batch({"type": "cancel_commercial", "id": f"urgent-{number - 2 * channels}"}, new)]

    def order_and_booking(number: int) -> list[Json]:
        return [{**dice.choice(orders), "id": f"new-{number % channels}"}, *booking(number)]

    with (
        subject(broker, planning={"rules": rules}, solver={"lateness_goal": 0}) as daemon,
        subject(broker, is_echo=True) as echo,
    ):
        daemon.station.send(*events)
        daemon.answer(*booking(0))
        wait_until_idle(daemon.process)
        week = f"a week of {sum(order['spots'] for order in orders):,} airings"
        yield from against_echo(week, (daemon, echo), samples, booking)
        yield from against_echo(f"{week}, just after a new order", (daemon, echo), samples, order_and_booking)


def bulk(broker: Broker, channels: int, rounds: int) -> Iterator[bool]:
    events = workloads.day(channels)
    rates: dict[bool, list[float]] = {False: [], True: []}
    for _ in range(rounds):
        for is_echo, found in rates.items():
            with subject(broker, is_echo) as each:
                each.answer(commercial("first"))
                each.reader.consumer.unassign()  # Reading the output would take CPU from the subject.
                time.sleep(0.1)
                found.append(each.swallow(events))
    ours, bare = map(statistics.median, rates.values())
    measured = f"{ours:,.0f} a second, echo {bare:,.0f}: {ours / bare:.2f}x"
    yield row(f"bulk intake, {len(events):,} events", measured, "0.5x or more", ours >= bare / 2)


def cpu_seconds(daemon: Daemon) -> float:
    fields = Path(f"/proc/{daemon.process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def wait_until_idle(daemon: Daemon) -> None:
    def is_idle() -> bool:
        before = cpu_seconds(daemon)
        time.sleep(0.3)
        return cpu_seconds(daemon) - before < 0.03

    until(is_idle, "the end of the look-ahead")


def takeover_and_idle(broker: Broker, channels: int, idle_seconds: float) -> Iterator[bool]:
    events = workloads.day(channels)
    plan = f"a day of {sum(event['type'] == 'commercial' for event in events):,} commercials"
    with subject(broker, session_timeout=SESSION_TIMEOUT) as owner:
        owner.station.send(*events)
        owner.answer(slot("before", channel="EXTRA"))
        standby = owner.station.start()
        until(lambda: "standing by" in standby.log, "the standby")
        time.sleep(2)  # Past the time limit of the last solve.
        before = cpu_seconds(owner.process)
        time.sleep(idle_seconds)
        share = 100 * (cpu_seconds(owner.process) - before) / idle_seconds
        yield row(f"idle CPU, {plan}", f"{share:.1f}% of a core", "under 1%", share < 1)
        owner.process.kill()
        beyond = owner.answer(slot("after", 900, channel="EXTRA")) - SESSION_TIMEOUT
        yield row(f"takeover after kill -9, {plan}", f"session timeout {beyond:+.2f} s", "+2 s or less", beyond <= 2)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["latency", "week", "bulk", "takeover"])
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that it runs; misses do not fail it")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Broker(Path(folder)) as broker:
        parts = {
            "latency": [latency(broker, 10 if options.quick else 600)],
            "week": [latency_in_a_week(broker, 1, 5) if options.quick else latency_in_a_week(broker, 30, 300)],
            "bulk": [bulk(broker, 1, 1) if options.quick else bulk(broker, 30, 5)],
            "takeover": [takeover_and_idle(broker, 1, 0.5)]
            if options.quick
            else [takeover_and_idle(broker, channels, 10) for channels in (3, 30)],
        }
        print("| | measured | target | |\n|---|---|---|---|")
        met = [met for name, runs in parts.items() if options.only in (None, name) for run in runs for met in run]
    return 0 if all(met) or options.quick else 1


if __name__ == "__main__":
    sys.exit(main())
