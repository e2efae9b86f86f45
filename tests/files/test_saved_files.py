"""Files as people save them give the same schedule as a clean one, or a message that names the cause."""

import json
import re

import pytest
import yaml

BREAKS = "id,channel,start,end\nB1,Télé,2027-03-25T20:10:00Z,2027-03-25T20:11:00Z\n"
CLEAN = "id,duration,due,channels,house_number\nC1,14.5,2027-03-25T20:11:00Z,Télé,007\n"
DUE = "2027-03-25T20:11:00Z"

SAME_AS_CLEAN = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Macintosh line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace("14.5", "14,5"),
    "three decimals after a comma": CLEAN.replace(",", ";").replace("14.5", "14,500"),
    "a sep= line": "sep=|\n" + CLEAN.replace(",", "|"),
    "other headings": " Spot ID , LENGTH (s),Due,Channel,House Number\n" + CLEAN.splitlines()[1],
    "a title": '"Spots, by "due" date\nPrinted 25/03/2027;page 1\n\n' + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,\n"),
    "a repeated header": CLEAN + CLEAN.splitlines()[0],
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "quoted cells": re.sub(r"([^,\n]+)", r' "\1" ', CLEAN),
    "a cell forced to be text": CLEAN.replace("007", '="007"'),
    "cells that stand for nothing": CLEAN.replace("\nC1", "\nNULL,N/A,C1").replace("id", "release,category,id"),
    "date and time columns": CLEAN.replace("due", "Due Date,Due Time").replace(DUE, "25.03.2027,20:11"),
    "a database's date": CLEAN.replace("due", "date,due").replace(DUE, "2027-03-25 00:00:00,8:11 PM"),
    "day first": CLEAN.replace(DUE, "25/03/2027 20:11"),
    "month first": CLEAN.replace(DUE, "3/25/27 8:11:00 PM"),
    "a month's name": CLEAN.replace(DUE, "25-Mar-2027 20:11"),
    "seconds since the epoch": CLEAN.replace(DUE, "1806005460"),
}


@pytest.mark.parametrize("name", SAME_AS_CLEAN)
def test_a_sheet_reads_as_the_clean_one(desk, name):
    spots = desk.spots(desk.save("b.csv", BREAKS), desk.save("c.csv", SAME_AS_CLEAN[name]))
    times = {"start": "2027-03-25T20:10:00.000Z", "end": "2027-03-25T20:10:14.500Z", "lateness": -45.5}
    assert spots == {"C1": {"commercial": "C1", "in": "B1", "meta": {"house_number": "007"}, **times}}


def test_every_format_of_the_example_gives_one_schedule(desk):
    instance = json.loads(desk.read("hour.json"))
    events = [{"type": kind[:-1], **record} for kind in instance for record in instance[kind]]
    texts = {
        "hour.yaml": yaml.safe_dump(instance, sort_keys=False),
        "records.json": json.dumps(instance["breaks"] + instance["commercials"]),
        "hour.jsonl": "\n".join(map(json.dumps, events)),
        "batch.json": json.dumps({"type": "batch", "events": events}),
    }
    expected = desk.solve("hour.json")
    assert expected["unplaced_weight"] == 1
    from_sheets = desk.solve("commercials.csv", "breaks.csv")
    assert desk.solve("breaks.csv", "-", input=desk.read("commercials.csv")) == from_sheets
    # The sheet's Advertiser column is a term too, where the instance has only meta.
    for spot in (spot for channel in from_sheets["channels"] for slot in channel["breaks"] for spot in slot["spots"]):
        assert spot.pop("advertiser") == spot["meta"]["advertiser"]
    assert from_sheets == expected
    for name, text in texts.items():
        assert desk.solve(desk.save(name, text.encode("utf-16"))) == expected
        assert desk.solve("-", input=text) == expected


def test_an_ambiguous_date_needs_an_option_or_another_row(desk):
    sheet = "id,channel,start,duration\nB,A,03/04/2027 20:00,60\n"
    name = desk.save("b.csv", sheet)
    assert re.search(r"b\.csv:2: .*start: .*03/04/2027.*ambiguous.*--date-order", desk.refusal("solve", name))
    assert desk.breaks(name, "--date-order", "dmy")["B"]["start"].startswith("2027-04-03")
    assert desk.breaks(name, "--date-order", "mdy")["B"]["start"].startswith("2027-03-04")
    assert desk.breaks(desk.save(name, sheet + "D,A,13/04/2027 20:00,60"))["B"]["start"].startswith("2027-04-03")


