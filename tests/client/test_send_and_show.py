"""`send` and `show`, with the daemon between them on a real broker."""

import csv
import json
import time
from datetime import datetime
from xml.etree import ElementTree

import pytest

from rig.broker import CHECKOUT, free_port
from rig.command import run, running
from rig.events import batch, breaks, commercial, slot, spots
from rig.waiting import until

SPREADSHEETS = [CHECKOUT / "examples/breaks.csv", CHECKOUT / "examples/commercials.csv"]


def lines(*events):
    return "".join(json.dumps(event) + "\n" for event in events)


def seconds(text):
    return datetime.fromisoformat(text).timestamp()


@pytest.fixture
def client(station):
    return lambda *words, **options: run(station.program, *words, "--config", station.config, **options)


@pytest.fixture
def live(station):
    station.start()
    return station


def test_spreadsheets_come_back_as_the_schedule_that_solve_gives(live, client, tmp_path):
    sent = client("send", *SPREADSHEETS, "--start-in", "5m", "--wait")
    assert "accepted 13 and rejected 0" in sent.stdout
    solved = json.loads(client("solve", *SPREADSHEETS, "--format", "json").stdout)
    published = live.schedule(lambda s: len(spots(s)) + len(s["unplaced"]) == 9 and s["status"] == "optimal")

    shown = json.loads(client("show", "--format", "json").stdout)
    assert (shown["revision"], breaks(shown)) == (published["revision"], breaks(published))
    assert (shown["unplaced_weight"], shown["max_lateness"]) == (solved["unplaced_weight"], solved["max_lateness"])
    assert [each["commercial"] for each in shown["unplaced"]] == [each["commercial"] for each in solved["unplaced"]]

    client("show", "--format", "csv", "--channel", "NEWS", "--output", tmp_path / "log.csv")
    log = {row["commercial"]: row["break"] for row in csv.DictReader((tmp_path / "log.csv").open()) if row["break"]}
    assert log == {name: place for name, place in spots(shown).items() if place.startswith("NEWS")}
    assert "NEWS-1" in client("show").stdout
    assert "the nearest is" in client("show", "--channel", "NEWZ", status=2).stderr


def test_show_takes_a_time_zone_and_a_frame_rate(live, client):
    live.send(batch(slot("B"), commercial("C", 14.4)))
    live.schedule(spots)
    (row,) = csv.DictReader(client("show", "--format", "csv", "--time-zone", "Asia/Kolkata").stdout.splitlines())
    assert row["start"].endswith("+05:30")
    assert "<SmpteTimeCode>00:00:14:10<" in client("show", "--format", "bxf", "--frame-rate", "25").stdout


def test_start_in_moves_every_time_alike(spotplan):
    def events(*flags):
        text = lines(slot("B", 9000), commercial("C", due_in=9500, release=1e9, expires=4e9))
        return [json.loads(line) for line in run(spotplan, "send", "-", *flags, input=text).stdout.splitlines()]

    before = time.time()
    avail, spot = events("--dry-run", "--start-in", "2m")
    assert before + 120 <= seconds(avail["start"]) <= time.time() + 121
    assert seconds(avail["end"]) - seconds(avail["start"]) == 60
    assert seconds(spot["due"]) - seconds(avail["start"]) == pytest.approx(500, abs=1)
    assert seconds(spot["expires"]) - seconds(spot["release"]) == pytest.approx(3e9, abs=0.001)
    assert seconds(spot["release"]) < 1e9 - 8000


def test_nothing_is_sent_from_files_with_an_error(live, client, tmp_path):
    (tmp_path / "bad.csv").write_text("id,duration,due\nA,30,2027-03-01 20:00\nB,soon,2027-03-01 20:00\nC,30,\n")
    errors = client("send", SPREADSHEETS[0], tmp_path / "bad.csv", status=2).stderr
    assert 'bad.csv:3: commercial "B": duration' in errors and 'bad.csv:4: commercial "C"' in errors
    big = lines(*(commercial(f"C{k}", meta={"note": "x" * 4000}) for k in range(300)))
    assert "limit" in client("send", "-", "--batch", input=big, status=2).stderr

    client("send", "-", input=lines(slot("only")))
    assert [json.loads(record.value())["id"] for record in until(lambda: live.records("events"))] == ["only"]


def test_wait_names_what_is_rejected_and_a_batch_lets_breaks_pass_each_other(live, client):
    client("send", "-", "--wait", input=lines(slot("A", 600), slot("B", 700)))
    swapped = lines(slot("A", 700), slot("B", 600))
    refused = client("send", "-", "--wait", input=swapped + lines(commercial("C")), status=1)
    assert "accepted 1 and rejected 2" in refused.stdout
    assert [line.split()[1] for line in refused.stderr.splitlines()] == ['"A"', '"B"']
    assert "overlap" in refused.stderr
    client("send", "-", "--wait", "--batch", input=swapped)
    live.schedule(lambda schedule: list(breaks(schedule)) == ["B", "A"])


