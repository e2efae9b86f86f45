"""Days and weeks as stations book them: shared due times, many identical spots, and little or no slack.

Each is made from a log that keeps its rules, so the commercials can all air.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from .stations import Dice
from .times import DAY_NAMES, Json

MONDAY = 1_803_859_200  # 2027-03-01T00:00:00Z
HOUR, DAY = 3600, 86_400
DAYPART_HOURS = (0, 6, 9, 12, 16, 18, 20, 22, 24)
ADVERTISERS = 80


@dataclass(frozen=True)
class Booking:
    channels: int
    days: int
    standard_lengths: bool
    percent_spare: int = 0  # Breaks are this much longer than their spots.
    gap: int = 0  # The log keeps an advertiser's spots this many seconds apart.


class Spot(NamedTuple):
    channel: str
    start: int  # Of its break.
    duration: int
    advertiser: str

    @property
    def daypart(self) -> tuple[int, int]:
        hour = self.start % DAY // HOUR
        return max(h for h in DAYPART_HOURS if h <= hour), min(h for h in DAYPART_HOURS if h > hour)


def log_of(booking: Booking, dice: Dice) -> tuple[list[Json], list[Spot]]:
    """A few advertisers buy much of the time, each with one to three films."""
    films = [[dice.duration(booking.standard_lengths) for _ in range(dice.randint(1, 3))] for _ in range(ADVERTISERS)]
    breaks: list[Json] = []
    spots = []
    for channel in (f"CH{number + 1}" for number in range(booking.channels)):
        start, free_from = MONDAY + dice.randint(0, 900), [0] * ADVERTISERS
        while start < MONDAY + booking.days * DAY - 900:
            drawn = [int(ADVERTISERS * dice.random() ** 2) for _ in range(dice.randint(2, 13))]
            buyers = [n for n in dict.fromkeys(drawn) if free_from[n] <= start] if booking.gap else drawn
            own = [Spot(channel, start, dice.choice(films[n]), f"A{n + 1}") for n in buyers]
            end = start + sum(spot.duration for spot in own) * (100 + booking.percent_spare) // 100
            if own:
                breaks.append({"id": f"B{len(breaks) + 1}", "channel": channel, "start": start, "end": end})
            for buyer in buyers:
                free_from[buyer] = end + booking.gap
            spots += own
            start = end + dice.randint(300, 2000)
    dice.shuffle(spots)
    return breaks, spots


def in_its_daypart(spot: Spot) -> Json:
    opens, closes = (spot.start // DAY * DAY + hour * HOUR for hour in spot.daypart)
    return {"channels": [spot.channel], "release": opens, "due": closes, "expires": closes + 900}


def near_its_break(spot: Spot) -> Json:
    return {"channels": [spot.channel], "release": spot.start - HOUR // 2, "due": spot.start + HOUR // 2}


def as_commercials(booking: Booking, window: str, seed: str) -> Json:
    """`window` is "daypart", "near" or "anywhere"."""
    breaks, spots = log_of(booking, Dice(seed))
    windows: dict[str, Callable[[Spot], Json]] = {
        "daypart": in_its_daypart,
        "near": near_its_break,
        "anywhere": lambda _: {"due": MONDAY + booking.days * DAY},
    }
    commercials = [
        {"id": f"C{number}", "duration": spot.duration, **windows[window](spot)}
        | ({"advertiser": spot.advertiser} if booking.gap else {})
        for number, spot in enumerate(spots, 1)
    ]
    rules = {"gaps": {"advertiser": booking.gap}} if booking.gap else {}
    return {"rules": rules, "breaks": breaks, "commercials": commercials}


def as_orders(booking: Booking, seed: str) -> Json:
    """One week, with an order for each film, channel and daypart. Pacing can keep an airing from the log's day."""
    breaks, spots = log_of(booking, Dice(seed))
    lines: dict[tuple[str, int, str, tuple[int, int]], Counter[int]] = defaultdict(Counter)
    for spot in spots:
        lines[spot.advertiser, spot.duration, spot.channel, spot.daypart][(spot.start - MONDAY) // DAY] += 1
    orders = [
        {
            "id": f"L{number}",
            "duration": duration,
            "from": "2027-03-01",
            "to": "2027-03-07",
            "per": "week",
            "spots": by_day.total(),
            "max_per_day": max(by_day.values()) + 1,
            "days": [DAY_NAMES[day] for day in sorted(by_day)],
            "daypart": f"{opens:02}:00-{closes:02}:00",
            "channels": [channel],
            "advertiser": advertiser,
        }
        for number, ((advertiser, duration, channel, (opens, closes)), by_day) in enumerate(lines.items(), 1)
    ]
    fillers = [{"id": f"PROMO{length}", "duration": length} for length in (4, 5, 10, 15, 20, 30)]
    return {"rules": {"gaps": {"advertiser": booking.gap}}, "breaks": breaks, "orders": orders, "fillers": fillers}


def twins(break_count: int, seed: str) -> Json:
    """Equal breaks on ten channels at the same times, filled by a few campaigns whose spots are all alike."""
    dice = Dice(seed)
    lengths = dice.sample(range(7, 46), 6)
    breaks: list[Json] = []
    commercials: list[Json] = []
    for number in range(break_count):
        start, left = MONDAY + number // 10 * 900, 120
        breaks.append({"id": f"B{number + 1}", "channel": f"CH{number % 10 + 1}", "start": start, "end": start + left})
        while fitting := [length for length in lengths if length <= left]:
            duration = dice.choice(fitting)
            left -= duration
            commercials.append({"id": f"C{len(commercials) + 1}", "duration": duration, "due": start // HOUR * HOUR})
    dice.shuffle(commercials)
    return {"breaks": breaks, "commercials": commercials}