@pytest.mark.parametrize(
    ("sheet", "by_point", "by_comma"),
    [('id,channel,start,duration\nB,A,0,"1,800"', 1800, 1.8), ("id;channel;start;duration\nB;A;0;1.800", 1.8, 1800)],
)
def test_an_ambiguous_number_needs_an_option(desk, sheet, by_point, by_comma):
    name = desk.save("b.csv", sheet)
    assert re.search("ambiguous.*--decimal-mark", desk.refusal("solve", name))
    assert desk.breaks(name, "--decimal-mark", "point")["B"]["free"] == by_point
    assert desk.breaks(name, "--decimal-mark", "comma")["B"]["free"] == by_comma


def test_a_code_page_is_never_guessed_in_silence(desk):
    assert "Windows-1252" in desk.run("solve", desk.save("b.csv", BREAKS.encode("cp1252"))).stderr
    name = desk.save("b.csv", BREAKS.replace("Télé", "Спортивный канал").encode("cp1251"))
    assert "--encoding" in desk.refusal("solve", name)
    assert desk.solve(name, "--encoding", "windows-1251")["channels"][0]["channel"] == "Спортивный канал"


@pytest.mark.parametrize(
    ("word", "page"), [("Мир", "cp1251"), ("テレビ", "cp932"), ("日本", "cp932"), ("ערוץ", "cp1255")]
)
def test_one_short_word_of_another_script_is_not_taken_for_western(desk, word, page):
    name = desk.save("b.csv", BREAKS.replace("Télé", word).encode(page))
    assert "--encoding" in desk.refusal("solve", name)
    assert desk.solve(name, "--encoding", page)["channels"][0]["channel"] == word


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("c.csv", "", "c.csv: the file is empty"),
        ("c.csv", b"PK\x03\x04", "save the sheet as CSV"),
        ("c.csv", CLEAN.encode() + b"\xe9", "c.csv:3: the file is UTF-8, but"),
        ("c.csv", "C1,30,60", "it has no header"),
        ("c.csv", "id,lenght,due\nC1,30,60", "c.csv:1: duration: no such column"),
        ("c.csv", "id,duration,due,Due\nC1,30,60,90", "two such columns"),
        ("c.csv", CLEAN.replace("14.5", "14,5"), "c.csv:2: the row has 6 cells and the header 5"),
        ("c.csv", 'id,duration,due,title\nC1,30,60,"a\nC2,30,60,"b"', "c.csv:2: a quotation mark"),
        ("c.csv", CLEAN + "Total,14.5", 'c.csv:3: "Total" begins a remark'),
        ("c.csv", CLEAN.replace("Télé", "#N/A"), 'channels: "#N/A" is a formula that failed'),
        ("c.csv", CLEAN.replace("Télé", ";"), "channels: an empty list"),
        ("c.csv", CLEAN.replace(DUE, "46471.84"), "count of days"),
        ("c.csv", CLEAN.replace(DUE, "1.80601E+09"), "the spreadsheet has rounded"),
        ("c.csv", CLEAN.replace("C1", "1.23457E+11"), "id: .* the spreadsheet has rounded"),
        ("c.csv", "id;duration;due;breaks\nC1;30;60;1,23457E+11", "breaks: .* the spreadsheet has rounded"),
        ("c.csv", CLEAN.replace("14.5", "0.000694444"), "duration: .* fraction of a day"),
        ("c.csv", "id;channel;start;duration\nB;A;0;0,002083333", "duration: .* fraction of a day"),
        ("c.csv", CLEAN.replace("14.5", "3.47E-04"), "duration: .* fraction of a day"),
        ("c.csv", "id,duration,date,due\nC1,30,2027-03-25,2011", '"2011" is not a time of day'),
        ("c.json", '{"breaks": [],\n}', "c.json:2: not valid JSON.*no comma may follow"),
        ("c.json", '{"breaks": [], "comercials": []}', "did you mean commercials"),
        ("c.json", '{"rules": {"hourly_caps": 1}}', "nearest known key is rules.hourly_cap"),
        ("c.json", '{"breaks": [{"channel": "A", "start": 0, "end": 9}]}', r"breaks\[0\]: id: missing"),
        ("c.jsonl", '{"type": "cancel_break", "id": "B"}', "use spotplan replay"),
        ("c.yaml", "breaks:\n\t- id: B", "c.yaml:2: .*indent with spaces"),
    ],
)
def test_a_fault_is_refused_with_its_place_and_cause(desk, name, content, message):
    assert re.search(message, desk.refusal("solve", desk.save(name, content)))


