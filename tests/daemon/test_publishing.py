"""Events in, schedules out, on the real broker."""

import json
import re
import subprocess
import time
import urllib.request
from datetime import datetime

from confluent_kafka.admin import ConfigResource

from rig.cues import cue, splice_insert
from rig.events import batch, breaks, commercial, slot, spots
from rig.waiting import until


def kcat(station, *arguments, text=None):
    command = ["kcat", "-b", station.broker.address, "-q", *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True, timeout=60).stdout


def test_kcat_sends_events_and_reads_the_schedule_and_the_rejected(station):
    daemon = station.start()
    events = [slot("B1"), commercial("C1"), commercial("long", duration=90)]
    kcat(station, "-P", "-t", station.topics["events"], text="\n".join([*map(json.dumps, events), "not JSON"]))
    station.schedule(lambda schedule: schedule["unplaced"])
    station.rejected()

    lines = kcat(station, "-C", "-e", "-t", station.topics["schedules"], "-f", "%k %s\n").splitlines()
    latest = {key: json.loads(value) for key, value in (line.split(" ", 1) for line in lines)}
    assert lines[-1].startswith("default/summary ")
    assert set(latest) == {"default/channel/NEWS", "default/unplaced/long", "default/summary"}
    assert latest["default/channel/NEWS"]["breaks"][0]["spots"][0]["commercial"] == "C1"
    assert latest["default/unplaced/long"]["reason"] == "no_break"
    assert latest["default/summary"]["status"] == "optimal"
    rejected = kcat(station, "-C", "-e", "-t", station.topics["rejected"], "-f", "%h|%s")
    assert re.fullmatch(r"reason=malformed,detail=.+,partition=0,offset=3\|not JSON", rejected)
    daemon.wait_for(
        r"info published plan=default revision=\d cause=.+ placed=1 unplaced=1 waiting=0 moves=0 "
        r"max_lateness=-[\d.]+ status=optimal solve_ms=[\d.]+ start=(warm|cold)$"
    )
    assert daemon.stop() == 0


def test_missing_topics_are_created_with_their_settings(station):
    station.configure(kafka={"partitions": 3})
    station.start().wait_for("took over", times=3)
    policies = {}
    for role, topic in station.topics.items():
        assert len(station.admin.list_topics(topic).topics[topic].partitions) == 3
        (answer,) = station.admin.describe_configs([ConfigResource("topic", topic)]).values()
        policies[role] = answer.result()["cleanup.policy"].value
    assert policies == {"events": "delete", "schedules": "compact", "state": "compact", "rejected": "delete"}


def test_only_changes_are_published_and_a_placed_commercial_gets_a_tombstone(station):
    station.start()
    waiting = commercial("C1", duration=90, channels=["NEWS"])
    station.send(batch(slot("B1"), slot("S1", channel="SPORT"), waiting))
    station.schedule(lambda schedule: schedule["unplaced"])
    before = len(station.records("schedules"))
    station.send(waiting)
    station.send(slot("B2", starts_in=900, duration=90))
    assert station.schedule(spots)["revision"] == 2
    records = [(record.key(), record.value() is None) for record in station.records("schedules")[before:]]
    assert records == [(b"default/channel/NEWS", False), (b"default/unplaced/C1", True), (b"default/summary", False)]


def test_time_alone_locks_a_break_and_brings_a_later_one_in(station):
    station.configure(planning={"lock": "590s", "horizon": "1000s"})
    station.start()
    station.send(batch(slot("near", starts_in=592), slot("far", starts_in=1003), commercial("C1")))
    schedule = station.schedule(lambda schedule: "far" in breaks(schedule))
    assert breaks(schedule)["near"]["locked"]
    assert spots(schedule) == {"C1": "near"}


def test_a_backlog_costs_one_solve_and_shows_nothing_that_it_cancels(station):
    station.create_topic("events")
    names = [f"C{number}" for number in range(21_000)]  # More than one transaction takes.
    cancellations = [{"type": "cancel_commercial", "id": name} for name in names[1:]]
    station.send(slot("B1"), *map(commercial, names), *cancellations)
    station.start()
    schedule = station.schedule()
    assert (schedule["revision"], spots(schedule), schedule["unplaced"]) == (1, {"C0": "B1"}, [])


