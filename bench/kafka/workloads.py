"""The plans that the speed benchmark sends."""

import json
import random
import subprocess
from datetime import UTC, datetime, timedelta
from pathlib import Path

from rig.events import Json, commercial, slot, soon


def hour() -> list[Json]:
    """40 commercials for 10 breaks on 2 channels, 83% sold."""
    draw = random.Random(1)
    slots = [slot(f"B{n}", 600 + 280 * n, 120, channel=f"CH{n % 2}", level=1 + n % 3) for n in range(10)]
    lengths = [15, 20, 30, 35] * 10
    return slots + [
        commercial(f"C{n}", length, draw.uniform(900, 3500), level=draw.choice([2, 3, 3]))
        for n, length in enumerate(lengths)
    ]


def day(channels: int) -> list[Json]:
    """For each channel, 8 breaks of 200 s and 65 commercials in each of 24 hours: 89% sold."""
    draw = random.Random(1)
    events = []
    for channel in (f"CH{number}" for number in range(channels)):
        events += [slot(f"{channel}-B{n}", 400 + 450 * n, 200, channel=channel) for n in range(8 * 24)]
        for number in range(65 * 24):
            opens = 3600 * (number // 65)
            fields = {"release": soon(opens), "channels": [channel], "meta": {"title": f"Campaign {number % 97}"}}
            events.append(commercial(f"{channel}-C{number}", draw.choice([15, 15, 20, 30, 30]), opens + 3800, **fields))
    return events


def week(plan_orders: Path, channels: int) -> tuple[Json, list[Json]]:
    """The rules and events of that benchmark's week of orders, moved with its dayparts so that it begins now."""
    instance = json.loads(subprocess.check_output([plan_orders, str(channels), "json"]))
    monday = datetime.fromisoformat(instance["orders"][0]["from"]).replace(tzinfo=UTC)
    begins = datetime.now(UTC).replace(second=0, microsecond=0)
    events = []
    for each in instance["breaks"]:
        times = {key: (datetime.fromisoformat(each[key]) + (begins - monday)).timestamp() for key in ("start", "end")}
        events.append({**each, **times, "type": "break"})
    for each in instance["orders"]:
        start, end = (begins + timedelta(hours=int(time[:2])) for time in each["daypart"].split("-"))
        flight = {"from": str(start.date()), "to": str(start.date() + timedelta(days=6)), "per": "flight"}
        events.append({**each, **flight, "type": "order", "daypart": f"{start:%H:%M}-{end:%H:%M}"})
    return instance["rules"], events
