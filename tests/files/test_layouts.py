"""Layouts, and the logs that they read."""

import re
import textwrap

import pytest

LOG = "Channel,Date,Time,Advertiser,Length\n"
GOAL = "solver: {lateness_goal: 0}\n"
EXAMPLE = ("--layout", "log-layout.yaml", "log.csv")


def log_of(*rows):
    return LOG + "".join(f"ONE,2027-03-01,{row}\n" for row in rows)


def lineup(desk, *arguments):
    """Each break's start and length, and its advertisers in order."""
    slots = desk.breaks(*arguments, "--config", desk.save("goal.yaml", GOAL)).values()
    return {slot["start"][11:19] + "-" + slot["end"][14:19]: [s["advertiser"] for s in slot["spots"]] for slot in slots}


def test_a_log_keeps_its_breaks_and_order(desk):
    rows = ["20:10:00,C,30", "20:10:35,A,15", "20:10:56,B,30", "20:30:20,A,15", "20:30:00,D,30"]
    assert lineup(desk, desk.save("log.csv", log_of(*rows))) == {
        "20:10:00-10:50": ["C", "A"],  # Five seconds apart, and then six.
        "20:10:56-11:26": ["B"],
        "20:30:00-30:45": ["D", "A"],  # As long as its spots together.
    }


def test_a_break_column_forms_the_breaks(desk):
    sheet = "Channel,Date,Time,Advertiser,Length,Pod\n" + "".join(
        f"ONE,2027-03-{row}\n"
        for row in ["01,20:10:00,A,30,1", "01,20:11:00,B,30,1", "01,20:11:30,C,30,2", "02,20:10:00,A,30,1"]
    )
    slots = desk.breaks(
        "--layout", desk.save("l.yaml", "holds: log\ncolumns: {break: Pod}"), desk.save("log.csv", sheet)
    )
    assert {name: slot["end"][14:19] for name, slot in slots.items()} == {
        "ONE-20270301-1": "11:30",
        "ONE-20270301-2": "12:00",
        "ONE-20270302-1": "10:30",
    }


def test_a_spot_has_a_window_and_expires_with_its_broadcast_day(desk):
    name = desk.save("log.csv", log_of("20:10:00,A,30", "05:50:00,B,30"))
    layout, config = desk.save("l.yaml", "window: 20m"), desk.save("s.yaml", 'planning: {day_start: "06:00"}')
    spots = [r for r in desk.records("--config", config, "--layout", layout, name).values() if "due" in r]
    assert [[spot[key][8:16] for key in ("release", "due", "expires")] for spot in spots] == [
        ["01T19:50", "01T20:30", "02T06:00"],
        ["02T05:30", "02T06:10", "02T06:10"],
    ]
    assert [spot["channels"] for spot in spots] == [["ONE"], ["ONE"]]


def test_ids_stay_when_a_revised_file_shifts_the_rows(desk):
    def ids(*rows):
        records = desk.records(desk.save("log.csv", log_of(*rows))).items()
        return [(name, record["advertiser"]) for name, record in records if "due" in record]

    first = ids("20:10:00,A,30", "20:10:30,B,30", "21:00:00,A,30")
    assert len(set(first)) == 3
    assert ids("20:12:00,NEW,15", "20:12:15,A,30", "20:12:45,B,30", "21:05:00,A,30")[1:] == first


def test_a_spot_id_that_repeats_is_the_house_number(desk):
    sheet = "Spot ID,Channel,Air Date,Air Time,Length\n7,ONE,2027-03-01,20:10,30\n7,ONE,2027-03-01,20:30,30"
    assert [spot["meta"] for spot in desk.spots(desk.save("log.csv", sheet)).values()] == [{"house_number": "7"}] * 2


def test_spots_are_not_taken_for_breaks_in_silence(desk):
    sheet = "id,channel,start,duration\n1,ONE,2027-03-01 20:10:00,30\n2,ONE,2027-03-01 20:10:30,30"
    assert "holds: log" in desk.warnings(desk.save("b.csv", sheet))[0]


