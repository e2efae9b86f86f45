"""Topics that are deleted, made again or cut short."""

import json
import signal
import time

import pytest
from confluent_kafka import Producer

from rig.command import run, running
from rig.events import batch, breaks, commercial, slot, spots
from rig.waiting import until

COMPACT = {"cleanup.policy": "compact"}
PLANS = ("north", "south", "east")


def plan_three(station):
    daemon = station.start()
    for plan in PLANS:
        events = slot("B1"), slot("S1", channel="SPORT"), commercial("C1"), commercial("long", duration=500)
        station.send(batch(*events), plan=plan)
    for plan in PLANS:
        station.schedule(spots, plan)
    return daemon


def all_go_on(station):
    for plan in PLANS:
        station.send(commercial("C2"), plan=plan)
    for plan in PLANS:
        schedule = station.schedule(lambda schedule: "C2" in spots(schedule), plan)
        assert (set(spots(schedule)), set(breaks(schedule))) == ({"C1", "C2"}, {"B1", "S1"})
        assert "long" in [each["commercial"] for each in schedule["unplaced"]]


def latest_state(station):
    return {record.key().decode(): record.value() for record in station.all_records("state")}


@pytest.mark.parametrize("then", ["an event", "nothing", "a stop at once", "a failed commit"])
def test_an_owner_writes_its_state_back(station, then):
    owner = plan_three(station)
    owner.signal(signal.SIGSTOP)
    station.delete_topic("state")
    if then != "a stop at once":
        station.create_topic("state", config=COMPACT)
    if then == "a failed commit":
        rival = {"bootstrap.servers": station.broker.address, "transactional.id": f"{station.topics['state']}-0"}
        Producer(rival).init_transactions(60)
    if then in ("an event", "a failed commit"):
        station.send(commercial("longer", duration=600), plan="north")
    if then != "a stop at once":
        owner.signal(signal.SIGCONT)
        owner.wait_for("alarm=state_rewritten")
    assert owner.stop() == 0
    successor = station.start()
    all_go_on(station)
    assert "alarm" not in successor.log
    for plan in PLANS:
        numbers = [schedule["revision"] for schedule in station.revisions[plan]]
        assert numbers == list(range(1, len(numbers) + 1))


def test_a_standby_that_makes_the_state_topic_again_gets_every_plan(station):
    owner = plan_three(station)
    station.delete_topic("state")
    station.start()
    station.send(commercial("longer", duration=600), plan="north")
    owner.wait_for("alarm=state_rewritten")
    owner.stop()
    all_go_on(station)


@pytest.mark.parametrize("loss", ["a plan", "a record", "the last commit"])
def test_a_restore_that_misses_anything_halts(station, loss):
    daemon = plan_three(station)
    earlier = latest_state(station)
    station.send(commercial("C2"), plan="north")
    station.schedule(lambda schedule: "C2" in spots(schedule), "north")
    daemon.stop()
    left = {
        "a plan": {key: value for key, value in latest_state(station).items() if not key.startswith("south/")},
        "a record": {key: value for key, value in latest_state(station).items() if key != "east/commercial/long"},
        "the last commit": earlier,
    }[loss]
    station.configure(kafka={"topics": {"state": station.topics["state"] + ".2"}})
    station.topics["state"] += ".2"
    station.create_topic("state", config=COMPACT)
    for key, value in left.items():
        station.send(value, plan=key, to="state")
    successor = station.launch()
    assert successor.exit_status() == 1
    assert "alarm=state_lost" in successor.log

    export = station.program, "state", "export", "--config", station.config
    assert "--salvage" in run(*export, status=1).stderr
    assert "north/commercial/C1" in run(*export, "--salvage").stdout


