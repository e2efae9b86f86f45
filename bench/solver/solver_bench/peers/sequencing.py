"""Puts the commercials that a knapsack model chose for a break in order. The peer is not charged for this."""

from collections import Counter
from collections.abc import Iterator

from .break_models import Option

MOST_STEPS = 3000


class Sequencer:
    def __init__(self, options: list[Option], adjacent: bool, lateness: int) -> None:
        self.deadlines = {option: min(option.latest_end, option.due + lateness) for option in options}
        self.adjacent = adjacent
        self.places = {o: {p - 1 if p > 0 else len(options) + p for p in o.commercial.positions} for o in options}
        self.failed: dict[tuple[frozenset[Option], object], int] = {}
        self.steps = 0

    def extend(self, rest: list[Option], clock: int = 0, last: Option | None = None) -> list[Option] | None:
        if not rest:
            return []
        self.steps += 1
        state = (frozenset(rest), last and (last.commercial.categories, last.commercial.link))
        if self.steps > MOST_STEPS or self.failed.get(state, clock + 1) <= clock or self._hopeless(rest, clock):
            return None
        for option in self._next_spots(rest, clock, last):
            end = max(clock, option.earliest_start) + option.length
            tail = self.extend(
                [other for other in rest if other is not option],
                end,
                option if self.adjacent and option.commercial.categories else None,
            )
            if tail is not None:
                return [option, *tail]
        self.failed[state] = clock
        return None

    def _hopeless(self, rest: list[Option], clock: int) -> bool:
        place = len(self.deadlines) - len(rest)
        for option in sorted(rest, key=self.deadlines.__getitem__):
            clock += option.length
            if clock > self.deadlines[option] or max(self.places[option], default=place) < place:
                return True
        return False

    def _next_spots(self, rest: list[Option], clock: int, last: Option | None) -> Iterator[Option]:
        place = len(self.deadlines) - len(rest)
        rivals = Counter(option.commercial.categories for option in rest)

        def urgency(o: Option) -> tuple[int, ...]:
            return max(clock, o.earliest_start), not self.places[o], self.deadlines[o], -rivals[o.commercial.categories]

        for option in sorted(rest, key=urgency):
            on_time = max(clock, option.earliest_start) + option.length <= self.deadlines[option]
            in_place = not self.places[option] or place in self.places[option]
            if on_time and in_place and not (last and option.commercial.competes_with(last.commercial)):
                yield option


def max_lateness(order: list[Option]) -> int:
    clock, latenesses = 0, []
    for option in order:
        clock = max(clock, option.earliest_start) + option.length
        latenesses.append(clock - option.due)
    return max(latenesses)


def sequence(options: list[Option], adjacent: bool) -> list[Option] | None:
    """The least late valid order that a bounded search finds, if any."""
    if not options:
        return []
    best, lateness = None, max(option.latest_end - option.due for option in options)
    while order := Sequencer(options, adjacent, lateness).extend(options):
        best, lateness = order, max_lateness(order) - 1
    return best
