"""Faults of a cluster of three brokers. Each ends when all three are back and in sync."""

import random
import time

from confluent_kafka import KafkaException
from confluent_kafka.admin import ClusterMetadata  # type: ignore[attr-defined]

from audited_station import PARTITIONS
from rig.broker import ThreeBrokers
from rig.station import Station
from rig.waiting import until


def java_hash(text: str) -> int:
    value = 0
    for letter in text:
        value = (31 * value + ord(letter)) % 2**32
    return value - 2**32 if value >= 2**31 else value


class BrokerFaults:
    def __init__(self, brokers: ThreeBrokers, station: Station, seed: int) -> None:
        self.brokers = brokers
        self.station = station
        self.random = random.Random(seed)

    def kill_leader(self) -> None:
        topic = self.station.topics[self.random.choice(["events", "state", "schedules"])]
        self.kill(self.in_sync().topics[topic].partitions[self.random.randrange(PARTITIONS)].leader)

    def kill_coordinator(self) -> None:
        """Kafka gives a transactional id to the leader of a partition that it chooses by the id's hash."""
        transactional_id = f"{self.station.topics['state']}-{self.random.randrange(PARTITIONS)}"
        partitions = self.in_sync().topics["__transaction_state"].partitions
        self.kill(partitions[abs(java_hash(transactional_id)) % len(partitions)].leader)

    def kill_two_brokers(self) -> None:
        self.kill(*self.random.sample([1, 2, 3], 2))

    def kill(self, *numbers: int) -> None:
        for number in numbers:
            self.brokers.node(number).kill()
        time.sleep(self.random.uniform(0, 4))
        self.brokers.start()
        self.in_sync()

    def in_sync(self) -> ClusterMetadata:
        def look() -> ClusterMetadata | None:
            try:
                cluster = self.station.admin.list_topics(timeout=5)
            except KafkaException:
                return None
            partitions = [each for topic in cluster.topics.values() for each in topic.partitions.values()]
            if "__transaction_state" in cluster.topics and all(len(each.isrs) == 3 for each in partitions):
                return cluster
            time.sleep(0.5)
            return None

        return until(look, "three replicas in sync", seconds=300)
