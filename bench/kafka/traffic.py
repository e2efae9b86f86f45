"""A fast-running station for the fault run: a break every two seconds in each plan, and the commercials for them."""

import json
import random
import threading
import time
from collections import defaultdict
from dataclasses import dataclass, field

from confluent_kafka import KafkaError, Message

from rig.events import Json, commercial, order, slot
from rig.station import Station


@dataclass
class Load:
    seed: int
    rate: float  # Events a second.
    orders: bool


@dataclass
class Sent:
    """What one plan was sent."""

    commercials: dict[str, Json] = field(default_factory=dict)
    cancelled: set[str] = field(default_factory=set)
    break_ends: dict[str, float] = field(default_factory=dict)
    orders: dict[str, int] = field(default_factory=dict)  # The most spots that each ever asked for.
    order_changes: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))  # When each was sent.
    bad: list[bytes] = field(default_factory=list)


class Traffic(threading.Thread):
    def __init__(self, station: Station, plans: list[str], load: Load) -> None:
        super().__init__(daemon=True)
        self.producer = station.producer
        self.topic = station.topics["events"]
        self.random = random.Random(load.seed)
        self.load = load
        self.sent = {plan: Sent() for plan in plans}
        self.events = 0
        self.undelivered: list[KafkaError] = []
        self.enough = threading.Event()

    def run(self) -> None:
        next_break = time.time() + 4
        while not self.enough.wait(1 / self.load.rate):
            while next_break < time.time() + 30:
                for plan, sent in self.sent.items():
                    event: Json = slot(f"B{len(sent.break_ends)}", duration=1.8) | {"start": round(next_break, 3)}
                    sent.break_ends[event["id"]] = event["start"] + 1.8
                    self.send(plan, event)
                next_break += 2
            self.send_something(self.random.choice(list(self.sent)))
            self.producer.poll(0)

    def send_something(self, plan: str) -> None:
        sent, draw = self.sent[plan], self.random.random()
        recent = [f"C{number}" for number in range(len(sent.commercials))[-200:]]
        if self.load.orders and draw < 0.06:
            self.send_order(plan)
        elif draw < 0.7 or not recent:
            name = f"C{len(sent.commercials)}"
            duration = self.random.choice([0.05, 0.1, 0.15, 0.2])
            sent.commercials[name] = commercial(name, duration, due_in=self.random.uniform(5, 30), version=1)
            self.send(plan, sent.commercials[name])
        elif draw < 0.85:  # A repeat, perhaps of one that has aired or is cancelled.
            self.send(plan, sent.commercials[self.random.choice(recent)])
        elif draw < 0.95:
            name = self.random.choice(recent[-20:])
            sent.cancelled.add(name)
            self.send(plan, {"type": "cancel_commercial", "id": name, "version": 2})
        else:
            sent.bad.append(f"bad event {len(sent.bad)}".encode())
            self.send(plan, sent.bad[-1])

    def send_order(self, plan: str) -> None:
        """A new one, or a recent one that is changed, cancelled or sent again. Its spots carry its count in `meta`."""
        orders = self.sent[plan].orders
        name = f"O{max(0, len(orders) - self.random.randrange(4))}"
        if name in orders:
            self.sent[plan].order_changes[name].append(time.time())
        if name in orders and self.random.random() < 0.25:
            self.send(plan, {"type": "cancel_order", "id": name})
            return
        spots = self.random.randint(1, 8)
        orders[name] = max(spots, orders.get(name, 0))
        self.send(plan, order(name, spots, duration=0.05, meta={"spots": spots}))

    def send(self, plan: str, event: Json | bytes) -> None:
        def note(error: KafkaError | None, _: Message) -> None:
            if error:
                self.undelivered.append(error)

        self.events += 1
        value = event if isinstance(event, bytes) else json.dumps(event).encode()
        self.producer.produce(self.topic, value, plan, on_delivery=note)

    def finish(self) -> None:
        """Ends each plan's events with a commercial named LAST."""
        self.enough.set()
        self.join()
        for plan in self.sent:
            self.send(plan, commercial("LAST", duration=0.05))
        if self.producer.flush(120) or self.undelivered:
            raise RuntimeError(f"the broker did not take every event: {self.undelivered[:3]}")