def test_check_audits_a_log_against_the_rules(desk):
    (fault,) = desk.run("check", *EXAMPLE, status=1).stdout.splitlines()
    assert re.search("Example_Motors.*Sample_Cars|Sample_Cars.*Example_Motors", fault)
    config = desk.save("s.yaml", "planning: {rules: {separation: adjacent}}")
    assert desk.run("check", "--config", config, *EXAMPLE).stdout == "valid\n"


def test_where_set_and_values_apply_to_the_files_after_the_layout(desk):
    layout = 'holds: commercials\ncolumns: {duration: 2, due: "עד"}\nset: {channels: [NEWS, SPORT]}\n'
    layout += 'where: {Type: [COM, spot]}\nvalues: {positions: {"0": null, "99": last}}'
    sheet = "Type;אורך;עד;Position\nCOM;30;2027-03-01 21:00;99\nPGM;x;x;x\nSpot;15;2027-03-01 21:00;0"
    arguments = "breaks.csv", "--layout", desk.save("l.yaml", layout), desk.save("c.csv", sheet)
    spots = [r for r in desk.records(*arguments).values() if "due" in r]
    assert [(s["duration"], s.get("positions"), s["channels"]) for s in spots] == [
        (30, [-1], ["NEWS", "SPORT"]),
        (15, None, ["NEWS", "SPORT"]),
    ]
    assert "c.csv: 1 row passed over" in desk.run("solve", *arguments).stderr
    assert "put it before them" in desk.refusal("solve", "c.csv", "--layout", "l.yaml")


def test_fixed_width_lines_are_cut_by_characters(desk):
    name = desk.save("log.tfc", "20:10:00 Café Crème 00:00:30\n20:10:30 Bank       00:01:00 PLAY\n")
    layout = "holds: log\ncolumns: {start: 1-8, advertiser: 10-19, duration: 21-28}\nset: {channel: ONE}\n"
    arguments = "--layout", desk.save("l.yaml", layout), "--set", "date=2027-03-01", name
    assert "header: false" in desk.refusal("solve", *arguments)
    desk.save("l.yaml", layout + "header: false")
    assert lineup(desk, *arguments) == {"20:10:00-11:30": ["Café Crème", "Bank"]}


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        ("Журнал\nДата;Время;Клиент;Длина\n25.03.2027;20:10:00;Bakery;30\n", 'its headings are "Дата", "Время"'),
        ('20:10:00,,COM,DA7001,"Bakery",00:30,, ,\n', "it has no header"),
        ("20:10:00  700001    Bakery      00:00:30\n", "it has no header"),
        ("Air Date,Air Time,Sponsor,Secs\n2027-03-25,20:10:00,Bakery,30\n", 'its headings are "Air Date"'),
    ],
)
def test_a_file_that_is_not_understood_gets_a_first_layout_that_reads_it(desk, text, seen):
    message = desk.refusal("solve", desk.save("log.txt", text))
    assert seen in message
    layout = textwrap.dedent("\n".join(line for line in message.splitlines() if line.startswith("  ")))
    (spot,) = desk.spots("--layout", desk.save("layout.yaml", layout), "log.txt").values()
    assert (spot["start"][11:19], spot["end"][11:19]) == ("20:10:00", "20:10:30")


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ("holds: spots", 'l.yaml:1: holds: "spots" is not one of'),
        ("colums: {}", "the nearest known key is columns"),
        ("holds: log\ncolumns: {durtion: Length}", "l.yaml:2: columns.durtion: unknown field; did you mean duration"),
        ("columns: {duration: Lenght}", 'the nearest heading is "Length"'),
        ("columns: {duration: 9-2}", "must run from a first character to a last"),
        ("columns: {duration: 0}", "columns.duration"),
        ("columns: {duration: 1-2, start: Time}", "give characters"),
        ("holds: orders", "spots: not in the layout's columns or set"),
        ("where: {Kind: COM}", 'where: the layout names the column "Kind"'),
        ("formats: {start: hms}", "is not a format"),
        ("window: -1h", "must not be negative"),
        ("- a", "a layout is one YAML object"),
    ],
)
def test_a_faulty_layout_is_refused_by_name(desk, layout, message):
    name = desk.save("log.csv", log_of("20:10:00,A,30"))
    assert message in desk.refusal("solve", "--layout", desk.save("l.yaml", layout), name)
