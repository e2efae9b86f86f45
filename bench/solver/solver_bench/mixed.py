"""Small instances with a random choice of every rule, twins, shared due times and identical breaks."""

from .stations import EVENING, POSITIONS, Dice
from .times import DAY_NAMES, Json

MIDNIGHT = EVENING + 4 * 3600
TAGS = ("news", "film", "sport", "children")
DAYPARTS = ("23:00-00:00", "23:30-00:30", "23:15-06:00", "00:00-01:00", "06:00-00:20", "23:41-00:11")
RULES = (
    *("weights", "windows", "levels", "breaks", "max_spots", "categories", "positions", "hourly_cap"),
    *("gaps", "dayparts", "tags", "links", "caps", "orders"),
)


class Mixer:
    """The breaks lie around midnight, so that two days and their dayparts meet."""

    def __init__(self, seed: str) -> None:
        self.dice = dice = Dice(seed)
        share = dice.choice((0.15, 0.4, 0.4, 1))
        self.rules = {rule for rule in RULES if dice.random() < share}
        self.standard = dice.random() < 0.6
        self.channels = [f"CH{number + 1}" for number in range(dice.randint(1, 4))]
        self.dues = [MIDNIGHT + dice.randint(-2400, 3000) for _ in range(dice.choice((1, 3, 80)))]

    def uses(self, rule: str, chance: float = 1) -> bool:
        return rule in self.rules and self.dice.random() < chance

    def gaps(self) -> Json:
        kinds = self.dice.sample(("advertiser", "category", "order"), self.dice.randint(1, 3))
        return {kind: self.dice.choice((0, 1, 300, 600, 1200)) for kind in kinds}

    def breaks(self, seconds: float) -> list[Json]:
        dice, each = self.dice, max(1, round(seconds / 110 / len(self.channels)))
        spacing, length = 5400 // each, max(30, 15 * round(seconds / each / len(self.channels) / 15))
        identical = dice.random() < 0.4
        records = []
        for channel in self.channels:
            for number in range(each):
                own = length if identical else dice.randint(length * 2 // 3, length * 4 // 3)
                start = (
                    MIDNIGHT - 2730 + number * spacing + (0 if identical else dice.randint(0, max(0, spacing - own)))
                )
                record = {"id": f"{channel}-{number + 1}", "channel": channel, "start": start}
                record["end"] = start + min(own, spacing)
                record |= {"level": dice.randint(1, 2)} if self.uses("levels") else {}
                record |= {"max_spots": dice.randint(2, 6)} if self.uses("max_spots", 0.4) else {}
                records.append(record | ({"tags": dice.sample(TAGS, 2)} if self.uses("tags") else {}))
        return records

    def terms(self) -> Json:
        dice = self.dice
        drawn: list[tuple[bool, str, object]] = [
            (True, "duration", dice.duration(self.standard)),
            (dice.random() < 0.3, "channels", dice.sample(self.channels, dice.randint(1, len(self.channels)))),
            (self.uses("weights"), "weight", dice.randint(1, 9)),
            (self.uses("levels", 0.25), "level", 1),
            (self.uses("categories", 0.5), "category", f"K{dice.randint(1, 10)}"),
            (self.uses("categories", 0.2), "categories", [f"K{number}" for number in dice.sample(range(1, 11), 2)]),
            (self.uses("positions", 0.15), "positions", dice.choice((*POSITIONS, [2], [-2]))),
            (self.uses("gaps", 0.8), "advertiser", f"A{dice.randint(1, 14)}"),
            (self.uses("gaps", 0.15), "gaps", self.gaps()),
            (self.uses("dayparts", 0.3), "daypart", dice.choice(DAYPARTS)),
            (self.uses("dayparts", 0.15), "days", [dice.choice(DAY_NAMES[:2]), "sat"]),
            (self.uses("tags", 0.2), "only", dice.sample(TAGS, 2)),
            (self.uses("tags", 0.15), "avoid", [dice.choice(TAGS)]),
        ]
        return {key: value for wanted, key, value in drawn if wanted}

    def commercials(self, count: int) -> list[Json]:
        dice = self.dice
        records: list[Json] = []
        while len(records) < count:
            record = self.terms() | {"due": dice.choice(self.dues)}
            record |= {"release": record["due"] - dice.randint(600, 3000)} if self.uses("windows", 0.5) else {}
            record |= {"expires": record["due"] + dice.randint(0, 3000)} if self.uses("windows", 0.3) else {}
            record |= {"order": f"O{dice.randint(1, 6)}"} if self.uses("gaps", 0.2) else {}
            if self.uses("links", 0.15):
                record["same_break"] = f"L{len(records)}"
                ends = ({"positions": [1]}, {"positions": [-1]}) if dice.random() < 0.5 else ({}, self.terms())
                records += (record | end for end in ends)
            else:
                records += [record] * dice.choice((1, 1, 1, 1, 2, 4))
        return [record | {"id": f"C{number}"} for number, record in enumerate(records[:count], 1)]

    def order(self, number: int) -> Json:
        line = {"id": f"LINE{number}", "from": "2027-03-01", "to": "2027-03-02", "spots": self.dice.randint(2, 4)}
        return self.terms() | line | {"max_per_day": self.dice.randint(1, 2)}

    def station_rules(self, hourly_seconds: float) -> Json:
        dice = self.dice
        rules: Json = {"separation": dice.choice(("break", "break", "adjacent", "adjacent", "none"))}
        rules |= {"gaps": self.gaps()} if self.uses("gaps", 0.9) else {}
        rules |= {"hourly_cap": round(hourly_seconds * dice.uniform(0.8, 1.1))} if self.uses("hourly_cap") else {}
        for _ in range(dice.randint(1, 2) if self.uses("caps") else 0):
            cap = {"limit": round(hourly_seconds * dice.uniform(0.5, 1.2)), "daypart": dice.choice(DAYPARTS)}
            cap |= dice.choice(({}, {"per": "hour"}, {"channels": self.channels[:1]}, {"days": ["mon"]}))
            rules["caps"] = [*rules.get("caps", ()), cap]
        return rules


def mixed(seed: str) -> Json:
    """15 to 80 commercials, 70 to 115% sold."""
    mixer = Mixer(seed)
    dice = mixer.dice
    orders = [mixer.order(number + 1) for number in range(dice.randint(1, 3) if mixer.uses("orders") else 0)]
    commercials = mixer.commercials(dice.randint(15, 80) - sum(order["spots"] for order in orders))
    seconds = sum(each["duration"] * each.get("spots", 1) for each in commercials + orders) / dice.uniform(0.7, 1.15)
    breaks = mixer.breaks(seconds)
    for commercial in commercials:
        if mixer.uses("breaks", 0.15):
            commercial["breaks"] = [slot["id"] for slot in dice.sample(breaks, min(len(breaks), dice.randint(1, 4)))]
    rules = mixer.station_rules(seconds / len(mixer.channels) / 2)
    return {"rules": rules, "breaks": breaks, "commercials": commercials, "orders": orders}
