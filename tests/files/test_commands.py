import json
import os
import pty
import random
import re
import select
import signal
import subprocess

import pytest


def test_version_and_help(desk):
    assert re.fullmatch(r"spotplan \d+\.\d+\.\d+\n", desk.run("--version").stdout)
    assert {"solve", "check", "generate", "config"} <= set(desk.run("--help").stdout.split())
    assert "--time-limit" in desk.run("solve", "--help").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "Usage"),
        ("slove", "the nearest is solve"),
        ("solve", "INSTANCE is required"),
        ("solve hour.json --formt json", "the nearest is --format"),
        ("solve hour.json --format xml", "not one of table, json, csv, bxf, ccms, html"),
        ("solve hour.json --time-limit soon", '--time-limit: "soon" is not a length'),
        ("solve hour.json --time-zone Mars", '--time-zone: "Mars" is not in'),
        ("solve hour.json --method paper", "paper"),
        ("solve hour.json --from hour.json", "expected a schedule"),
        ("check hour.json", "an instance and then a schedule"),
        ("generate -m 0", "out of range"),
    ],
)
def test_bad_usage_exits_with_2(desk, arguments, cause):
    assert cause in desk.refusal(*arguments.split())


def test_a_full_disk_is_a_failure(desk):
    with open("/dev/full", "w") as full:
        done = subprocess.run([desk.program, "generate"], stdout=full, stderr=subprocess.PIPE, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (1, "spotplan: cannot write to standard output\n")


def test_generate_repeats_by_seed_and_both_methods_agree(desk):
    instance, again, other = (desk.run("generate", "-n", "12", "--everything-fits", "--seed", s).stdout for s in "778")
    assert instance == again != other
    assert len(json.loads(instance)["commercials"]) == 12
    default, paper = (desk.solve("-", "--method", method, input=instance) for method in ("default", "paper"))
    assert (default["status"], default["unplaced"]) == (paper["status"], paper["unplaced"]) == ("optimal", [])
    assert default["max_lateness"] == paper["max_lateness"]


def test_from_keeps_a_spot_where_it_was(desk):
    breaks = [{"id": channel, "channel": channel, "start": 0, "end": 60} for channel in "AB"]
    commercial = {"id": "C", "duration": 30, "due": 60}
    desk.save("free.json", {"breaks": breaks, "commercials": [commercial]})
    for channel in "AB":
        before = [commercial | {"channels": [channel]}, commercial | {"id": "since cancelled"}]
        desk.save("before.json", desk.solve(desk.save("pinned.json", {"breaks": breaks, "commercials": before})))
        assert desk.spots("free.json", "--from", "before.json")["C"]["in"] == channel


def test_rules_come_from_the_plan_unless_the_instance_has_them(desk):
    config = desk.save("c.yaml", "plans: {north: {planning: {rules: {channel_caps: {SPORT: 0}}}}}")
    north = ("--config", config, "--plan", "north")
    assert "C8" in desk.spots("hour.json", "--config", config)
    assert "C8" not in desk.spots("hour.json", *north)
    assert "C8" in desk.spots("hour.json", desk.save("r.json", {"rules": {"channel_caps": {"SPORT": None}}}), *north)


def first_break(schedule):
    return schedule["channels"][0]["breaks"][0]


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda s: s["unplaced"].clear(), "C9 is neither placed nor listed"),
        (lambda s: s["channels"].pop(), "break SPORT-2 is not listed"),
        (lambda s: s["channels"][0].update(channel="FILM"), "break NEWS-1 has channel FILM"),
        (lambda s: s.update(max_lateness=-31), "max_lateness is"),
        (lambda s: first_break(s).update(id="X"), "break X is not in the instance"),
        (lambda s: first_break(s)["spots"].reverse(), "C1"),
        (lambda s: first_break(s)["spots"][0].update(commercial="X"), "commercial X is not in the instance"),
        (lambda s: first_break(s)["spots"][0].update(lateness=0), "C1 has lateness 0 in the schedule, but -30"),
        (lambda s: first_break(s)["spots"][0].update(end="2027-03-01T20:10:29Z"), "C1 has length 29"),
    ],
)
def test_check_names_what_is_wrong(desk, spoil, fault):
    schedule = desk.solve("hour.json")
    assert desk.run("check", "breaks.csv", "commercials.csv", desk.save("s.json", schedule)).stdout == "valid\n"
    spoil(schedule)
    assert fault in desk.run("check", "hour.json", "-", input=json.dumps(schedule), status=1).stdout


def beyond_proof():
    """Oversold, with weights that follow the lengths and lengths that seldom add up to a break's."""
    draw = random.Random(1)
    breaks = [{"id": k, "channel": k, "start": 0, "duration": draw.randint(60_000, 90_000) / 1000} for k in range(60)]
    lengths = [draw.randint(18_000, 42_000) for _ in range(190)]
    commercials = [{"id": k, "duration": ms / 1000, "weight": ms, "due": 60} for k, ms in enumerate(lengths)]
    return {"breaks": breaks, "commercials": commercials}


def test_a_terminal_sees_progress_and_ctrl_c_prints_the_best_so_far(desk):
    terminal, its_other_end = pty.openpty()
    command = [desk.program, "solve", desk.save("hard.json", beyond_proof()), "--format", "json", "--time-limit", "2m"]
    with subprocess.Popen(command, cwd=desk.folder, stdout=subprocess.PIPE, stderr=its_other_end) as process:
        try:
            seen = b""
            while b"of 2m: unplaced weight" not in seen:
                assert select.select([terminal], [], [], 60)[0], seen
                seen += os.read(terminal, 4096)
            process.send_signal(signal.SIGINT)
            output = process.communicate(timeout=60)[0]
        finally:
            process.kill()
            os.close(terminal)
            os.close(its_other_end)
    assert process.returncode == 0
    assert json.loads(output)["status"] == "feasible"
    assert desk.run("check", "hard.json", desk.save("best.json", output)).stdout == "valid\n"


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({}, "valid"),
        ({"filler": "OTHER"}, "filler OTHER in B is not in the instance"),
        ({"filler": "NIGHT"}, "filler NIGHT in B is outside its daypart"),
        ({"end": "2027-03-01T20:00:50Z"}, "filler PROMO in B lasts 20 s"),
        ({"start": "2027-03-01T20:00:20Z", "end": "2027-03-01T20:00:50Z"}, "filler PROMO in B overlaps"),
    ],
)
def test_check_reads_the_fill_too(desk, change, fault):
    instance = {
        "breaks": [{"id": "B", "channel": "A", "start": "2027-03-01T20:00:00Z", "duration": 60}],
        "commercials": [{"id": "C", "duration": 30, "due": 0}],
        "fillers": [{"id": "PROMO", "duration": 30}, {"id": "NIGHT", "duration": 30, "daypart": "01:00-05:00"}],
    }
    schedule = desk.solve(desk.save("i.json", instance))
    schedule["channels"][0]["breaks"][0]["fill"][0].update(change)
    assert fault in desk.run("check", "i.json", desk.save("s.json", schedule), status=1 if change else 0).stdout
