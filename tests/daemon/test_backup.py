"""spotplan state export and import."""

import json

import pytest

from rig.command import run
from rig.events import batch, breaks, commercial, slot, spots

PLANS = ("north", "s/üd", "east")


def state(station, *arguments, status=0, **options):
    return run(station.program, "state", *arguments, "--config", station.config, status=status, **options)


def without_stamps(schedule):
    unplaced = [{name: each[name] for name in ("commercial", "reason")} for each in schedule["unplaced"]]
    return {**schedule, "unplaced": unplaced}


def test_a_station_moves_with_its_spots_revisions_and_aired_ids(station, other_station, tmp_path):
    for each, partitions in (station, 2), (other_station, 3):
        each.configure(kafka={"partitions": partitions}, planning={"lock": "0s"})
    daemon = station.start()
    aired = commercial("aired", duration=0.2, due_in=1)
    for plan in PLANS:
        events = slot("soon", 3, 0.2), slot("B1"), aired, commercial("C1", meta={"n": 1.50}), commercial("long", 500)
        station.send(batch(*events), plan=plan)
    before = {plan: station.schedule(lambda schedule: set(spots(schedule)) == {"C1"}, plan) for plan in PLANS}
    backup = tmp_path / "backup.jsonl"
    assert "Exported 3 plans" in state(station, "export", backup).stdout
    assert "already holds the plan" in state(station, "import", backup, status=1).stderr
    station.send(commercial("only-here"), plan="north")
    station.schedule(lambda schedule: "only-here" in spots(schedule), "north")
    assert "alarm" not in daemon.log

    assert "Imported 3 plans" in state(other_station, "import", "-", input=backup.read_text()).stdout
    for plan in PLANS:
        assert without_stamps(other_station.schedule(plan=plan)) == without_stamps(before[plan])
    assert "already holds the plan" in state(other_station, "import", backup, status=1).stderr
    successor = other_station.start()
    for plan in PLANS:
        other_station.send(batch(aired, commercial("C2")), plan=plan)
    for plan in PLANS:
        after = other_station.schedule(lambda schedule: "C2" in spots(schedule), plan)
        assert (spots(after), after["revision"]) == ({"C1": "B1", "C2": "B1"}, before[plan]["revision"] + 1)
    assert "alarm" not in successor.log


def test_a_backup_mends_a_lost_state_topic_and_the_later_events_are_read_again(station, tmp_path):
    daemon = station.start()
    station.send(batch(slot("B1"), commercial("C1")), b"bad")
    station.schedule(spots)
    station.rejected()
    (backup := tmp_path / "backup.jsonl").write_text(state(station, "export").stdout)
    station.send(batch(slot("S1", channel="SPORT"), commercial("long", duration=500)))
    station.schedule(lambda schedule: schedule["unplaced"])
    daemon.stop()
    station.delete_topic("state")

    assert "from offset 2" in state(station, "import", backup).stderr
    restored = station.schedule(lambda schedule: not schedule["unplaced"])
    assert set(breaks(restored)) == {"B1"}
    successor = station.start()
    assert set(breaks(station.schedule(lambda schedule: schedule["unplaced"]))) == {"B1", "S1"}
    assert len(station.rejected()) == 1
    assert "alarm" not in successor.log


def test_a_daemon_that_runs_already_takes_up_the_imported_plans(station, other_station):
    other_station.start()
    other_station.send(batch(slot("B1"), commercial("C1")), plan="moved")
    other_station.schedule(spots, "moved")
    daemon = station.start()
    station.send(slot("B1"), plan="local")
    station.schedule(plan="local")
    state(station, "import", "-", input=state(other_station, "export").stdout)
    daemon.wait_for("took over partition=0 plans=2")
    station.send(commercial("C2"), plan="moved")
    assert set(spots(station.schedule(lambda schedule: "C2" in spots(schedule), "moved"))) == {"C1", "C2"}


@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        ([{"breaks": []}], ":1: this is not a file as"),
        ([{"spotplan_backup": 2}], ":1: a newer spotplan"),
        ([{"spotplan_backup": 1}, {"key": "a/head", "value": "{}"}], ":2: the file ends before its digest"),
        (
            [{"spotplan_backup": 1}, {"key": "a/head", "value": "{}"}, {"partitions": 0, "digest": "0" * 768}],
            ":3: the lines above do not match",
        ),
    ],
)
def test_a_damaged_backup_is_refused_before_anything_is_made(station, lines, complaint):
    assert complaint in state(station, "import", "-", input="\n".join(map(json.dumps, lines)), status=2).stderr
    assert station.topics["state"] not in station.admin.list_topics(timeout=60).topics
