import csv
import io
import re
import uuid
from xml.etree import ElementTree

from rig.events import batch, commercial, slot, spots

BXF = {"": "http://smpte-ra.org/schemas/2021/2017/BXF"}


def instance_with(*commercials, start=0):
    return {
        "breaks": [{"id": "B", "channel": "A", "start": start, "duration": 600}],
        "commercials": [{"duration": 30, "due": 0, **fields} for fields in commercials],
    }


def bxf(desk, *arguments):
    return ElementTree.fromstring(desk.run("solve", *arguments, "--format", "bxf").stdout)


def texts(element, path):
    return [found.text for found in element.findall(".//" + path, BXF)]


def test_the_table_shows_local_times_reasons_and_the_verdict(desk):
    table = desk.run("solve", "hour.json", "--time-zone", "Europe/Berlin").stdout
    assert re.search(r"21:10:00 +C1 +30 s +30 s early +Example Motors, New estate", table)
    assert re.search(r"C9 +no_break +\w", table)
    assert "8 placed, 1 unplaced" in table
    assert "optimal" in table.splitlines()[-1]


def test_an_id_cannot_steer_the_terminal(desk):
    assert r"\x1b[2J\n" in desk.run("solve", desk.save("i.json", instance_with({"id": "\x1b[2J\n"}))).stdout


def test_the_csv_log_has_every_commercial(desk):
    log = desk.run("solve", "hour.json", "--format", "csv", "--time-zone", "Europe/Berlin", "--bom").stdout
    assert log[0] == "\ufeff"
    rows = {row["commercial"]: row for row in csv.DictReader(io.StringIO(log[1:]))}
    assert len(rows) == 9
    expected = {"status": "placed", "break": "NEWS-1", "position": "1", "date": "2027-03-01", "time": "21:10:00"}
    expected |= {"lateness": "-30", "start": "2027-03-01T21:10:00.000+01:00", "house_number": "EM0301"}
    assert rows["C1"].items() >= expected.items()
    assert rows["C6"]["title"] == "Summer, early"
    assert (rows["C9"]["status"], rows["C9"]["reason"]) == ("unplaced", "no_break")


def test_no_text_in_the_csv_log_is_a_formula(desk):
    formulas = ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1", "\t=1", "\r=1", "a;=1", 'a;"=1"', 'a",=1', "a\n=1"]
    instance = instance_with(*({"id": text, "meta": {text: text}} for text in formulas), {"id": "=2", "duration": 601})
    log = desk.run("solve", desk.save("i.json", instance), "--format", "csv").stdout
    for separator in ",;\t":
        cells = [cell for row in csv.reader(io.StringIO(log), delimiter=separator) for cell in row]
        assert len(cells) > len(formulas)
        assert [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))] == []
    assert "'=1+1" in log


def test_bxf_lists_the_spots_of_each_channel(desk):
    assert texts(bxf(desk, "hour.json"), "ScheduleName") == ["NEWS", "SPORT"]
    message = bxf(desk, "hour.json", "--channel", "NEWS")
    news = [spot for spot in desk.spots("hour.json").values() if spot["in"].startswith("NEWS")]
    assert texts(message, "BillingReferenceCode") == [spot["commercial"] for spot in news]
    assert texts(message, "UtcDateTime") == [spot["start"] for spot in news]
    assert texts(message, "HouseNumber") == [spot["meta"]["house_number"] for spot in news]
    assert texts(message, "StartMode")[:2] == ["Fixed", "Follow"]
    assert "PT14.5S" in texts(message, "UtcDuration")
    assert 'the nearest is "NEWS"' in desk.refusal("solve", "hour.json", "--channel", "NEW")


def test_a_bxf_event_keeps_its_id_when_its_break_moves(desk):
    for start in 0, 90:
        message = bxf(desk, desk.save("i.json", instance_with({"id": "C1"}, start=start)))
        assert texts(message, "EventId/EventId") == [uuid.uuid5(uuid.NAMESPACE_URL, "spotplan:spot:2:C1B").urn]


def test_bxf_has_local_timecodes_when_there_is_a_frame_rate(desk):
    name = desk.save("i.json", instance_with({"id": "C", "duration": 14.48}, start="2027-03-01T23:30:00.2Z"))
    message = bxf(desk, name, "--frame-rate", "25", "--time-zone", "Europe/Berlin")
    assert texts(message, "SmpteTimeCode") == ["00:30:00:05", "00:00:14:12"]
    assert message.find(".//SmpteDateTime", BXF).get("broadcastDate") == "2027-03-02"


def test_any_id_leaves_bxf_well_formed(desk):
    message = bxf(desk, desk.save("i.json", instance_with({"id": "<&]]>\x01\uffff"})))
    assert texts(message, "HouseNumber") == ["<&]]>\\x01\ufffd"]


def test_an_as_run_report_on_a_published_bxf_event_gives_one_make_good(desk, station):
    station.configure(planning={"lock": "10m"})
    station.start()
    station.send(batch(slot("FIRST", starts_in=300), slot("SECOND", starts_in=1200), commercial("C3", due_in=0)))
    station.schedule(lambda schedule: spots(schedule) == {"C3": "FIRST"})
    config = ("--config", station.config)
    (published,) = texts(ElementTree.fromstring(desk.run("show", "--format", "bxf", *config).stdout), "EventId/EventId")
    example = desk.read("as-run.xml")
    desk.save("report.xml", example.replace(texts(ElementTree.fromstring(example), "EventId")[1], published))

    assert desk.run("send", "report.xml", "--wait", *config).stderr.count("warning") == 0
    station.schedule(lambda schedule: spots(schedule) == {"C3": "SECOND"})
    assert texts(ElementTree.fromstring(desk.run("show", "--format", "bxf", *config).stdout), "MakeGoodFlag") == [
        "true"
    ]
    assert (
        "not the latest spot of any commercial in this plan, or is not locked yet"
        in desk.run("send", "report.xml", *config).stderr
    )