def test_a_steady_stream_does_not_starve_publishing(station):
    station.configure(solver={"publish_after": "20ms"})
    station.start()
    station.send(slot("B1", duration=600))
    sent = 0

    def stream():
        nonlocal sent
        for _ in range(100):
            sent += 1
            station.producer.produce(station.topics["events"], json.dumps(commercial(f"C{sent % 15}", due_in=sent)))
        return sum(record.key() == b"default/summary" for record in station.records("schedules")) >= 10

    assert until(stream, "ten revisions under a stream")


def test_hard_plans_do_not_starve_an_easy_one(station):
    """More of them than the pool has threads, each with an hour to search."""
    station.configure(solver={"time_limit": "1h", "publish_after": "20ms"}, planning={"keep_booked": False})
    station.start()
    slots = [slot(f"B{n}", starts_in=600 + 200 * n, duration=100 + n * 7.001) for n in range(12)]
    lengths = [round(20 + (n * 7919 % 30011) / 1000, 3) for n in range(90)]
    hard = batch(*slots, *(commercial(f"C{n}", each, weight=round(each * 1000)) for n, each in enumerate(lengths)))
    for number in range(20):
        station.send(hard, plan=f"hard-{number}")
    assert station.schedule(spots, plan="hard-19")["status"] == "feasible"
    station.send(slot("B1"), commercial("C1"))
    assert station.schedule(spots)["status"] == "optimal"
    assert station.daemons[0].stop() == 0


def test_a_channel_too_large_for_a_record_goes_in_parts_that_a_successor_clears(station):
    station.create_topic("schedules", config={"cleanup.policy": "compact", "max.message.bytes": "40000"})
    first = station.start()
    names = [f"C{number}" for number in range(30)]
    station.send(batch(slot("B1", duration=1000), *(commercial(name, meta={"note": "x" * 4000}) for name in names)))
    schedule = station.schedule(spots)
    assert set(spots(schedule)) == set(names)
    assert breaks(schedule)["B1"]["free"] == 100
    first.stop()
    station.start()
    station.send(batch(*({"type": "cancel_commercial", "id": name} for name in names[1:])))
    station.schedule(lambda schedule: len(spots(schedule)) == 1)
    latest = {record.key(): record.value() for record in station.records("schedules")}
    assert [key for key, value in latest.items() if value is None] == [
        b"default/channel/NEWS/%d" % n for n in (2, 3, 4)
    ]


def test_the_site_shows_the_schedule_and_counts(station):
    station.configure(http={"listen": "127.0.0.1:0"})
    daemon = station.start()
    station.send(b"{", batch(slot("B1"), commercial("C1")))

    def get(path):
        with urllib.request.urlopen(daemon.url + path, timeout=30) as answer:
            return answer.read().decode()

    until(lambda: 'spotplan_revision{plan="default"} 1' in get("metrics"), "the revision in the metrics")
    assert {
        "spotplan_events_total 2",
        'spotplan_rejected_events_total{reason="malformed"} 1',
        'spotplan_role{role="active"} 1',
        'spotplan_consumer_lag_records{partition="0"} 0',
        "spotplan_event_to_schedule_seconds_count 1",
        "spotplan_broker_up 1",
    } <= set(get("metrics").splitlines())
    assert spots(json.loads(get("plans/default"))) == {"C1": "B1"}
    assert (get("readyz"), get("healthz")) == ("active, 1 plan in 1 partition\n", "running\n")


def test_a_cue_without_a_time_takes_its_records_timestamp(station):
    station.start()
    station.send(slot("B1"))
    station.schedule()
    sent_at = int(time.time()) - 2
    event = json.dumps(cue(splice_insert(7, 90), channel="SPORT"))
    station.producer.produce(station.topics["events"], event, timestamp=sent_at * 1000)
    station.producer.flush(60)
    schedule = station.schedule(lambda schedule: len(breaks(schedule)) == 2)
    (cued,) = (each for name, each in breaks(schedule).items() if name != "B1")
    assert datetime.fromisoformat(cued["start"]).timestamp() == sent_at


def test_a_term_that_binds_nothing_is_logged_and_counted(station):
    station.configure(http={"listen": "127.0.0.1:0"})
    daemon = station.start()
    station.send(batch(slot("B1"), commercial("C1", daypart="no such daypart")))
    daemon.wait_for("warning applied an event with a warning plan=default partition=0 offset=0 .*no such daypart")
    with urllib.request.urlopen(daemon.url + "metrics") as answer:
        assert re.search(r'warnings_total{plan="default"} 1', answer.read().decode())