def test_deleted_keys_that_come_back_are_deleted_again(station):
    daemon = plan_three(station)
    station.send(batch(*(commercial(f"X{number}", duration=1) for number in range(10))), plan="north")
    station.schedule(lambda schedule: "X0" in spots(schedule), "north")
    before = latest_state(station)
    station.send(batch(*({"type": "cancel_commercial", "id": f"X{number}"} for number in range(10))), plan="north")
    station.schedule(lambda schedule: "X0" not in spots(schedule), "north")
    daemon.stop()
    deleted = [key for key, value in latest_state(station).items() if value is None and before.get(key)]
    assert len(deleted) >= 10
    for key in deleted:
        station.send(before[key], plan=key, to="state")
    station.start().wait_for(f"{len(deleted)} records .*alarm=state_rewritten")
    all_go_on(station)
    assert not any(map(latest_state(station).get, deleted))


@pytest.mark.parametrize(("daemon_runs", "partitions"), [(True, 3), (True, 1), (False, 3), (False, 1)])
def test_a_schedules_topic_that_is_made_again_is_refilled(station, daemon_runs, partitions):
    station.configure(kafka={"partitions": 3})
    daemon = plan_three(station)
    daemon.signal(signal.SIGSTOP) if daemon_runs else daemon.stop()
    station.delete_topic("schedules")
    station.create_topic("schedules", partitions, COMPACT)
    if daemon_runs:
        station.send(commercial("C2"), plan="north")
        daemon.signal(signal.SIGCONT)
    else:
        daemon = station.start()
    assert station.schedule(plan="south")["revision"] == 1
    all_go_on(station)
    assert "alarm=schedules_rewritten" in daemon.log
    assert all(len(breaks(each)) == 2 for plan in PLANS for each in station.revisions[plan])


@pytest.mark.parametrize("newer_events", [0, 3])
def test_an_events_log_that_was_cut_short_is_not_read_again(station, newer_events):
    daemon = station.start()
    station.send(slot("B1", duration=600), commercial("C1"), commercial("C2"))
    station.schedule(lambda schedule: len(spots(schedule)) == 2)
    station.send({"type": "cancel_commercial", "id": "C1"})
    station.schedule(lambda schedule: set(spots(schedule)) == {"C2"})
    daemon.stop()
    kept = station.all_records("events")[:-1]
    station.delete_topic("events")
    station.create_topic("events")
    for record in kept:
        station.producer.produce(record.topic(), record.value(), record.key(), timestamp=record.timestamp()[1])
    newer = [f"new-{number}" for number in range(newer_events)]
    station.send(*map(commercial, newer))
    station.start().wait_for("cut short.* goes on at offset 3.*alarm=input_lost")
    station.send(commercial("C3"))
    assert set(spots(station.schedule(lambda schedule: "C3" in spots(schedule)))) == {"C2", "C3", *newer}


def test_a_follower_that_missed_a_tombstone_reads_afresh(station, tmp_path):
    """It is paused while the topic comes to hold what compaction would leave: no tombstone, and no unplaced record."""
    daemon = station.start()
    station.send(batch(slot("B1", duration=30), commercial("C1", weight=2), commercial("C2")))
    station.schedule(spots)
    shown = tmp_path / "shown.json"
    follow = station.program, "show", "--follow", "--format", "json", "--output", shown, "--config", station.config
    with running(*follow, output=tmp_path / "follower.log") as follower:
        assert len(json.loads(until(lambda: shown.exists() and shown.read_text()))["unplaced"]) == 1
        follower.send_signal(signal.SIGSTOP)
        time.sleep(0.7)  # Its last fetch must come back empty.
        station.send(slot("B2", starts_in=900))
        station.schedule(lambda schedule: len(spots(schedule)) == 2)
        daemon.stop()
        station.delete_topic("schedules")
        station.create_topic("schedules", config=COMPACT)
        station.start().wait_for("alarm=schedules_rewritten")
        follower.send_signal(signal.SIGCONT)
        until(lambda: len(spots(json.loads(shown.read_text()))) == 2, "the follower")
        assert json.loads(shown.read_text())["unplaced"] == []
