"""An instance and its schedules, with all times in milliseconds and clock hours in UTC."""

import gzip
import hashlib
import json
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

from .records import Break, Commercial, airings_of
from .times import HOUR, MINUTE, NEVER, Cap, Json, milliseconds

Lineup = dict[str, list[str]]  # For each break's id, its commercials' ids in airing order.


@dataclass(frozen=True, order=True)
class Value:
    """Points 1 and 2 of the objective; lower is better."""

    weight: int
    lateness: int  # -NEVER when nothing is placed.

    @staticmethod
    def read(figures: Json) -> "Value":
        lateness = figures["max_lateness"]
        return Value(figures["unplaced_weight"], -NEVER if lateness is None else milliseconds(lateness))

    def figures(self) -> Json:
        lateness = None if self.lateness == -NEVER else self.lateness / 1000
        return {"unplaced_weight": self.weight, "max_lateness": lateness}

    def __str__(self) -> str:
        return f"({self.weight}, {'none' if self.lateness == -NEVER else f'{self.lateness / 1000:g}'})"


def lay_out(slot: Break, order: list[Commercial]) -> Iterator[tuple[Commercial, int]]:
    """Each commercial with the end of its spot."""
    end = slot.start
    for commercial in order:
        end = max(end, commercial.release) + commercial.duration
        yield commercial, end


def lineup_of(schedule: Json) -> Lineup:
    breaks = (slot for channel in schedule["channels"] for slot in channel["breaks"])
    return {slot["id"]: [spot["commercial"] for spot in slot["spots"]] for slot in breaks}


class Problem:
    def __init__(self, name: str, document: Json) -> None:
        self.name = name
        self.document = document
        rules = document.get("rules", {})
        self.separation: str = rules.get("separation", "break")
        hourly = [{"limit": rules["hourly_cap"], "per": "hour"}] if rules.get("hourly_cap") is not None else []
        self.caps = [Cap.read(record) for record in hourly + rules.get("caps", [])]
        self.breaks = {slot.id: slot for slot in map(Break.read, document["breaks"])}
        commercials = [Commercial.read(record, rules) for record in document.get("commercials", ())]
        commercials += (airing for order in document.get("orders", ()) for airing in airings_of(order, rules))
        self.commercials = {each.id: each for each in commercials}
        self.channels: dict[str, list[Break]] = {}  # In order of time.
        for slot in sorted(self.breaks.values(), key=lambda slot: slot.start):
            self.channels.setdefault(slot.channel, []).append(slot)

    @staticmethod
    def load(path: Path) -> "Problem":
        text = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        try:
            return Problem(path.name.split(".json")[0], json.loads(text))
        except (KeyError, TypeError, ValueError) as error:
            raise SystemExit(f"{path}: not a JSON instance with lengths as numbers: {error!r}") from error

    @cached_property
    def text(self) -> str:
        return json.dumps(self.document, separators=(",", ":"))

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()[:20]

    @cached_property
    def tick(self) -> int:
        """The greatest common divisor of all times and lengths."""
        times = [MINUTE if self.caps else HOUR, *(cap.limit for cap in self.caps)]
        times += (time for slot in self.breaks.values() for time in (slot.start, slot.end))
        times += (time for c in self.commercials.values() for time in (c.duration, c.due, c.release, c.expires % NEVER))
        return math.gcd(*times)

    @cached_property
    def breaks_for(self) -> dict[Commercial, list[Break]]:
        """The breaks that could take each commercial alone."""
        return {
            c: [
                slot
                for channel in c.channels or self.channels
                for slot in self.channels.get(channel, ())
                if c.fits(slot)
            ]
            for c in self.commercials.values()
        }

    def spots(self, lineup: Lineup, slot: Break) -> Iterator[tuple[Commercial, int]]:
        return lay_out(slot, [self.commercials[name] for name in lineup.get(slot.id, ())])

    def latenesses(self, lineup: Lineup) -> dict[str, int]:
        return {c.id: end - c.due for slot in self.breaks.values() for c, end in self.spots(lineup, slot)}

    def value(self, lineup: Lineup) -> Value:
        placed = self.latenesses(lineup)
        weight = sum(c.weight for c in self.commercials.values() if c.id not in placed)
        return Value(weight, max(placed.values(), default=-NEVER))

    def summed_lateness(self, lineup: Lineup) -> int:
        return sum(max(0, lateness) for lateness in self.latenesses(lineup).values())

    def moves(self, previous: Lineup, lineup: Lineup) -> int:
        stayed = {(slot, name) for slot, names in lineup.items() for name in names}
        before = [(slot, name) for slot, names in previous.items() for name in names if name in self.commercials]
        return sum(spot not in stayed for spot in before)

    def schedule(self, lineup: Lineup, bounds: Value) -> Json:
        """The lineup in the form that `spotplan check` reads."""
        channels = defaultdict(list)
        for slot in self.breaks.values():
            channels[slot.channel].append(self._break_record(lineup, slot))
        value, placed = self.value(lineup), self.latenesses(lineup)
        left_out = [c for c in self.commercials.values() if c.id not in placed]
        return {
            "schema": 1,
            "status": "optimal" if bounds == value else "feasible",
            **value.figures(),
            "bounds": bounds.figures(),
            "channels": [{"channel": name, "breaks": breaks} for name, breaks in channels.items()],
            "unplaced": [{"commercial": c.id, "reason": "no_room", "detail": ""} for c in left_out],
            "stats": {"solve_ms": 0, "nodes": 0, "moves": 0},
        }

    def _break_record(self, lineup: Lineup, slot: Break) -> Json:
        def stamp(time: int) -> str:
            return datetime.fromtimestamp(time / 1000, UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")

        spots = list(self.spots(lineup, slot))
        return {
            "id": slot.id,
            "start": stamp(slot.start),
            "end": stamp(slot.end),
            "level": slot.level,
            "locked": False,
            "free": (slot.end - slot.start - sum(c.duration for c, _ in spots)) / 1000,
            "spots": [
                {
                    "commercial": c.id,
                    "start": stamp(end - c.duration),
                    "end": stamp(end),
                    "lateness": (end - c.due) / 1000,
                }
                for c, end in spots
            ],
        }
