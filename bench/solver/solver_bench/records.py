"""Breaks and commercials, and the airings that orders stand for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import groupby

from .times import DAY, NEVER, Daypart, Json, milliseconds, weekday

ANY_TIME = Daypart()


def names(record: Json, key: str) -> frozenset[str]:
    return frozenset(map(str, record.get(key, ())))


@dataclass(frozen=True)
class Break:
    id: str
    channel: str
    start: int
    end: int
    level: int
    max_spots: int
    tags: frozenset[str]

    @staticmethod
    def read(record: Json) -> "Break":
        if "float" in record:
            raise ValueError("the peers do not know floating breaks")
        start = milliseconds(record["start"])
        end = milliseconds(record["end"]) if "end" in record else start + milliseconds(record["duration"])
        level, max_spots = record.get("level", 1), record.get("max_spots", NEVER)
        return Break(str(record["id"]), str(record["channel"]), start, end, level, max_spots, names(record, "tags"))


@dataclass(frozen=True, eq=False)
class Commercial:
    id: str
    duration: int
    due: int
    release: int
    expires: int
    level: int
    weight: int
    channels: tuple[str, ...]
    breaks: frozenset[str]
    categories: tuple[str, ...]
    positions: frozenset[int]
    gaps: dict[tuple[str, str], int]  # For each advertiser, category and order that it has.
    daypart: Daypart
    only: frozenset[str]
    avoid: frozenset[str]
    link: str  # Its `same_break`, or a name that nothing shares.
    order: str
    dates: range | None = None
    max_per_day: int | None = None

    @staticmethod
    def read(record: Json, rules: Json) -> "Commercial":
        categories = tuple(sorted({*names(record, "categories"), str(record.get("category", ""))} - {""}))
        shared: list[tuple[str, str]] = [
            (kind, str(record[kind])) for kind in ("advertiser", "order") if kind in record
        ]
        shared += (("category", name) for name in categories)
        gaps = rules.get("gaps", {}) | record.get("gaps", {})
        return Commercial(
            id=str(record["id"]),
            duration=milliseconds(record["duration"]),
            due=milliseconds(record["due"] if "due" in record else record["expires"]),
            release=milliseconds(record.get("release", 0)),
            expires=milliseconds(record["expires"]) if "expires" in record else NEVER,
            level=record.get("level", NEVER),
            weight=record.get("weight", 1),
            channels=tuple(dict.fromkeys(map(str, record.get("channels", ())))),
            breaks=names(record, "breaks"),
            categories=categories,
            positions=frozenset(record.get("positions", ())),
            gaps={(kind, name): milliseconds(gaps.get(kind, 0)) for kind, name in shared},
            daypart=Daypart.read(record) if "daypart" in record or "days" in record else ANY_TIME,
            only=names(record, "only"),
            avoid=names(record, "avoid"),
            link=f"with {record['same_break']}" if "same_break" in record else f"alone {record['id']}",
            order=str(record.get("order", "")),
        )

    def competes_with(self, other: "Commercial") -> bool:
        return self.link != other.link and any(name in other.categories for name in self.categories)

    def fits(self, slot: Break) -> bool:
        """On one of its channels, if nothing else aired."""
        return (
            max(slot.start, self.release) + self.duration <= min(slot.end, self.expires)
            and slot.level <= self.level
            and (not self.breaks or slot.id in self.breaks)
            and (not self.only or not self.only.isdisjoint(slot.tags))
            and self.avoid.isdisjoint(slot.tags)
            and self._is_on_a_date(slot.start)
        )

    def _is_on_a_date(self, time: int) -> bool:
        if self.daypart is ANY_TIME and self.dates is None:
            return True
        date = self.daypart.date_of(time)
        return date is not None and (self.dates is None or date in self.dates)


def airings_of(order: Json, rules: Json) -> Iterator[Commercial]:
    if "copies" in order:
        raise ValueError("the peers do not know `copies`")
    terms = Commercial.read(order | {"due": 0, "order": order["id"]}, rules)
    flight = range(milliseconds(order["from"]) // DAY, milliseconds(order["to"]) // DAY + 1)

    def period_name(date: int) -> str:
        if (per := order.get("per", "flight")) == "flight":
            return terms.id
        first = date - weekday(date) if per == "week" else date
        return f"{terms.id}#{datetime.fromtimestamp(first * DAY // 1000, UTC):%Y-%m-%d}"

    for period, group in groupby(filter(terms.daypart.on, flight), period_name):
        dates, spots = list(group), order["spots"]
        for k in range(1, spots + 1):
            name = f"{period}#{k}"
            due = terms.daypart.on(dates[(k * len(dates) - 1) // spots]).stop
            allowed = range(dates[(k - 1) * len(dates) // spots], dates[-1] + 1)
            yield replace(
                terms, id=name, link=f"alone {name}", due=due, dates=allowed, max_per_day=order.get("max_per_day")
            )
