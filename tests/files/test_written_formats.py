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


def test_bxf_dates_a_spot_by_its_broadcast_day(desk):
    name = desk.save("i.json", instance_with({"id": "C"}, start="2027-03-02T00:30:00Z"))
    config = desk.save("station.yaml", 'planning: {day_start: "06:00", frame_rate: 25, time_zone: Europe/Berlin}')
    start = bxf(desk, name, "--config", config).find(".//SmpteDateTime", BXF)
    assert texts(start, "SmpteTimeCode") == ["01:30:00:00"]
    assert (start.get("broadcastDate"), start.get("utcStartofBroadcastDay")) == (
        "2027-03-01",
        "2027-03-01T05:00:00.000Z",
    )


def test_at_29_97_a_spot_of_30_seconds_has_900_frames_and_timecodes_abut(desk):
    files = (
        desk.save("b.csv", "id,channel,date,start,duration\nB,A,2027-03-01,20:10:00;00,2:00"),
        desk.save("c.csv", "id,duration,due,position\nA,30,0,1\nB,30,0,2\nC,00:00:33;29,0,3\nD,15,0,4"),
    )
    message = bxf(desk, *files, "--frame-rate", "29.97")
    assert texts(message, "SmpteDuration/SmpteTimeCode") == ["00:00:30;00", "00:00:30;00", "00:00:33;29", "00:00:15;00"]
    # Drop-frame has no 20:11:00;00 or ;01, so 1,800 frames on is 20:11:00;02.
    assert texts(message, "SmpteDateTime/SmpteTimeCode") == ["20:10:00;00", "20:10:30;00", "20:11:00;02", "20:11:34;01"]


HOLE = {
    "breaks": [{"id": "B", "channel": "A", "start": 0, "duration": 120}],
    "commercials": [{"id": "X", "duration": 15, "due": 15}, {"id": "Y", "duration": 30, "release": 60, "due": 99}],
}


def log_rows(desk, name, *columns):
    log = desk.run("solve", name, "--format", "csv").stdout
    return [tuple(row[column] for column in columns) for row in csv.DictReader(io.StringIO(log))]


def test_a_hole_shows_in_the_csv_log_and_in_bxf(desk):
    name = desk.save("i.json", HOLE)
    assert log_rows(desk, name, "status", "duration") == [("placed", "15"), ("hole", "45"), ("placed", "30")]
    assert "Hole of 45 s before this event" in texts(bxf(desk, name), "EventNote")


def test_fill_reaches_the_csv_log_and_bxf(desk):
    name = desk.save("i.json", HOLE | {"fillers": [{"id": "LOOP", "duration": 30, "elastic": True}]})
    rows = log_rows(desk, name, "status", "commercial", "duration")
    assert [row[:2] for row in rows if row[0] != "fill"] == [("placed", "X"), ("placed", "Y")]
    assert sum(int(row[2]) for row in rows) == 120
    message = bxf(desk, name)
    assert texts(message, "HouseNumber") == [row[1] for row in rows]
    assert texts(message, "StartMode") == ["Fixed"] + ["Follow"] * (len(rows) - 1)
    assert texts(message, "AdType").count("Promo") == len(rows) - 2
    assert len(set(texts(message, "EventId/EventId"))) == len(rows)


def test_a_spot_is_written_with_its_copy(desk):
    order = {"id": "O", "duration": 30, "from": "2027-03-01", "to": "2027-03-01", "spots": 1, "advertiser": "Bakery"}
    instance = instance_with(start="2027-03-01T20:00:00Z") | {"orders": [order | {"copies": [{"id": "SPRING"}]}]}
    name = desk.save("i.json", instance)
    assert log_rows(desk, name, "commercial", "order", "copy", "advertiser") == [("O#1", "O", "SPRING", "Bakery")]
    message = bxf(desk, name)
    assert (texts(message, "HouseNumber"), texts(message, "AdvertiserName")) == (["SPRING"], ["Bakery"])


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
