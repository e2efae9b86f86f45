"""Judges one plan by its committed output alone."""

from collections import Counter, defaultdict
from datetime import datetime

from rig.events import Json, breaks
from traffic import Sent

FINDINGS = (
    "lost events",
    "doubled spots",
    "changed locked spots",
    "gaps or repeats in revisions",
    "wrong rejections",
    "over-delivered orders",
)


def seconds(text: str) -> float:
    return datetime.fromisoformat(text).timestamp()


class Audit:
    def __init__(self, sent: Sent, lock: float) -> None:
        self.sent = sent
        self.lock = lock
        self.latest: Json = {"revision": 0, "channels": [], "unplaced": []}
        self.last_seen: dict[str, Json] = {}  # Each break as playout last had it.
        self.aired_for: Counter[str] = Counter()  # By order, in breaks that have left the schedule.
        self.findings: dict[str, list[str]] = defaultdict(list)

    def add(self, schedule: Json) -> None:
        revision, now = schedule["revision"], seconds(schedule["now"])
        if revision != self.latest["revision"] + 1:
            self.findings["gaps or repeats in revisions"].append(f"{revision} after {self.latest['revision']}")
        shown = breaks(schedule)
        for name, before in breaks(self.latest).items():
            if name not in shown and seconds(before["end"]) > now:
                self.findings["lost events"].append(f"revision {revision} dropped {name}")
            if name not in shown:
                self.aired_for.update(spot["order"] for spot in before["spots"] if "order" in spot)
        for name, after in shown.items():
            before = self.last_seen.get(name, after)
            if before["locked"] or seconds(before["start"]) + 0.001 <= now + self.lock:
                changing = self.orders_changed_before_lock(before)
                now_there = [times_of(spot, changing) for spot in after["spots"]]
                kept = [
                    times_of(spot, changing)
                    for spot in before["spots"]
                    if times_of(spot, changing) in now_there
                    or not (self.cancelled(spot) or spot.get("order") in changing)
                ]
                if now_there != kept:
                    self.findings["changed locked spots"].append(f"revision {revision} changed {name}")
        for name, count in airings(shown).items():
            if count > 1:
                self.findings["doubled spots"].append(f"revision {revision} has {name} twice")
        self.last_seen |= shown
        self.latest = schedule
        self.check_orders()

    def order_spots(self) -> Counter[str]:
        shown = (spot for each in breaks(self.latest).values() for spot in each["spots"])
        return self.aired_for + Counter(spot["order"] for spot in shown if "order" in spot)

    def check_orders(self) -> None:
        """What is locked may pass a count that was lowered later. A spot that could still be withdrawn may not."""
        counts = self.order_spots()
        for each in breaks(self.latest).values():
            for spot in each["spots"]:
                if name := spot.get("order"):
                    most = self.sent.orders[name] if each["locked"] else spot["meta"]["spots"]
                    if counts[name] > most:
                        finding = f"revision {self.latest['revision']} gives {name} {counts[name]} of {most}"
                        self.findings["over-delivered orders"].append(finding)

    def orders_changed_before_lock(self, slot: Json) -> set[str]:
        """Such a change may withdraw a spot from a break that was last published as open, or give it other terms."""
        if slot["locked"]:
            return set()
        locks_at = seconds(slot["start"]) - self.lock
        names = {spot["order"] for spot in slot["spots"] if "order" in spot}
        return {name for name in names if any(sent <= locks_at for sent in self.sent.order_changes[name])}

    def cancelled(self, spot: Json) -> bool:
        return spot["commercial"] in self.sent.cancelled

    def listed(self) -> set[str]:
        return {*airings(self.last_seen), *(each["commercial"] for each in self.latest["unplaced"])}

    def close(self, rejected: list[bytes]) -> None:
        """Call it when the latest revision reflects every event."""
        now, sent, lost = seconds(self.latest["now"]), self.sent, self.findings["lost events"]
        self.findings["doubled spots"] += [f"{name} airs twice" for name, n in airings(self.last_seen).items() if n > 1]
        lost += [f"{name} is nowhere" for name in set(sent.commercials) - sent.cancelled - self.listed()]
        lost += [
            f"{name} never came" for name, end in sent.break_ends.items() if end > now and name not in self.last_seen
        ]
        to_air = [spot for each in self.last_seen.values() for spot in each["spots"] if seconds(spot["start"]) > now]
        lost += [
            f"{each['commercial']} is not cancelled"
            for each in to_air + self.latest["unplaced"]
            if self.cancelled(each)
        ]
        expected, found = Counter(sent.bad), Counter(rejected)
        lost += [f"{value!r} was not rejected" for value in expected - found]
        self.findings["wrong rejections"] += [repr(value) for value in found - expected]


def times_of(spot: Json, changing_orders: set[str]) -> Json:
    """All of the spot, unless its order has changed."""
    if spot.get("order") not in changing_orders:
        return spot
    return {name: spot[name] for name in ("commercial", "start")}


def airings(slots: dict[str, Json]) -> Counter[str]:
    return Counter(spot["commercial"] for each in slots.values() for spot in each["spots"])
