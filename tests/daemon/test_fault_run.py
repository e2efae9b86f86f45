"""A short fault run, and proof that its audit can fail."""

import importlib
import os
import subprocess

import pytest

from rig.broker import CHECKOUT


def test_a_few_faults_on_three_brokers_lose_and_double_nothing(spotplan):
    command = [CHECKOUT / "bench/kafka/run", "faults", "--faults", "6", "--rate", "20"]
    done = subprocess.run(command, env={**os.environ, "SPOTPLAN": str(spotplan)}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    kinds = "kill,", "pause", "rebalance", "cut_connections", "silence_connections", "kill_leader"
    assert all(f"1 {kind}" in done.stdout.replace("\n", ",") for kind in kinds)
    assert "\n0 lost events" in done.stdout


def at(second):
    return f"2027-03-01T20:00:{second:02}.000Z"


def revision(number, now, **lineup):
    """Break b10 runs from second 10 to 12, and so on. The lock is 3 s."""
    slots = [
        {"id": name, "start": at(start := int(name[1:])), "end": at(start + 2), "locked": start <= now + 3}
        | {"spots": [{"commercial": each, "start": at(start)} for each in commercials]}
        for name, commercials in lineup.items()
    ]
    return {"revision": number, "now": at(now), "channels": [{"breaks": slots}], "unplaced": []}


@pytest.mark.parametrize(
    ("second", "rejected", "finding"),
    [
        (revision(2, 15, b20="B"), [b"bad"], None),
        (revision(2, 1, b10="B", b20="A"), [b"bad"], None),
        (revision(2, 8, b10="B", b20="A"), [b"bad"], "changed locked spots"),
        (revision(2, 15, b20="BA"), [b"bad"], "doubled spots"),
        (revision(2, 15, b20=""), [b"bad"], "lost events"),
        (revision(2, 15, b20="B"), [], "lost events"),
        (revision(2, 15, b20="B"), [b"bad", b"bad"], "wrong rejections"),
        (revision(1, 15, b20="B"), [b"bad"], "gaps or repeats in revisions"),
        (revision(3, 15, b20="B"), [b"bad"], "gaps or repeats in revisions"),
    ],
)
def test_the_audit_finds_each_kind_of_harm(monkeypatch, second, rejected, finding):
    monkeypatch.syspath_prepend(CHECKOUT / "bench/kafka")
    module = importlib.import_module("audit")
    audit = module.Audit(module.Sent(commercials={"A": {}, "B": {}}, bad=[b"bad"]), lock=3)
    audit.add(revision(1, 0, b10="A", b20="B"))
    audit.add(second)
    audit.close(rejected)
    assert [kind for kind, found in audit.findings.items() if found] == ([finding] if finding else [])


@pytest.mark.parametrize(("now", "ordered_now", "over"), [(15, 2, False), (15, 1, True), (18, 1, False)])
def test_the_audit_counts_an_orders_spots_that_have_aired(monkeypatch, now, ordered_now, over):
    """One spot airs in b10. The second, in b20, is locked from second 17."""
    monkeypatch.syspath_prepend(CHECKOUT / "bench/kafka")
    module = importlib.import_module("audit")
    audit = module.Audit(module.Sent(orders={"O": 2}), lock=3)
    for schedule, ordered in (revision(1, 0, b10="A"), 2), (revision(2, now, b20="B"), ordered_now):
        schedule["channels"][0]["breaks"][0]["spots"][0] |= {"order": "O", "meta": {"spots": ordered}}
        audit.add(schedule)
    assert bool(audit.findings["over-delivered orders"]) == over


@pytest.mark.parametrize(("first_seen", "changed", "harm"), [(0, 6, False), (0, 8, True), (7, 6, True)])
def test_the_audit_lets_an_order_withdraw_a_spot_only_before_its_lock(monkeypatch, first_seen, changed, harm):
    """b10 locks at second 7."""
    monkeypatch.syspath_prepend(CHECKOUT / "bench/kafka")
    module = importlib.import_module("audit")
    audit = module.Audit(module.Sent(orders={"O": 1}, order_changes={"O": [module.seconds(at(changed))]}), lock=3)
    first = revision(1, first_seen, b10="A")
    first["channels"][0]["breaks"][0]["spots"][0] |= {"order": "O", "meta": {"spots": 1}}
    audit.add(first)
    audit.add(revision(2, 9, b10=""))
    assert bool(audit.findings["changed locked spots"]) == harm
