"""Restarts, standbys and bad days."""

import signal
import time

import pytest
from confluent_kafka import Producer

from rig.events import batch, breaks, commercial, slot, spots
from rig.relay import Relay
from rig.waiting import until

SHORT_SESSION = {"properties": {"session.timeout.ms": 2000}}


def numbers(station, plan="default"):
    return [schedule["revision"] for schedule in station.revisions[plan]]


def place(station, name, plan="default"):
    station.send(commercial(name, duration=5), plan=plan)
    return station.schedule(lambda schedule: name in spots(schedule), plan)


def test_a_restart_moves_nothing_and_remembers_versions_and_locks(station):
    station.configure(planning={"lock": "300s"})
    first = station.start()
    station.send(batch(slot("locked", 100, 30), slot("open"), commercial("C1", version=5), commercial("C2", version=5)))
    before = station.schedule(spots)
    assert first.stop() == 0
    station.start()
    station.send(*({"type": "cancel_commercial", "id": name, "version": 4} for name in ("C1", "C2")))
    after = place(station, "C3")
    assert numbers(station) == [1, 2]
    assert spots(after) == {**spots(before), "C3": "open"}
    assert breaks(after)["locked"] == breaks(before)["locked"]


def test_what_aired_while_it_was_down_does_not_air_again(station):
    station.configure(planning={"lock": "0s"})
    first = station.start()
    place_soon = slot("soon", starts_in=4, duration=0.5)
    aired = commercial("C1", duration=0.5)
    station.send(batch(place_soon, slot("later"), aired))
    assert spots(station.schedule(spots)) == {"C1": "soon"}
    first.stop()
    time.sleep(max(0, place_soon["start"] + 0.6 - time.time()))
    station.send(aired)
    station.start()
    assert spots(place(station, "C2")) == {"C2": "later"}


def test_a_paused_owner_is_replaced_and_publishes_nothing_more(station):
    station.configure(kafka=SHORT_SESSION)
    owner = station.start()
    station.send(batch(slot("B1"), commercial("C1")))
    owner.wait_for("published")
    standby = station.start()
    standby.wait_for("standing by")
    owner.signal(signal.SIGSTOP)
    place(station, "C2")
    owner.signal(signal.SIGCONT)
    owner.wait_for("standing by")
    assert set(spots(place(station, "C3"))) == {"C1", "C2", "C3"}
    assert numbers(station) == [1, 2, 3]
    assert owner.log.count("published") == 1


def test_a_fenced_owner_drops_its_memory_and_restores(station):
    daemon = station.start()
    station.send(batch(slot("B1"), commercial("C1")))
    daemon.wait_for("published")
    rival = Producer({"bootstrap.servers": station.broker.address, "transactional.id": f"{station.topics['state']}-0"})
    rival.init_transactions(60)
    assert set(spots(place(station, "C2"))) == {"C1", "C2"}
    assert numbers(station) == [1, 2]
    assert "alarm=fenced" in daemon.log
    assert daemon.log.count("took over") == 2


def test_daemons_share_the_partitions_and_hand_them_back(station):
    station.configure(kafka={"partitions": 4})
    first = station.start()
    plans = [f"plan-{number}" for number in range(8)]
    for plan in plans:
        station.send(slot("B1"), plan=plan)
    second = station.start()
    second.wait_for("took over", times=2)
    for plan in plans:
        place(station, "C1", plan)
    assert first.log.count("released") == 2
    second.wait_for("published")
    first.stop()
    for plan in plans:
        assert set(spots(place(station, "C2", plan))) == {"C1", "C2"}
        assert numbers(station, plan) == list(range(1, len(numbers(station, plan)) + 1))


@pytest.mark.parametrize("fault", ["lose the answer", "lose the request"])
@pytest.mark.parametrize("outage", ["brief", "past the session timeout"])
def test_a_commit_of_unknown_outcome_counts_once(station, fault, outage):
    with Relay(station.broker) as relay:
        station.configure(kafka={"brokers": relay.address, **({} if outage == "brief" else SHORT_SESSION)})
        daemon = station.start()
        station.send(slot("B1"))
        daemon.wait_for("published")
        relay.at_next_commit = fault
        station.send(batch(commercial("C1"), commercial("bad", duration=0)), commercial("C2"))
        until(lambda: relay.cut, "the commit")
        if outage == "brief":
            time.sleep(1.2)  # The first attempt times out.
        else:
            daemon.wait_for("released")
        relay.mend()
        station.schedule(spots)
        assert set(spots(place(station, "C3"))) == {"C2", "C3"}
        assert numbers(station) == [1, 2, 3]
        assert len(station.rejected()) == 1
        assert daemon.log.count("took over") == (1 if outage == "brief" else 2)
        daemon.stop()


def test_without_a_broker_it_says_so_keeps_trying_and_still_stops(station):
    with Relay(station.broker) as relay:
        relay.cut_off()
        station.configure(kafka={"brokers": relay.address})
        patient, stopped = station.launch(), station.launch()
        patient.wait_for(f"no broker answers at {relay.address}.* alarm=broker_down")
        stopped.wait_for("alarm=broker_down")
        assert stopped.stop() == 0
        relay.mend()
        patient.wait_for("took over")
        station.send(slot("B1"))
        place(station, "C1")
        relay.cut_off()
        assert patient.stop() == 0


def test_a_restore_reads_the_live_state_and_not_its_history(station):
    eager = {"cleanup.policy": "compact", "segment.ms": "100", "min.cleanable.dirty.ratio": "0"}
    station.create_topic("state", config=eager)
    daemon = station.start()
    station.send(slot("B1", duration=600))
    for due in range(1000, 1040):
        station.send(batch(*(commercial(f"C{number}", due_in=due + number) for number in range(10))))
        daemon.wait_for("published", times=due - 999)
    history = 40 * 10  # Records of the commercials alone.

    def restored_briefly():
        station.daemons[-1].stop()
        successor = station.start()
        place(station, f"new-{len(station.daemons)}")  # Only a write closes the last segment.
        return int(successor.wait_for(r"state_records=(\d+)")[1]) < history / 4

    until(restored_briefly, "compaction")
    assert set(spots(station.schedule())) >= {f"C{number}" for number in range(10)}
    assert numbers(station) == list(range(1, len(numbers(station)) + 1))
