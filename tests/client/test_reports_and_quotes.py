"""`report`, `quote` and `show --date`, on files and on a running plan."""

import csv
import json
from datetime import UTC, datetime, timedelta

import pytest

from rig.command import run
from rig.events import batch, breaks, spots
from rig.waiting import until

DAY = (datetime.now(UTC) + timedelta(days=3)).date()
NEXT_DAY = DAY + timedelta(days=1)
PLANNING = {"dayparts": {"morning": "06:00-12:00", "night": "23:00-06:00"}, "day_start": "06:00"}


def order(name, count, **more):
    return {"id": name, "duration": 30, "from": str(DAY), "to": str(DAY), "spots": count, **more}


# Two minutes in the morning for five spots, and a minute after midnight for one.
BOOKED = {
    "breaks": [
        {"id": "eight", "channel": "NEWS", "start": f"{DAY}T08:00:00Z", "duration": 60},
        {"id": "nine", "channel": "NEWS", "start": f"{DAY}T09:00:00Z", "duration": 60},
        {"id": "one", "channel": "NEWS", "start": f"{NEXT_DAY}T01:00:00Z", "duration": 60},
    ],
    "orders": [
        order("bank", 3, daypart="morning", weight=5),
        order("=jam", 2, daypart="morning", weight=2),
        order("owl", 1, daypart="night", copies=[{"id": "hoot"}]),
    ],
}


def check_reports(command):
    counts = {"aired": 0, "expired": 0, "missed": 0}
    assert json.loads(command("report", "delivery", "--format", "json").stdout) == [
        counts | {"order": "=jam", "ordered": 2, "placed": 1, "unplaced": 1},
        counts | {"order": "bank", "ordered": 3, "placed": 3, "unplaced": 0},
        counts | {"order": "owl", "ordered": 1, "placed": 1, "unplaced": 0},
    ]
    assert "SHORT by 1" in command("report", "delivery").stdout
    assert command("report", "delivery", "--format", "csv").stdout.splitlines()[1] == "'=jam,2,0,1,1,0,0"
    assert json.loads(command("report", "avails", "--format", "json").stdout) == [
        {"channel": "NEWS", "date": str(DAY), "daypart": "morning", "capacity": 120, "sold": 120, "free": 0},
        {"channel": "NEWS", "date": str(DAY), "daypart": "night", "capacity": 60, "sold": 30, "free": 30},
    ]


def check_quotes(command):
    def quote(asked, *flags, **options):
        return command("quote", "--ask", "-", *flags, input=json.dumps({"orders": [asked]}), **options)

    def answer(asked):
        return json.loads(quote(asked, "--format", "json").stdout)

    room = answer(order("new", 1, daypart="night"))
    assert (room["fits"], room["cost"], room["bumped"], room["proven"]) == (True, 0, [], True)
    assert room["spots"] == [{"commercial": "new#1", "break": "one"}]
    dear = answer(order("new", 2, daypart="morning"))
    assert (dear["fits"], dear["cost"], len(dear["bumped"]), dear["proven"]) == (True, 2 + 5, 2, True)
    too_many = answer(order("new", 5, daypart="morning"))
    assert (too_many["fits"], too_many["could_air"], too_many["proven"]) == (False, 4, True)
    assert "SPORT" in quote(order("new", 1, channels=["SPORT"])).stdout
    assert "booked already" in quote(order("bank", 1), status=2).stderr


def test_on_files(spotplan, tmp_path):
    (tmp_path / "booked.json").write_text(json.dumps(BOOKED))
    (tmp_path / "station.yaml").write_text(json.dumps({"planning": PLANNING}))

    def command(*words, **options):
        return run(spotplan, *words, "--config", tmp_path / "station.yaml", tmp_path / "booked.json", **options)

    check_reports(command)
    check_quotes(command)


def test_the_table_shows_a_hole_without_fillers_and_fill_with_them(spotplan):
    late = {"id": "tea", "duration": 30, "release": f"{DAY}T08:00:10Z", "due": f"{DAY}T09:00:00Z"}
    instance = {"breaks": BOOKED["breaks"][:1], "commercials": [late]}

    def rows(given):
        table = run(spotplan, "solve", "-", input=json.dumps(given)).stdout
        return [line.split()[:5] for line in table.splitlines() if line.startswith("    ") and "tea" not in line]

    assert rows(instance) == [["08:00:00", "-", "10", "s", "HOLE"]]
    assert rows(instance | {"fillers": [{"id": "promo", "duration": 10}]}) == [
        ["08:00:00", "promo", "10", "s", "fill"],
        ["08:00:40", "-", "20", "s", "UNFILLED"],
    ]


@pytest.fixture
def client(station):
    station.configure(planning=PLANNING)
    station.start()
    events = [{"type": "break"} | each for each in BOOKED["breaks"]]
    station.send(batch(*events, *({"type": "order"} | each for each in BOOKED["orders"])))
    station.schedule(lambda schedule: schedule.get("at_risk", {}).get("count") == 1)
    return lambda *words, **options: run(station.program, *words, "--config", station.config, **options)


def test_on_the_running_plan(client):
    def shown_day(*flags):
        return client("show", "--date", str(DAY), *flags).stdout

    day = until(lambda: len(spots(shown := json.loads(shown_day("--format", "json")))) == 5 and shown)
    assert {name: each["provisional"] for name, each in breaks(day).items()} == {
        "eight": True,
        "nine": True,
        "one": True,
    }
    assert breaks(day)["one"]["spots"][0]["copy"] == "hoot"
    log = csv.DictReader(shown_day("--format", "csv").splitlines())
    assert {row["commercial"].lstrip("'"): row["break"] for row in log if row["commercial"] and row["break"]} == spots(
        day
    )
    assert "provisional" in shown_day()
    assert "owl#1" in shown_day("--format", "bxf")
    assert '"delivery":[{"order":"=jam"' in shown_day("--format", "html")
    assert "has no break on" in client("show", "--date", str(NEXT_DAY)).stderr
    assert "is not a date" in client("show", "--date", "someday", status=2).stderr
    assert "At risk" in client("show").stdout

    check_reports(client)
    check_quotes(client)
    assert json.loads(shown_day("--format", "json"))["channels"] == day["channels"]
