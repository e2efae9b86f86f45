"""The published contracts, against what the program really reads and writes."""

import json
import re
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator, Draft201909Validator, ValidationError
from referencing import Registry
from referencing.jsonschema import DRAFT201909

from rig.command import run
from rig.cues import cue, splice_insert
from rig.events import commercial, slot, spots

FOLDER = Path(__file__).parents[2] / "schemas"
SCHEMAS = {path.name: json.loads(path.read_text()) for path in FOLDER.glob("*.schema.json")}
API = yaml.safe_load((FOLDER / "asyncapi.yaml").read_text())


def closed(schema):
    """The schemas allow further fields, for later releases. Here each field must be declared."""
    if isinstance(schema, list):
        return [closed(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    copy = {key: closed(value) for key, value in schema.items() if key != "$schema"}
    has_fields = schema.get("type") == "object" and ("properties" in schema or "allOf" in schema)
    return copy | {"unevaluatedProperties": False} if has_fields else copy


def validate(value, schema):
    registry = Registry().with_resources((n, DRAFT201909.create_resource(closed(s))) for n, s in SCHEMAS.items())
    Draft201909Validator({"$ref": schema} if isinstance(schema, str) else schema, registry=registry).validate(value)


def event(seconds, kind, **fields):
    return {"at": 1803931200 + seconds, "type": kind, **fields}


def in_minutes(minutes):
    return 1803931200 + 60 * minutes


STORY = [
    event(0, "break", id="B1", channel="A", start=in_minutes(5), duration=30, max_spots=1, meta={"a": 1}, version=1),
    event(0, "break", id="B2", channel="A", start=in_minutes(20), end=in_minutes(21), level=2),
    event(0, "commercial", id=1, duration=":30", due=in_minutes(30), category="cars", positions=[1], meta={"a": 1}),
    event(0, "commercial", id="C2", duration=90, due=0, release=0, expires=in_minutes(6), channels=["A"], level=3),
    event(9, "commercial", id="C3", duration=30, due="2027-03-01T20:06:00Z", weight=2, breaks=["B1"]),
    event(20, "cancel_break", id="B2"),
    event(
        400, "batch", events=[{"type": "break", "id": "B3", "channel": "A", "start": in_minutes(30), "duration": 60}]
    ),
    event(410, "cancel_commercial", id="C3", version=2),
    event(1900, "break", id="B4", channel="A", start=in_minutes(50), duration=60),
    event(1900, "missed", id=1, **{"break": "B3"}),
]


def without_clock(line):
    return {key: value for key, value in line.items() if key != "at"}


def test_the_schemas_are_draft_7():
    assert len(SCHEMAS) == 3
    for schema in SCHEMAS.values():
        Draft7Validator.check_schema(schema)


def test_solve_and_generate_keep_to_the_schemas(desk):
    nothing = '{"breaks": [], "commercials": []}'
    for instance in desk.read("hour.json"), desk.run("generate").stdout, nothing:
        validate(json.loads(instance), "instance.schema.json")
        schedule = json.loads(desk.run("solve", "-", "--format", "json", input=instance).stdout)
        validate(schedule, "schedule.schema.json")
    with pytest.raises(ValidationError, match="surprise"):
        validate(schedule | {"surprise": 1}, "schedule.schema.json")


def test_replay_keeps_to_the_schemas(desk):
    for line in STORY:
        validate(without_clock(line), "event.schema.json")
    done = desk.run("replay", "-", "--format", "json", input="\n".join(map(json.dumps, STORY)))
    assert done.stderr == ""
    for line in done.stdout.splitlines():
        validate(json.loads(line), "schedule.schema.json")
    for rare in '"make_good":true', '"expired"', '"no_room"', '"moved":[{', '"bumped":[{':
        assert rare in done.stdout


def test_the_schema_has_each_field_of_the_tables_and_no_other(spotplan):
    def declared(schema):
        parts = [SCHEMAS["event.schema.json"]["definitions"][p["$ref"].split("/")[-1]] for p in schema.get("allOf", [])]
        return set(schema["properties"]).union(*map(declared, parts))

    definitions = SCHEMAS["event.schema.json"]["definitions"]
    tables = json.loads(run(spotplan.parent / "tests/records/print_fields").stdout)
    assert {f"{kind}_event" for kind in tables} == {name for name in definitions if name.endswith("_event")}
    for kind, fields in tables.items():
        assert declared(definitions[f"{kind}_event"]) - {"type", "version", "events"} == set(fields), kind


def test_a_station_with_every_kind_of_record_keeps_to_the_schemas(desk):
    instance = yaml.load(desk.read("typical-morning.yaml"), yaml.BaseLoader)
    settings = yaml.safe_load(desk.read("typical-station.yaml"))
    validate({"rules": settings["planning"]["rules"], "breaks": [], "orders": []}, "instance.schema.json")
    options = "--config", "typical-station.yaml"
    sent = desk.run("send", "--dry-run", desk.save("i.json", instance), *options).stdout.splitlines()
    events = [*map(json.loads, sent), cue(splice_insert(1, 60)), {"type": "cancel_order", "id": "oats"}]
    assert {"order", "filler"} <= {each["type"] for each in events}
    for each in events:
        validate(each, "event.schema.json")
    schedule = desk.run("solve", "typical-morning.yaml", "--format", "json", *options).stdout
    validate(json.loads(schedule), "schedule.schema.json")
    for field in '"fill":[{', '"unfilled":0', '"copy":', '"advertiser":', '"order":':
        assert field in schedule


@pytest.mark.parametrize(
    ("faulty", "field"),
    [
        (slot("B", duration=None), "end"),
        (slot("B", float=-1), "float"),
        (commercial("C", days=[]), "days"),
        (commercial("C", daypart=""), "daypart"),
        (commercial("C", gaps={"order": -1}), "gaps.order"),
        (commercial("C", logged={"place": 1}), "logged"),
        ({"type": "order", "id": "O", "duration": 30, "from": "2027-03-01", "spots": 1}, "to"),
        ({"type": "order", "id": "O", "duration": 30, "from": "2027-03-01", "to": "2027-03-01", "spots": 0}, "spots"),
        ({"type": "filler", "id": "F", "duration": 5, "only": []}, "only"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_schema_and_a_strict_plan_refuse_alike(desk, faulty, field):
    with pytest.raises(ValidationError):
        validate(faulty, "event.schema.json")
    strict = desk.save("strict.yaml", "planning: {strict: true}")
    assert f": {field}: " in desk.refusal("solve", desk.save("event.json", faulty), "--config", strict)


@pytest.mark.parametrize(
    "fault",
    [{"channels": []}, {"positions": [0]}, {"weight": 0}, {"duration": 0}, {"due": 2e12}, {"due": None}, {"id": ""}],
    ids=str,
)
def test_the_schema_and_the_program_refuse_alike(desk, fault):
    faulty = commercial("C") | fault
    with pytest.raises(ValidationError):
        validate(faulty, "event.schema.json")
    assert f": {next(iter(fault))}: " in desk.refusal("solve", desk.save("event.json", faulty))


def test_the_topics_keep_to_the_asyncapi_document(desk, station):
    channels = API["channels"]
    defaults = yaml.safe_load(desk.run("config", "check").stdout)["kafka"]["topics"]
    assert all(channel["address"] == defaults[role] for role, channel in channels.items())
    for example in channels["events"]["messages"]["event"]["examples"]:
        validate(example["payload"], channels["events"]["messages"]["event"]["payload"])

    station.start()
    station.send(slot("B"), commercial("C/1", duration=90), b"not JSON")
    station.schedule(lambda schedule: schedule["unplaced"])
    station.send(commercial("C/1"))
    station.schedule(spots)

    messages, seen = channels["schedules"]["messages"], set()
    for record in station.records("schedules"):
        key = record.key().decode()
        (name,) = (n for n, m in messages.items() if re.search(m["bindings"]["kafka"]["key"]["pattern"], key))
        validate(json.loads(record.value() or "null"), messages[name]["payload"])
        seen.add(name if record.value() else "tombstone")
    assert seen == {*messages, "tombstone"}
    validate(station.rejected()[0], channels["rejected"]["messages"]["rejected"]["headers"])
