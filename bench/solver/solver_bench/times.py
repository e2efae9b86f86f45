"""Times, dayparts and caps. All times are milliseconds, and all dates and clock hours are those of UTC."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

Json = dict[str, Any]

MINUTE = 60_000
HOUR = 60 * MINUTE
DAY = 24 * HOUR
NEVER = 2**62
DAY_NAMES = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


def milliseconds(value: str | float) -> int:
    if not isinstance(value, str):
        return round(1000 * value)
    moment = datetime.fromisoformat(value)
    return round(1000 * moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())


def weekday(date: int) -> int:
    """Monday is 0. A date is the number of days since the epoch."""
    return datetime.fromtimestamp(date * DAY // 1000, UTC).weekday()


@dataclass(frozen=True)
class Daypart:
    """A record's `daypart` and `days`."""

    start: int = 0
    length: int = DAY
    weekdays: frozenset[int] = frozenset(range(7))

    @staticmethod
    def read(record: Json) -> "Daypart":
        clock_times = (text.split(":") for text in record.get("daypart", "0:0-0:0").split("-"))
        start, end = (int(hours) * HOUR + int(minutes) * MINUTE for hours, minutes in clock_times)
        return Daypart(
            start, (end - start) % DAY or DAY, frozenset(map(DAY_NAMES.index, record.get("days", DAY_NAMES)))
        )

    def on(self, date: int) -> range:
        start = date * DAY + self.start
        return range(start, start + self.length) if weekday(date) in self.weekdays else range(0)

    def date_of(self, time: int) -> int | None:
        date = (time - self.start) // DAY
        return date if time in self.on(date) else None


@dataclass(frozen=True, eq=False)
class Cap:
    limit: int
    daypart: Daypart
    channels: frozenset[str]
    per_hour: bool

    @staticmethod
    def read(record: Json) -> "Cap":
        channels = frozenset(map(str, record.get("channels", ())))
        return Cap(milliseconds(record["limit"]), Daypart.read(record), channels, record.get("per") == "hour")

    def spans(self, channel: str, start: int, end: int) -> Iterator[range]:
        """The stretches of time, each with a limit of its own, that a break meets."""
        if self.channels and channel not in self.channels:
            return
        for date in range(start // DAY - 1, end // DAY + 1):
            whole = self.daypart.on(date)
            hours = range(start - start % HOUR, end, HOUR)
            parts = (range(max(hour, whole.start), min(hour + HOUR, whole.stop)) for hour in hours)
            for span in parts if self.per_hour else [whole]:
                if span and span.start < end and span.stop > start:
                    yield span
