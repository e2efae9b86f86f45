"""A bad event goes to the rejected topic, and the plan goes on."""

import json

from confluent_kafka import Producer

from rig.events import batch, commercial, slot, spots


def test_odd_events_are_rejected_by_name_with_their_bytes(station):
    daemon = station.start()
    odd = [
        (b"\xff\x00\xfe", "malformed"),
        (b"", "malformed"),
        (None, "malformed"),
        (b"[" * 100_000, "limit"),
        (json.dumps(commercial("C", meta={"note": "x" * 1_500_000})).encode(), "limit"),
        (json.dumps(commercial("C" * 257)).encode(), "limit"),
        (json.dumps(commercial("C", duration=0)).encode(), "invalid"),
    ]
    station.send(slot("B1"), *(value for value, _ in odd), commercial("C1"))
    station.send(commercial("C2"), plan=b"\xc3\x28")
    rejected = station.rejected(len(odd) + 1)
    assert [(each["value"], each["reason"]) for each in rejected[:-1]] == odd
    assert [each["offset"] for each in rejected] == list("12345679")
    assert (rejected[-1]["key"], rejected[-1]["reason"]) == (b"\xc3\x28", "invalid")
    assert spots(station.schedule(spots)) == {"C1": "B1"}
    assert "alarm=" not in daemon.log


def test_an_event_too_large_for_the_rejected_topic_is_cut(station):
    station.create_topic("rejected", config={"max.message.bytes": "50000"})
    station.start()
    station.send(*[b"x" * 900_000] * 3, slot("B1"), commercial("C1"))
    assert [(each["truncated"], each["value"][:3]) for each in station.rejected(3)] == [("900007", b"xxx")] * 3
    assert spots(station.schedule(spots)) == {"C1": "B1"}


def test_a_batch_too_large_to_unpack_is_rejected_and_passed(station):
    station.configure(kafka={"properties": {"fetch.max.bytes": 1_100_000, "receive.message.max.bytes": 2_000_000}})
    station.create_topic("events")
    station.send(slot("B1"))
    settings = {"compression.type": "zstd", "message.max.bytes": 10**8, "batch.size": 10**8, "linger.ms": 5000}
    packer = Producer({"bootstrap.servers": station.broker.address, **settings})
    packer.list_topics(station.topics["events"])
    for _ in range(2):
        packer.produce(station.topics["events"], b" " * 9_000_000)
    assert packer.flush(60) == 0
    station.send(commercial("C1"))
    daemon = station.start()
    assert spots(station.schedule(spots)) == {"C1": "B1"}
    assert [(each["offset"], each["reason"]) for each in station.rejected(2)] == [("1", "limit"), ("2", "limit")]
    daemon.wait_for("cannot be unpacked")
    assert "alarm=" not in daemon.log


def test_strays_are_rejected_with_the_setting_that_mends_them(station):
    station.configure(kafka={"partitions": 3})
    station.start()
    for partition in range(3):
        station.send(batch(slot("B1"), commercial(f"C{partition}")), plan="north", partition=partition)
        station.send(batch(slot("B1"), commercial(f"C{partition}")), plan=None, partition=partition)
    rejected = station.rejected(4)
    assert {each["reason"] for each in rejected} == {"wrong_partition"}
    assert all("partitioner=murmur2_random" in each["detail"] for each in rejected)
    for plan, key in (("north", b"north"), ("default", None)):
        (home,) = {"0", "1", "2"} - {each["partition"] for each in rejected if each["key"] == key}
        station.send(commercial("by-murmur2"), plan=plan)
        schedule = station.schedule(lambda schedule: "by-murmur2" in spots(schedule), plan)
        assert set(spots(schedule)) == {f"C{home}", "by-murmur2"}


def test_the_limit_on_plans_counts_only_plans_that_began(station):
    station.configure(limits={"plans": 2})
    station.start()
    station.send(b"{}", plan="never")
    for plan in ("one", "two", "three"):
        station.send(slot("B1"), plan=plan)
    refusal = station.rejected(2)[1]
    assert (refusal["key"], refusal["reason"]) == (b"three", "limit")
    assert "limits.plans" in refusal["detail"]


def test_odd_names_neither_collide_nor_forge_log_lines(station):
    station.configure(log={"format": "json"})
    daemon = station.start()
    forged = 'x\n{"level":"error","alarm":"forged"}'
    plans = {"a/channel": "b", "a": "channel/b", forged: "%0A"}
    for plan, channel in plans.items():
        station.send(b"{", batch(slot("B1", channel=channel), commercial("C1")), plan=plan)
    for plan, channel in plans.items():
        assert [each["channel"] for each in station.schedule(spots, plan)["channels"]] == [channel]
    daemon.stop()
    lines = [json.loads(line) for line in daemon.log.splitlines()]
    assert {line["plan"] for line in lines if line["message"] == "published"} == set(plans)
    assert not any("alarm" in line for line in lines)
