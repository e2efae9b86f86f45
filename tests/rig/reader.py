"""Reads committed output as a playout system would. It shares no code with the daemon."""

import json
from collections import defaultdict
from collections.abc import Iterator
from urllib.parse import unquote

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaException, Message, TopicPartition

from rig.events import Json


class Reader:
    def __init__(self, address: str, topic: str) -> None:
        self.consumer = Consumer(
            {
                "bootstrap.servers": address,
                "group.id": "reader",
                "enable.auto.commit": False,
                "isolation.level": "read_committed",
                "reconnect.backoff.max.ms": 500,
                "socket.nagle.disable": True,
                "log_level": 0,
            }
        )
        self.topic = topic
        self.assigned = False

    def records(self, wait: float = 0.02) -> Iterator[Message]:
        """Those that have arrived since the last call."""
        if not self.assigned:
            partitions = self.consumer.list_topics(self.topic, timeout=60).topics[self.topic].partitions
            self.consumer.assign([TopicPartition(self.topic, number, OFFSET_BEGINNING) for number in partitions])
            self.assigned = bool(partitions)
        while (record := self.consumer.poll(wait)) is not None:
            wait = 0
            if (error := record.error()) is None:
                yield record
            elif error.fatal():
                raise KafkaException(error)

    def records_to_end(self) -> Iterator[Message]:
        """Up to where each partition ends now."""
        yield from self.records()
        for place in self.consumer.assignment():
            first, end = self.consumer.get_watermark_offsets(place, timeout=60)
            while first < end and self.consumer.position([place])[0].offset < end:
                yield from self.records()

    def close(self) -> None:
        self.consumer.close()


class Assembler:
    """Lays the records of the schedules topic over each other, and gives a whole schedule at each summary."""

    def __init__(self) -> None:
        self.latest: dict[str, dict[str, Json]] = defaultdict(dict)

    def add(self, record: Message) -> Json | None:
        plan, _, key = (record.key() or b"").decode().partition("/")
        latest = self.latest[unquote(plan)]
        if (value := record.value()) is None:
            latest.pop(key, None)
        elif key != "summary":
            latest[key] = json.loads(value)
        else:
            firsts = sorted(key for key in latest if key.startswith("channel/") and key.count("/") == 1)
            return {
                **json.loads(value),
                "channels": [channel for key in firsts if (channel := whole_channel(latest, key))["breaks"]],
                "unplaced": [value for key, value in latest.items() if key.startswith("unplaced/")],
            }
        return None


def whole_channel(latest: dict[str, Json], key: str) -> Json:
    first = latest[key]
    breaks = list(first["breaks"])
    for part in range(2, first.get("parts", 1) + 1):
        for each in latest[f"{key}/{part}"]["breaks"]:
            if each["id"] == breaks[-1]["id"]:
                fill = breaks[-1].get("fill", [])
                breaks[-1] = {**each, "spots": breaks[-1]["spots"] + each["spots"]}
                if "fill" in each:
                    breaks[-1]["fill"] = fill + each["fill"]
            else:
                breaks.append(each)
    return {"channel": first["channel"], "breaks": breaks}
