"""What was written for release 1 still works. The files here are that release's: do not bring them up to date.

answers.json holds what `answers_of` gave for release 1's program. tests/package builds header_user.
"""

import csv
import hashlib
import json
import re
from pathlib import Path

import pytest
import yaml

from rig.command import run

HERE = Path(__file__).parent
COMMANDS = ["solve", "replay", "check", "generate", "send", "show", "run", "demo", "config check"]
READING = "--config spotplan.yaml --plan north --time-zone Europe/Oslo --frame-rate 25 --date-order dmy"
READING += " --day-start 06:00 --decimal-mark point --encoding utf-8"
SOLVES = [
    "hour.json",
    "hour.json --time-limit 5s --method default",
    "breaks.csv commercials.csv",
    f"breaks.csv commercials.csv {READING}",
]


def output(program, words, **options):
    return run(program, *words.split(), cwd=HERE / "examples", **options).stdout


def outcome(schedule):
    """What two best schedules have in common."""
    kept = ("schema", "status", "unplaced_weight", "max_lateness", "plan", "now", "waiting")
    breaks = [each for channel in schedule["channels"] for each in channel["breaks"]]
    return {key: schedule[key] for key in kept if key in schedule} | {
        "breaks": [" ".join(str(each[key]) for key in ("id", "start", "end", "level", "locked")) for each in breaks],
        "placed": {spot["commercial"]: spot.get("meta") for each in breaks for spot in each["spots"]},
        "unplaced": {each["commercial"]: each["reason"] for each in schedule["unplaced"]},
    }


def answers_of(program):
    generated = output(program, "generate -n 12 -m 2 --seed 7 --everything-fits --start 2027-03-01T20:00:00Z")
    lines = output(program, "replay events.jsonl --format json --time-limit 5s --config spotplan.yaml").splitlines()
    sent = output(program, "send breaks.csv commercials.csv --dry-run").splitlines()
    return {
        "flags": {
            c: re.findall(r"--[a-z-]+", " ".join(re.findall(r"(?m)^  -\S+", output(program, f"{c} --help"))))
            for c in COMMANDS
        },
        "settings": yaml.safe_load(output(program, "config check spotplan.yaml")),
        "solve": {words: outcome(json.loads(output(program, f"solve {words} --format json"))) for words in SOLVES},
        "paper": json.loads(output(program, "solve - --method paper --format json", input=generated))["max_lateness"],
        "generate": hashlib.sha256(generated.encode()).hexdigest(),
        "replay": [outcome(json.loads(line)) for line in lines],
        "send": [json.loads(line) for line in sent],
        "columns": next(csv.reader(output(program, "solve hour.json --format csv").splitlines())),
    }


def as_far_as(then, now):
    """`now`, without the fields that have been added since `then`."""
    if isinstance(then, dict) and isinstance(now, dict):
        return {key: as_far_as(value, now[key]) for key, value in then.items() if key in now}
    if isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        return [as_far_as(*pair) for pair in zip(then, now, strict=True)]
    return now


@pytest.fixture(scope="module")
def then():
    return json.loads((HERE / "answers.json").read_text())


@pytest.fixture(scope="module")
def now(spotplan):
    return answers_of(spotplan.resolve())


@pytest.mark.parametrize("part", ["settings", "solve", "paper", "generate", "send"])
def test_the_examples_give_the_same_answers(then, now, part):
    assert as_far_as(then[part], now[part]) == then[part]


def test_the_replay_has_the_same_breaks_and_loses_no_more(then, now):
    """Room beyond the horizon may now be late, which saves a commercial that release 1 lost in this story."""
    assert now["replay"][0] == then["replay"][0]
    for old, new in zip(then["replay"], now["replay"], strict=True):
        assert (new["now"], new["breaks"], new["status"]) == (old["now"], old["breaks"], old["status"])
        assert new["unplaced_weight"] <= old["unplaced_weight"]
        assert set(new["unplaced"]) <= set(old["unplaced"])


@pytest.mark.parametrize("command", COMMANDS)
def test_no_flag_has_gone(then, now, command):
    assert set(then["flags"][command]) <= set(now["flags"][command])


def test_the_columns_of_the_log_keep_their_places(then, now):
    assert now["columns"][: len(then["columns"])] == then["columns"]


def test_a_schedule_that_release_1_wrote_passes_the_check_and_starts_a_solve(spotplan):
    output(spotplan.resolve(), "check hour.json hour-schedule.json")
    schedule = json.loads(output(spotplan.resolve(), "solve hour.json --from hour-schedule.json --format json"))
    assert schedule["stats"]["moves"] == 0


@pytest.mark.parametrize(
    "own",
    [
        {"advertiser": {"name": "A"}, "order": [1], "days": 5, "daypart": "Prime", "gaps": False, "logged": True},
        {"day": 1, "orders": 2, "tag": "x", "flat": 1, "gap": 3, "advertizer": "A", "onl": 1, "dates": "March"},
        {"tags": {"a": 1}, "float": "yes", "only": [], "avoid": [[]], "same_break": {}, "categories": {}},
    ],
    ids=["values", "slips", "shapes"],
)
def test_fields_of_a_senders_own_are_still_passed_over(spotplan, own):
    slot = {"id": "B", "channel": "A", "start": 0, "duration": 30}
    instance = {"breaks": [slot | own], "commercials": [{"id": "C", "duration": 30, "due": 30} | own]}
    done = run(spotplan, "solve", "-", "--format", "json", input=json.dumps(instance | {"order": 1, "filters": []}))
    assert list(outcome(json.loads(done.stdout))["placed"]) == ["C"]
