"""Random hours and days of a station. Each commercial is drawn around one break that could take it."""

import random
from collections.abc import Callable
from dataclasses import dataclass

from .times import Json

EVENING = 1_803_931_200  # 2027-03-01T20:00:00Z
FRAME = 1001 / 30_000
STANDARD_LENGTHS = {10: 5, 15: 35, 20: 10, 30: 42, 45: 3, 60: 5}  # With the share of each.
POSITIONS = ([1], [-1], [1, -1], [1, 2, -2, -1], [1, 2, 3, -3, -2, -1])


@dataclass(frozen=True)
class Station:
    channels: int
    percent_sold: int
    standard_lengths: bool = True
    hours: int = 1
    weighted: bool = False
    rules: bool = False
    frames: bool = False  # At 29.97 frames a second, so that 30 s is 30.03 s.


class Dice(random.Random):
    def duration(self, standard: bool) -> int:
        if standard:
            return self.choices(list(STANDARD_LENGTHS), list(STANDARD_LENGTHS.values()))[0]
        return self.randint(5, 30) if self.random() < 0.8 else self.randint(31, 60)

    def breaks(self, channels: int, hours: int, length: Callable[[], int]) -> list[Json]:
        """One in each quarter of an hour."""
        records = []
        for channel in range(1, channels + 1):
            for quarter in range(4 * hours):
                seconds = length()
                start = EVENING + 900 * quarter + self.randint(0, 890 - seconds)
                record = {"id": f"CH{channel}-{quarter + 1}", "channel": f"CH{channel}", "level": self.randint(1, 3)}
                records.append({**record, "start": start, "end": start + seconds})
        return records

    def commercial(self, number: int, duration: int, slot: Json, channels: int) -> Json:
        others = [f"CH{self.randint(1, channels)}" for _ in range(self.choice((0, 1, 1, 2, 3)))]
        release = max(EVENING, slot["start"] - self.randint(0, 1500))
        return {
            "id": f"C{number}",
            "duration": duration,
            "release": release,
            "due": max(release + duration, slot["start"] + self.randint(0, 1300)),
            "level": self.randint(slot["level"], 3),
            "channels": sorted({slot["channel"], *others}),
        }


def sold_station(station: Station, seed: str) -> Json:
    dice = Dice(seed)
    breaks = dice.breaks(station.channels, station.hours, lambda: 30 * dice.randint(4, 8))
    commercials: list[Json] = []
    unsold = 0.0
    for slot in breaks:
        unsold += (slot["end"] - slot["start"]) * station.percent_sold / 100
        while (duration := dice.duration(station.standard_lengths)) <= unsold:
            unsold -= duration
            commercials.append(dice.commercial(len(commercials) + 1, duration, slot, station.channels))
    dice.shuffle(commercials)
    for commercial in commercials:
        if station.weighted:
            commercial["weight"] = commercial["duration"] * dice.randint(1, 5)
        if station.rules:
            commercial["category"] = f"K{int(40 * dice.random() ** 2)}"
            if dice.random() < 0.12:
                commercial["positions"] = dice.choice(POSITIONS)
    if station.frames:
        in_frames(breaks, commercials, dice, station.standard_lengths)
    return {"rules": {"hourly_cap": 720} if station.rules else {}, "breaks": breaks, "commercials": commercials}


def in_frames(breaks: list[Json], commercials: list[Json], dice: Dice, standard_lengths: bool) -> None:
    for slot in breaks:
        length = (30 * (slot["end"] - slot["start"]) + dice.choice((0, 0, 2, 15))) * FRAME
        slot["start"] = round(slot["start"] + dice.randint(0, 29) * FRAME, 3)
        slot["end"] = round(slot["start"] + length, 3)
    for commercial in commercials:
        frames = 30 * commercial["duration"] + (0 if standard_lengths else dice.randint(-14, 14))
        commercial["duration"] = round(frames * FRAME, 3)
        commercial["due"] = round(commercial["due"] + dice.randint(0, 29) * FRAME, 3)


def full_log(hours: int, seed: str) -> Json:
    """Like a log that has aired: some schedule fills every break to the second."""
    dice = Dice(seed)
    breaks = [slot for slot in dice.breaks(4, hours, lambda: dice.randint(30, 560)) if dice.random() < 0.4]
    commercials: list[Json] = []
    for slot in breaks:
        left = slot["end"] - slot["start"]
        while left:
            duration = dice.duration(standard=dice.random() < 0.4)
            duration = duration if left - duration >= 5 else left
            left -= duration
            commercial = dice.commercial(len(commercials) + 1, duration, slot, 4)
            commercials.append({**commercial, "expires": commercial["due"] + 7200})
    dice.shuffle(commercials)
    return {"breaks": breaks, "commercials": commercials}


def prime_time(count: int, seed: str) -> Json:
    """One channel's evening, sold by break and position, with competitors kept from standing side by side."""
    dice = Dice(seed)
    breaks = [{**slot, "level": 1, "max_spots": 13} for slot in dice.breaks(1, 4, lambda: dice.choice((190, 250)))]
    commercials = []
    for number in range(1, count + 1):
        allowed = dice.sample(breaks, dice.choice((1, 3, 4, 9, 9, 12, 15)))
        duration = dice.duration(standard=False) * 3 // 4 + 2
        commercial = {
            "id": f"C{number}",
            "duration": duration,
            "due": dice.choice(allowed)["end"],
            "weight": duration * dice.randint(2, 16),
            "category": f"K{int(count * dice.random() ** 3)}",
            "breaks": [slot["id"] for slot in allowed],
        }
        commercials.append(commercial | ({"positions": dice.choice((*POSITIONS, [2]))} if number % 4 == 0 else {}))
    return {"rules": {"separation": "adjacent", "hourly_cap": 720}, "breaks": breaks, "commercials": commercials}