def test_they_say_when_no_daemon_or_no_broker_is_there(live, client):
    client("send", "-", "--plan", "north/1", "--wait", input=lines(slot("B")))
    live.schedule(plan="north/1")
    assert '"north/1"' in client("show", status=1).stderr
    live.daemons[0].stop()
    unread = client("send", "-", "--wait", "--timeout", "200ms", input=lines(slot("C")), status=1)
    assert "keeps them for a daemon" in unread.stderr
    nowhere = f"127.0.0.1:{free_port()}"
    assert nowhere in client("show", "--brokers", nowhere, status=1).stderr


def test_wait_outlasts_a_first_daemon_that_starts_late(station, client, tmp_path):
    assert "Start a daemon" in client("show", status=1).stderr
    output = tmp_path / "send.txt"
    with running(station.program, "send", *SPREADSHEETS, "--wait", "--config", station.config, output=output) as send:
        until(lambda: "Sent" in output.read_text(), output.read_text)
        station.start()
        assert send.wait(60) == 0, output.read_text()


def test_a_plan_is_found_in_its_own_partition(station, client):
    station.configure(kafka={"partitions": 3})
    station.start().wait_for("took over", times=3)
    for plan in ("default", "north", "süd/%"):
        client("send", "-", "--plan", plan, "--wait", input=lines(slot("B"), commercial(plan)))
        station.schedule(spots, plan)
        assert spots(json.loads(client("show", "--plan", plan, "--format", "json").stdout)) == {plan: "B"}


def test_show_tells_where_each_commercial_stands(live, client):
    live.configure(planning={"time_zone": "Asia/Tokyo"})
    live.send(
        batch(
            slot("now", 2, 30),
            slot("next", 900, 30),
            slot("tomorrow", 86400, 30),
            commercial("aired", 1, breaks=["now"]),
            commercial("placed", breaks=["next"]),
            commercial("waiting", due_in=90000, breaks=["tomorrow"]),
            commercial("unplaced", 500),
            commercial("cancelled"),
            {"type": "cancel_commercial", "id": "cancelled"},
        )
    )
    live.schedule(lambda schedule: "placed" in spots(schedule))

    def standing(name):
        answer = json.loads(client("show", "--commercial", name, "--format", "json").stdout)
        return answer["state"], answer.get("break")

    expected = {"placed": "next", "waiting": "tomorrow", "unplaced": None, "cancelled": None}
    assert dict(map(standing, expected)) == expected
    until(lambda: standing("aired") == ("aired", "now"), lambda: str(standing("aired")))
    assert "Asia/Tokyo" in client("show", "--commercial", "waiting").stdout
    assert "knows no commercial" in client("show", "--commercial", "other", status=1).stderr


def test_follow_prints_each_revision_and_keeps_a_file_current(live, client, tmp_path):
    follow = [live.program, "show", "--config", live.config, "--follow"]
    table, stream, bxf = (tmp_path / name for name in ("table", "stream", "NEWS.xml"))
    with (
        running(*follow, output=table),
        running(*follow, "--format", "json", output=stream),
        running(*follow, "--format", "bxf", "--channel", "NEWS", "--output", bxf, output=tmp_path / "errors"),
    ):
        until(lambda: all("Waiting for one" in out.read_text() for out in (table, stream)), table.read_text)
        live.send(batch(slot("B", duration=30), commercial("light")))
        until(lambda: "light" in table.read_text(), table.read_text)
        live.send(commercial("heavy", weight=5))
        last = live.schedule(lambda schedule: "heavy" in spots(schedule))
        until(lambda: "light from B" in table.read_text(), table.read_text)
        until(lambda: "heavy" in stream.read_text() and bxf.exists() and "heavy" in bxf.read_text(), "the followers")
    revisions = [json.loads(line)["revision"] for line in stream.read_text().splitlines() if line.startswith("{")]
    assert revisions[: last["revision"]] == list(range(1, last["revision"] + 1))
    assert ElementTree.parse(bxf).getroot().tag.endswith("BxfMessage")
    assert "--output" in client("show", "--follow", "--format", "csv", status=2).stderr


def test_a_channel_in_several_records_is_shown_whole(station, client):
    station.create_topic("schedules", config={"cleanup.policy": "compact", "max.message.bytes": "100000"})
    station.start()
    events = [slot("long", duration=600), *(commercial(f"C{k}", 5, meta={"note": "x" * 4000}) for k in range(80))]
    client("send", "-", "--batch", input=lines(*events))
    station.schedule(spots)
    assert any(record.key().endswith(b"/NEWS/2") for record in station.records("schedules"))
    shown = json.loads(client("show", "--format", "json").stdout)
    # A slow solve publishes more than once.
    station.schedule(lambda schedule: schedule["revision"] >= shown["revision"])
    assert len(spots(shown)) == 80
    assert breaks(shown) == breaks(station.revisions["default"][shown["revision"] - 1])
