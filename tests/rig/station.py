import json
import os
import uuid
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import closing
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import yaml
from confluent_kafka import KafkaException, Message, Producer
from confluent_kafka.admin import AdminClient
from confluent_kafka.cimpl import NewTopic

from rig.broker import CHECKOUT, Broker
from rig.daemon import Daemon
from rig.events import Json
from rig.reader import Assembler, Reader
from rig.waiting import until


def built_program() -> Path:
    program = Path(os.environ.get("SPOTPLAN", CHECKOUT / "build/spotplan")).resolve()
    if not program.exists():
        raise FileNotFoundError(f"{program} is not there: run scripts/build")
    return program


def merged(base: Json, more: Json) -> Json:
    nested = {key: merged(base[key], more[key]) for key in more if type(more[key]) is type(base.get(key)) is dict}
    return {**base, **more, **nested}


class Station:
    """Topics and a group of its own on a broker, the daemons that serve them, and clients on either side."""

    def __init__(self, program: Path, broker: Broker, folder: Path) -> None:
        self.program = program
        self.broker = broker
        self.folder = folder
        self.group = f"station-{uuid.uuid4().hex[:8]}"
        self.topics = {role: f"{self.group}.{role}" for role in ("events", "schedules", "state", "rejected")}
        self.config = folder / "spotplan.yaml"
        self.settings: Json = {}
        self.daemons: list[Daemon] = []
        self.revisions: dict[str, list[Json]] = defaultdict(list)
        self._assembler = Assembler()
        self._readers: dict[str, Reader] = {}
        self._records: dict[str, list[Message]] = defaultdict(list)
        self._assembled = 0
        self.configure(kafka={"brokers": broker.address, "group": self.group, "topics": self.topics})

    def configure(self, **sections: Any) -> None:
        self.settings = merged(self.settings, sections)
        self.config.write_text(yaml.safe_dump(self.settings))

    def launch(self, program: Path | None = None, env: Mapping[str, str] | None = None) -> Daemon:
        log_file = self.folder / f"daemon-{len(self.daemons) + 1}.log"
        self.daemons.append(Daemon(program or self.program, self.config, log_file, env))
        return self.daemons[-1]

    def start(self, program: Path | None = None, env: Mapping[str, str] | None = None) -> Daemon:
        """Returns when it has taken over a partition or stands by."""
        daemon = self.launch(program, env)
        daemon.wait_for("took over|standing by")
        return daemon

    @cached_property
    def admin(self) -> AdminClient:
        return AdminClient({"bootstrap.servers": self.broker.address, "log_level": 0})

    @cached_property
    def producer(self) -> Producer:
        return Producer(
            {
                "bootstrap.servers": self.broker.address,
                "partitioner": "murmur2",
                "enable.idempotence": True,
                "message.max.bytes": 10_000_000,
                "reconnect.backoff.max.ms": 500,
                "socket.nagle.disable": True,
                "allow.auto.create.topics": False,
                "log_level": 0,
            }
        )

    def create_topic(self, role: str, partitions: int = 1, config: dict[str, str] | None = None) -> None:
        topic = self.topics[role]
        self.admin.create_topics([NewTopic(topic, partitions, config=config or {})])[topic].result(60)
        until(lambda: self.admin.list_topics(topic, timeout=60).topics[topic].partitions, f"the topic {topic}")

    def delete_topic(self, role: str) -> None:
        """Also forgets what was read from it."""
        topic = self.topics[role]
        self.admin.delete_topics([topic])[topic].result(60)
        until(lambda: topic not in self.admin.list_topics(timeout=60).topics, f"the end of the topic {topic}")
        self.__dict__.pop("producer", None)
        if reader := self._readers.pop(role, None):
            reader.close()
        self._records.pop(role, None)
        if role == "schedules":
            self._assembler, self._assembled = Assembler(), 0
            self.revisions.clear()

    def send(
        self,
        *events: Json | bytes | None,
        plan: str | bytes | None = "default",
        partition: int = -1,
        to: str = "events",
    ) -> None:
        self.producer.list_topics(self.topics[to], timeout=60)
        errors: list[object] = []
        for event in events:
            value = json.dumps(event).encode() if isinstance(event, dict) else event
            self.producer.produce(
                self.topics[to], value, plan, partition=partition, on_delivery=lambda error, _: errors.append(error)
            )
        if self.producer.flush(60) or any(errors):
            raise KafkaException(next(filter(None, errors), "the broker took too long"))

    def records(self, role: str) -> list[Message]:
        """All committed records of a topic that have arrived so far."""
        if role not in self._readers:
            self._readers[role] = Reader(self.broker.address, self.topics[role])
        self._records[role].extend(self._readers[role].records())
        return self._records[role]

    def all_records(self, role: str) -> list[Message]:
        """What is committed to a topic now, read afresh."""
        with closing(Reader(self.broker.address, self.topics[role])) as reader:
            return list(reader.records_to_end())

    def schedule(self, wanted: Callable[[Json], object] = bool, plan: str = "default") -> Json:
        """Waits until the plan's latest revision is as wanted. `revisions` keeps them all."""

        def look() -> Json | None:
            for record in self.records("schedules")[self._assembled :]:
                self._assembled += 1
                if whole := self._assembler.add(record):
                    self.revisions[whole["plan"]].append(whole)
            return next(filter(wanted, self.revisions[plan][-1:]), None)

        return until(look, lambda: f"a schedule; the last is {str(self.revisions[plan][-1:])[:2000]}\n{self.logs()}")

    def rejected(self, count: int = 1) -> list[Json]:
        """Waits for this many. Each has its headers as text, and its `key` and `value` as bytes."""
        until(lambda: len(self.records("rejected")) >= count, lambda: f"{count} rejected events\n{self.logs()}")
        return [
            {name: text(value) for name, value in dict(each.headers() or {}).items()}
            | {"key": each.key(), "value": each.value()}
            for each in self.records("rejected")
        ]

    def logs(self) -> str:
        return "\n".join(f"{daemon.log_file}:\n{daemon.log[-3000:]}" for daemon in self.daemons[-3:])

    def close(self) -> None:
        for daemon in self.daemons:
            daemon.stop()
        for reader in self._readers.values():
            reader.close()
        # They would go on knocking at a broker that is gone.
        self.__dict__.pop("admin", None)
        self.__dict__.pop("producer", None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def text(value: bytes | str | None) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else value or ""
