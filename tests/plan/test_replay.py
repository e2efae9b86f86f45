import json
from pathlib import Path

import pytest

from rig.command import run

EXAMPLE = Path(__file__).parents[2] / "examples/events.jsonl"
T = 1_803_931_200  # 2027-03-01T20:00:00Z
BREAK = {"at": T, "type": "break", "id": "B1", "channel": "NEWS", "start": T + 600, "duration": 30}
SPOT = {"at": T, "type": "commercial", "id": "A", "duration": 30, "due": T + 700}


def tick(seconds):
    return {"at": T + seconds, "type": "tick"}


def schedules(done):
    return [json.loads(line) | {"stats": None} for line in done.stdout.splitlines()]


def placed(schedule):
    return [s["commercial"] for c in schedule["channels"] for b in c["breaks"] for s in b["spots"]]


@pytest.fixture
def replay(spotplan):
    def replay(*lines, flags=(), status=0):
        text = "".join((line if isinstance(line, str) else json.dumps(line)) + "\n" for line in lines)
        return run(spotplan, "replay", "-", "--format", "json", *flags, input=text, status=status)

    return replay


def test_one_whole_schedule_for_each_distinct_time(replay):
    first, idle, locked = schedules(replay(BREAK, SPOT, tick(10), tick(570), tick(570)))
    assert [s["revision"] for s in (first, idle, locked)] == [1, 1, 2]
    assert placed(first) == placed(idle) == placed(locked) == ["A"]
    assert first["changes"]["placed"] == [{"commercial": "A", "to": "B1"}]
    assert (idle["now"], idle["changes"]["placed"]) == ("2027-03-01T20:00:10.000Z", [])
    assert locked["channels"][0]["breaks"][0]["locked"]


def test_an_expired_commercial_is_listed_once(replay):
    lines = schedules(replay(SPOT | {"expires": T + 100}, tick(100), tick(101)))
    assert [[u["reason"] for u in s["unplaced"]] for s in lines] == [["no_break"], ["expired"], []]


def test_a_rejected_event_is_reported_and_the_plan_goes_on(replay):
    done = replay(BREAK, BREAK | {"id": "B2"}, SPOT | {"duration": 0}, SPOT)
    assert "standard input:2: rejected (overlap)" in done.stderr
    assert "standard input:3: rejected (invalid)" in done.stderr
    assert [placed(s) for s in schedules(done)] == [["A"]]


@pytest.mark.parametrize("line", ["{oops", "[]", '{"type": "tick"}', '{"type": "tick", "at": "soon"}'])
def test_a_line_that_is_no_dated_event_is_bad_input(replay, line):
    done = replay(BREAK, line, SPOT, status=2)
    assert done.stderr.startswith("standard input:2: ")
    assert [placed(s) for s in schedules(done)] == [["A"]]


def test_a_json_list_gets_one_message(replay):
    done = replay(json.dumps([BREAK, SPOT], indent=2), status=2)
    [message] = done.stderr.splitlines()
    assert "one event on each line" in message


def test_an_endless_line_is_refused_by_its_limit(spotplan):
    assert "128 MiB" in run(spotplan, "replay", "/dev/zero", status=2).stderr


def test_a_term_that_binds_nothing_is_named(replay):
    done = replay(BREAK, SPOT | {"days": ["someday"]})
    assert "standard input:2" in done.stderr
    assert "someday" in done.stderr


def test_the_plans_own_settings_apply(replay, tmp_path):
    config = tmp_path / "spotplan.yaml"
    config.write_text("plans: {paris: {planning: {time_zone: Europe/Paris, lock: 10m}}}")
    local = BREAK | {"at": "2027-03-01T21:00:00", "start": "2027-03-01T21:10:00"}
    [schedule] = schedules(replay(local, SPOT, flags=["--config", config, "--plan", "paris"]))
    assert (schedule["plan"], placed(schedule)) == ("paris", ["A"])
    assert schedule["channels"][0]["breaks"][0]["locked"]


@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("cp1252", "\r"), ("utf-8", "\n\n")],
)
def test_a_file_reads_the_same_however_it_was_saved(spotplan, tmp_path, encoding, line_end):
    saved = tmp_path / "events.jsonl"
    saved.write_bytes(line_end.join(EXAMPLE.read_text(encoding="utf-8").splitlines()).encode(encoding))
    clean = schedules(run(spotplan, "replay", EXAMPLE, "--format", "json"))
    assert len(clean) == 5
    assert schedules(run(spotplan, "replay", saved, "--format", "json")) == clean


def test_a_missing_file_is_bad_input(spotplan, tmp_path):
    assert "No such file" in run(spotplan, "replay", tmp_path / "none.jsonl", status=2).stderr


def test_a_file_without_events_says_so(replay):
    done = replay("")
    assert (done.stdout, done.stderr) == ("", "spotplan: warning: there are no events to replay\n")