def test_all_errors_of_all_files_come_in_one_go(desk):
    desk.save("a.csv", 'id,duration,due,title\nC1,soon,never,"two\nlines"\n\nC2,30,,\n')
    desk.save("b.jsonl", '{"id": "C3", "due": 60\n{"id": "C4", "due": 60}\n{oops}\n')
    desk.save("c.yaml", "commercials:\n  - id: C5\n    duration: 30\n    due: 60\n    weight: 0\n")
    lines = desk.refusal("solve", "a.csv", "b.jsonl", "c.yaml", "d.csv").splitlines()
    beginnings = [
        'a.csv:2: commercial "C1": duration: ',
        'a.csv:2: commercial "C1": due: ',
        'a.csv:5: commercial "C2": due: missing',
        "b.jsonl:1: not valid JSON",
        'b.jsonl:2: commercial "C4": duration: missing',
        "b.jsonl:3: not valid JSON",
        'c.yaml:5: commercial "C5": weight: ',
        "d.csv: cannot be read: No such file",
    ]
    for line, beginning in zip(lines, beginnings, strict=True):
        assert line.startswith("spotplan: " + beginning)


def test_extra_columns_go_into_meta_and_a_misspelt_one_is_pointed_out(desk):
    sheet = 'id,duration,due,Wieght,Title,meta\nC1,30,60,5,"30"" spot","{""a"": 1}"'
    files = desk.save("b.csv", BREAKS), desk.save("c.csv", sheet)
    assert desk.spots(*files)["C1"]["meta"] == {"a": 1, "wieght": "5", "title": '30" spot'}
    warning = "spotplan: warning: c.csv:1: Wieght: this column goes into meta; did you mean weight?\n"
    assert (
        desk.run("solve", *files).stderr == warning + 'spotplan: note: c.csv: kept in meta, binding nothing: "Title"\n'
    )


@pytest.mark.parametrize(
    ("heading", "advice"),
    [
        ("Channel Name", "did you mean channels?"),
        ("Product Category", "did you mean category?"),
        ("Expires At", "did you mean expires?"),
        ("Time Zone", "times without an offset are read in --time-zone, or else planning.time_zone"),
    ],
)
def test_a_column_that_seems_meant_to_bind_is_pointed_out(desk, heading, advice):
    warnings = desk.warnings("breaks.csv", desk.save("c.csv", f"id,duration,due,{heading}\nC1,30,60,x"))
    assert warnings == [f"spotplan: warning: c.csv:1: {heading}: this column goes into meta; {advice}"]


def test_a_further_column_about_a_field_that_is_there_gets_no_warning(desk):
    sheet = "id,duration,due,Channel,Channel Name,Release Date,Release Note\nC1,30,60,NEWS,The News,,x"
    assert desk.warnings("breaks.csv", desk.save("c.csv", sheet)) == []


def test_names_that_differ_only_in_letter_case_are_pointed_out(desk):
    sheet = "id,duration,due,channels,category\nC1,30,60,news,Cars\nC2,30,60,,cars"
    warnings = desk.run("solve", "breaks.csv", desk.save("c.csv", sheet)).stderr
    assert 'c.csv:2: channel: "news" is not the same as "NEWS" on line 4 of breaks.csv' in warnings
    assert 'c.csv:3: category: "cars" is not the same as "Cars" on line 2' in warnings


@pytest.mark.parametrize("other", ["Télé.", "TÉLÉ", "Te\u0301le\u0301", "\uff34é\uff4cé", "Té\u00a0lé"])
def test_names_that_look_alike_are_pointed_out(desk, other):
    name = desk.save("b.csv", BREAKS + f"B2,{other},0,60\nB3,Tale,0,60\n")
    (warning,) = (line for line in desk.run("solve", name).stderr.splitlines() if "not the same" in line)
    assert f'b.csv:3: channel: "{other}" is not the same as "Télé" on line 2' in warning


def test_a_channel_or_break_that_an_instance_lacks_is_pointed_out(desk):
    name = desk.save("c.csv", "id,duration,due,channels,breaks\nC1,30,60,NEWS|SPROT,\nC2,30,60,,NEWS-1|NEWS-9")
    assert desk.warnings(name, "breaks.csv") == [
        'spotplan: warning: c.csv:2: channels: no break is on "SPROT"',
        'spotplan: warning: c.csv:3: breaks: there is no break "NEWS-9"',
    ]
    assert "warning" not in desk.run("send", name, "breaks.csv", "--dry-run").stderr
