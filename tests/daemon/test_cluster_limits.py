"""Brokers, networks, producers and properties that could leave a daemon stuck."""

import json
import struct
import time

import pytest
from confluent_kafka import Producer
from confluent_kafka.admin import ConfigResource

from rig.command import run
from rig.events import batch, commercial, slot, spots
from rig.relay import ADD_OFFSETS_TO_TXN, CREATE_TOPICS, LIST_OFFSETS, Relay


def place(station, name):
    station.send(batch(slot("B1") if name == "C1" else commercial("filler", duration=1), commercial(name, duration=5)))
    return station.schedule(lambda schedule: name in spots(schedule))


def topic_settings(station, role):
    (answer,) = station.admin.describe_configs([ConfigResource("topic", station.topics[role])]).values()
    return {name: entry.value for name, entry in answer.result(60).items()}


def test_failed_commits_never_raise_the_timeout_past_the_brokers_limit(other_station):
    station, not_authorised = other_station, struct.pack(">h", 30)
    with Relay(station.broker) as relay:
        station.configure(kafka={"brokers": relay.address, "properties": {"transaction.timeout.ms": 40_000}})
        relay.tampering[ADD_OFFSETS_TO_TXN] = lambda request, ask: ask(request)[:-2] + not_authorised
        daemon = station.start()
        daemon.wait_for("took over", times=3)  # The third asks for 80 s.
        relay.tampering.clear()
        assert place(station, "C1")["revision"] == 1
        daemon.stop()


def test_an_idle_daemon_outlives_its_transactional_id_without_an_alarm(other_station):
    daemon = other_station.start()
    place(other_station, "C1")
    time.sleep(4.5)
    assert place(other_station, "C2")["revision"] == 2
    assert "forgotten the idle transactional id" in daemon.log
    assert "alarm" not in daemon.log


def test_properties_that_suit_only_some_clients_do_no_harm(station):
    properties = {
        "message.max.bytes": 1_000_000,
        "socket.timeout.ms": 30_000,
        "message.timeout.ms": 300_000,
        "queue.buffering.max.kbytes": 100,
        "linger.ms": 20_000,
        "batch.size": 50_000_000,
        "group.instance.id": "shared",
        "topic.blacklist": "station.*",
    }
    station.configure(kafka={"properties": properties})
    assert "group.instance.id is ignored" in run(station.program, "config", "check", station.config).stderr
    owner, standby = station.start(), station.start()
    station.send(b"x" * 1_100_000)
    place(station, "C1")
    assert len(station.rejected()[0]["value"]) == 1_100_000
    assert (owner.log + standby.log).count("took over") == 1
    assert "alarm" not in owner.log + standby.log


@pytest.mark.parametrize(
    "properties",
    [
        {"acks": 1},
        {"retries": 0},
        {"max.in.flight": 6},
        {"heartbeat.interval.ms": 10_000},
        {"max.poll.interval.ms": 5000},
        {"fetch.max.bytes": 1000},
        {"api.version.request": False},
    ],
    ids=lambda properties: next(iter(properties)),
)
def test_properties_that_would_stop_the_daemon_later_are_refused_at_once(station, properties):
    station.configure(kafka={"properties": properties})
    for command in ("config", "check"), ("run",):
        assert next(iter(properties)) in run(station.program, *command, "--config", station.config, status=2).stderr


def test_a_silent_connection_holds_nothing_up_for_long(station, tmp_path):
    with Relay(station.broker) as relay, Relay(station.broker) as readers_relay:
        relay.silent_at.add(LIST_OFFSETS)
        readers_relay.silent_at.add(LIST_OFFSETS)
        station.create_topic("schedules", config={"cleanup.policy": "compact"})
        station.configure(kafka={"brokers": relay.address})
        daemon = station.launch()
        # This one never gives the connection up, so only the query's own timeout can end it.
        patient = {
            "brokers": readers_relay.address,
            "topics": station.topics,
            "properties": {"socket.timeout.ms": 300_000},
        }
        (config := tmp_path / "reader.yaml").write_text(json.dumps({"kafka": patient}))
        assert "look up offsets" in run(station.program, "show", "--config", config, status=1).stderr
        daemon.wait_for("took over")
        assert not relay.silent_at
        assert "alarm=stalled" not in daemon.log
        daemon.stop()


def test_topics_are_made_without_the_tuning_that_a_broker_refuses(station):
    def refuse_segment_ms(request, ask):
        return ask(request.replace(b"segment.ms", b"segment.xx")).replace(b"segment.xx", b"segment.ms")

    with Relay(station.broker) as relay:
        relay.tampering[CREATE_TOPICS] = refuse_segment_ms
        station.configure(kafka={"brokers": relay.address})
        station.start().stop()
    for role in "state", "schedules":
        settings = topic_settings(station, role)
        assert settings["cleanup.policy"] == "compact"
        assert int(settings["segment.bytes"]) == 50 << 20
        assert [settings[name] for name in ("segment.ms", "min.cleanable.dirty.ratio", "delete.retention.ms")] == [
            "604800000",
            "0.5",
            "86400000",
        ]


def test_a_short_life_of_tombstones_is_warned_of(station):
    station.create_topic("schedules", config={"cleanup.policy": "compact", "delete.retention.ms": "3600000"})
    station.start().wait_for("warning .*--add-config delete.retention.ms=86400000")


def test_an_open_transaction_that_holds_events_back_raises_an_alarm(station):
    daemon = station.start()
    place(station, "C1")
    upstream = Producer({"bootstrap.servers": station.broker.address, "transactional.id": station.group})
    upstream.list_topics(station.topics["events"])
    upstream.init_transactions(60)
    upstream.begin_transaction()
    upstream.produce(station.topics["events"], json.dumps(commercial("C2", duration=5)))
    upstream.flush()
    station.send(commercial("C3", duration=5))
    daemon.wait_for("holds back 2 records .*alarm=input_held partition=0 offset=1")
    upstream.commit_transaction(60)
    station.schedule(lambda schedule: {"C2", "C3"} <= set(spots(schedule)))


@pytest.mark.parametrize("how", ["renamed", "made again"])
def test_send_reports_only_its_own_rejections(station, tmp_path, how):
    daemon = station.start()
    station.send(b"bad", b"bad", b"bad")
    station.rejected(3)
    daemon.stop()
    if how == "renamed":
        station.topics["events"] += ".2"
        station.configure(kafka={"topics": station.topics})
    else:
        station.delete_topic("events")
    events = [slot("B1"), slot("overlaps")]
    (file := tmp_path / "events.jsonl").write_text("\n".join(map(json.dumps, events)))
    send = station.program, "send", file, "--wait", "--config", station.config
    assert "no daemon has caught up" in run(*send, "--timeout", "500ms", status=1).stderr
    station.start()
    done = run(*send, status=1)
    assert "accepted 1 and rejected 1" in done.stdout
    assert "malformed" not in done.stderr
