"""Events whose times are given in seconds from now."""

import time
from datetime import UTC, datetime, timedelta
from typing import Any

Json = dict[str, Any]


def soon(seconds: float) -> float:
    return round(time.time() + seconds, 3)


def slot(name: str, starts_in: float = 600, duration: float = 60, **fields: Any) -> Json:
    return {"type": "break", "id": name, "channel": "NEWS", "start": soon(starts_in), "duration": duration, **fields}


def commercial(name: str, duration: float = 30, due_in: float = 3000, **fields: Any) -> Json:
    return {"type": "commercial", "id": name, "duration": duration, "due": soon(due_in), **fields}


def order(name: str, spots: int, duration: float = 15, **fields: Any) -> Json:
    """Its flight ends tomorrow, and began so long ago that every airing is free to air now."""
    today = datetime.now(UTC).date()
    flight = {"from": str(today - timedelta(days=3 * spots)), "to": str(today + timedelta(days=1))}
    return {"type": "order", "id": name, "duration": duration, "spots": spots, **flight, **fields}


def batch(*events: Json) -> Json:
    return {"type": "batch", "events": list(events)}


def breaks(schedule: Json) -> dict[str, Json]:
    return {each["id"]: each for channel in schedule["channels"] for each in channel["breaks"]}


def spots(schedule: Json) -> dict[str, str]:
    """The break of each placed commercial."""
    return {spot["commercial"]: name for name, each in breaks(schedule).items() for spot in each["spots"]}
