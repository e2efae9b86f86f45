"""Topics that were set up or changed in a way that loses data."""

import pytest
from confluent_kafka import Producer, TopicPartition
from confluent_kafka.admin import NewPartitions

from rig.events import batch, commercial, slot, spots
from rig.waiting import until


def halts(daemon, alarm, *words):
    assert daemon.exit_status() == 1
    line = daemon.wait_for(f"^.* error .*alarm={alarm}.*$")[0]
    assert [word for word in words if word not in line] == []


def planned(station):
    daemon = station.start()
    station.send(batch(slot("B1", duration=120), commercial("C1")))
    station.schedule(spots)
    return daemon


def delete_events(station):
    for answer in station.admin.delete_records([TopicPartition(station.topics["events"], 0, -1)]).values():
        answer.result(60)


@pytest.mark.parametrize(
    ("role", "config", "remedy"),
    [
        ("state", {}, "cleanup.policy=compact"),
        ("state", {"cleanup.policy": "compact,delete"}, "cleanup.policy=compact"),
        ("state", {"cleanup.policy": "compact", "max.message.bytes": "100000"}, "max.message.bytes=1048588"),
        ("events", {"cleanup.policy": "compact"}, "cleanup.policy=delete"),
    ],
)
def test_a_topic_that_would_lose_data_stops_the_start(station, role, config, remedy):
    station.create_topic(role, config=config)
    halts(station.launch(), "topic_settings", f"--topic {station.topics[role]} --add-config {remedy}")


def test_a_changed_partition_count_halts_and_a_new_topic_mends_it(station):
    running = planned(station)
    more = [NewPartitions(station.topics[role], 3) for role in ("state", "schedules", "events")]
    for answer in station.admin.create_partitions(more).values():
        answer.result(60)
    halts(running, "partition_count", "from 1 to 3", "kafka.topics.events")
    halts(station.launch(), "partition_count", "from 1 to 3")
    assert {record.partition() for record in until(lambda: station.records("state"))} == {0}

    station.topics["events"] += ".2"
    station.configure(kafka={"topics": station.topics})
    station.start()
    station.send(commercial("C2"))
    assert station.schedule(lambda schedule: set(spots(schedule)) == {"C1", "C2"})["revision"] == 2
    assert {record.partition() for record in station.records("schedules")} == {0}


def test_input_lost_to_retention_is_reported_once_and_the_plan_goes_on(station):
    planned(station).stop()
    station.send(commercial("lost-1"), commercial("lost-2"))
    delete_events(station)
    station.send(commercial("C2"))
    daemon = station.start()
    daemon.wait_for("error offsets 1 to 2 .* deleted.* again alarm=input_lost")
    station.schedule(lambda schedule: set(spots(schedule)) == {"C1", "C2"})
    assert [(each["reason"], each["offset"]) for each in station.rejected()] == [("lost", "1")]
    daemon.stop()
    successor = station.start()
    successor.stop()
    assert "alarm" not in successor.log


def test_aborted_events_are_not_read_and_their_deletion_is_no_loss(station):
    daemon = planned(station)
    upstream = Producer({"bootstrap.servers": station.broker.address, "transactional.id": station.group})
    upstream.list_topics(station.topics["events"])
    upstream.init_transactions(60)
    upstream.begin_transaction()
    upstream.produce(station.topics["events"], b"aborted")
    upstream.flush()
    upstream.abort_transaction(60)
    until(lambda: any(b'"next_offset":3' in (record.value() or b"") for record in station.records("state")))
    daemon.stop()
    delete_events(station)
    successor = station.start()
    station.send(commercial("C2"))
    station.schedule(lambda schedule: "C2" in spots(schedule))
    assert "alarm" not in successor.log
    assert "rejected" not in daemon.log


def test_a_lost_state_topic_halts_rather_than_air_everything_again(station):
    planned(station).stop()
    station.configure(kafka={"topics": {"state": station.topics["state"] + ".empty"}})
    halts(station.launch(), "state_lost", "twice", "kafka.group")


@pytest.mark.parametrize("key", ["checkpoint", "default/commercial/C1"])
def test_state_of_a_newer_format_halts(station, key):
    planned(station).stop()
    station.send({"format": 99}, plan=key, to="state")
    halts(station.launch(), "state_unreadable", "99", "newer")
