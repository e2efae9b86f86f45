import os
import re
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]


def keys_of(section, prefix=""):
    for key, value in section.items():
        yield from keys_of(value, f"{prefix}{key}.") if isinstance(value, dict) and value else [prefix + key]


def test_the_example_and_the_manual_have_every_key(desk):
    keys = list(keys_of(yaml.safe_load(desk.run("config", "check").stdout)))
    assert list(keys_of(yaml.safe_load((ROOT / "config/spotplan.yaml").read_text()))) == keys
    manual = (ROOT / "docs/configuration.md").read_text()
    assert [key for key in keys if f"`{key}`" not in manual] == []


def test_every_setting_is_read_and_printed(desk):
    settings = yaml.safe_load("""
        kafka:
          brokers: a:1,b:2
          group: g
          topics: {events: e, schedules: s, state: t, rejected: r}
          partitions: 3
          properties: {security.protocol: ssl}
        planning:
          horizon: 2h
          lock: 14.5s
          retention: 1d
          keep_booked: false
          time_zone: Asia/Tokyo
          frame_rate: 29.97
          day_start: "05:30"
          dayparts: {late: "23:00-02:00"}
          strict: true
          rules:
            separation: adjacent
            hourly_cap: 12m
            channel_caps: {KIDS: 8m}
            gaps: {advertiser: 15m, category: 0s, order: 1h}
            caps: [{limit: 9m, daypart: "06:00-09:00", days: [sat, sun], channels: [KIDS], per: hour}]
        solver: {publish_after: 5ms, time_limit: 3s, lateness_goal: -1m, spread: true, threads: 2}
        log: {level: debug, format: json}
        http: {listen: "[::1]:9650"}
    """)
    printed = yaml.safe_load(desk.run("config", "check", "--config", "-", input=yaml.safe_dump(settings)).stdout)
    assert {section: printed[section] for section in settings} == settings


def test_what_is_printed_reads_back_the_same(desk):
    printed = desk.run("config", "check", "typical-station.yaml").stdout
    assert desk.run("config", "check", "-", input=printed).stdout == printed


@pytest.mark.parametrize("name", ["a\x1b[2Jb", "a\x9b2Jb", "a\x07b\x7f", "a\rb"], ids=ascii)
def test_no_name_steers_the_terminal(desk, name):
    planning = {"dayparts": {name: "6a-7a"}, "rules": {"caps": [{"limit": 1, "channels": [name]}]}}
    done = desk.run("config", "check", desk.save("c.yaml", {"plans": {name: {"planning": planning}}}))
    assert list(yaml.safe_load(done.stdout)["plans"]) == [name]
    refusal = desk.refusal("config", "check", desk.save("c.yaml", {"plans": {name: {"solvr": 1}}}))
    assert (done.stdout + refusal).replace("\n", "").isprintable()


def test_all_errors_come_with_file_line_and_key(desk):
    name = desk.save("c.yaml", "planing: {}\nsolver:\n  timelimit: 1s\nplans:\n  north:\n    planning: {lock: -1}\n")
    assert desk.refusal("config", "check", name).splitlines() == [
        "spotplan: c.yaml:1: planing: unknown key; the nearest known key is planning",
        "spotplan: c.yaml:3: solver.timelimit: unknown key; the nearest known key is solver.time_limit",
        'spotplan: c.yaml:6: plans.north.planning.lock: must not be negative, as "-1" is',
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("log: {}\nlog: {}", "c.yaml:2: log: given twice"),
        ("kafka:\n  properties:\n    sesion.timeout.ms: 1", "c.yaml:3: kafka.properties.sesion.timeout.ms: No such"),
        ("kafka: {properties: {group.id: g}}", "c.yaml:1: kafka.properties.group.id cannot be set"),
        ("log: debug", "log: must hold keys"),
        ("log: {level: loud}", "not one of debug"),
        ("kafka: {topics: {state: spotplan.events}}", "the four topics must differ"),
        ("kafka: {topics: {events: a b}}", "not a topic name"),
        ("planning: {horizon: 0}", "greater than zero"),
        ("planning: {frame_rate: 26}", "not a frame rate"),
        ("planning: {time_zone: /etc/localtime}", "not in this system's time zone database"),
        ("planning: {day_start: 25:00}", "not a time of day"),
        ("planning: {dayparts: {prime: evening}}", 'planning.dayparts.prime: "evening" is not a daypart'),
        ("planning: {rules: {gaps: {order: -5m}}}", "planning.rules.gaps.order: must not be negative"),
        ("planning: {rules: {gaps: {advertizer: 5m}}}", "nearest known key is planning.rules.gaps.advertiser"),
        ("planning: {rules: {caps: [{limit: 1m}, {days: M-F}]}}", "planning.rules.caps[1].limit: missing"),
        ("planning: {rules: {caps: [{limit: 1m, per: week}]}}", "not one of day, hour"),
        ("solver: {threads: 0}", "out of range"),
        ("http: {listen: 9650}", "not HOST:PORT"),
        ("plans: {north: {kafka: {}}}", "plans.north.kafka: unknown key"),
        ("kafka:\n  group:\u00a0g\n  partitions: 2", "line 2 has a no-break space"),
    ],
)
def test_a_bad_value_is_refused(desk, text, cause):
    assert cause in desk.refusal("config", "check", desk.save("c.yaml", text))


def test_a_code_page_is_guessed_only_for_comments(desk):
    name = desk.save("c.yaml", "# Łódź\nkafka: {group: g}".encode("cp1250"))
    assert "group: g\n" in desk.run("config", "check", name).stdout
    desk.save(name, "# Łódź\nplans:\n  Łódź: {}".encode("cp1250"))
    assert "c.yaml:3: this line is not UTF-8" in desk.refusal("config", "check", name)


def test_secrets_are_never_printed(desk):
    desk.save("key", "swordfish\n")
    properties = "sasl.password: swordfish, ssl.key.password: {file: key}, ssl.key.pem: {credential: key}"
    name = desk.save("c.yaml", "kafka: {properties: {" + properties + "}}")
    done = desk.run("config", "check", name, env=os.environ | {"CREDENTIALS_DIRECTORY": str(desk.folder)})
    assert done.stderr == ""
    assert yaml.safe_load(done.stdout)["kafka"]["properties"] == {
        "sasl.password": "(hidden)",
        "ssl.key.password": {"file": "key"},
        "ssl.key.pem": {"credential": "key"},
    }
    (desk.folder / "key").unlink()
    assert re.search(
        "warning: c.yaml:1: kafka.properties.ssl.key.password: cannot read key",
        desk.run("config", "check", name).stderr,
    )


@pytest.mark.parametrize(
    "slip", ["{sasl.password:swordfish}", "{sasl.password: [swordfish]}", "sasl.password=swordfish"]
)
def test_a_slip_does_not_put_a_secret_in_the_message(desk, slip):
    message = desk.refusal("config", "check", desk.save("c.yaml", f"kafka:\n  properties: {slip}"))
    assert "c.yaml:2: kafka.properties" in message
    assert "swordfish" not in message
