"""Sheets say their terms as traffic writes them, and what binds nothing is pointed out."""

import re

import pytest

WEEK = "id,channel,start,duration\n" + "".join(
    f"{name},ONE,2027-03-{start},30\n"
    for name, start in {"THU": "04 10:00", "NIGHT": "05 03:00", "FRI": "05 10:00", "SAT": "06 10:00"}.items()
)


def breaks_used(desk, headings, cells, *flags):
    """The breaks that take one of four commercials with these terms."""
    sheet = f"Spot ID,Length,{headings}\n" + "".join(f"C{k},30,{cells}\n" for k in range(4))
    return {spot["in"] for spot in desk.spots(desk.save("b.csv", WEEK), desk.save("c.csv", sheet), *flags).values()}


@pytest.mark.parametrize(
    ("headings", "cells", "wanted"),
    [
        ("Start Date,End Date,Due", "2027-03-05,2027-03-05,0", "NIGHT FRI"),
        ("Flight Start,Kill Date", "5-Mar-27,5-Mar-27", "NIGHT FRI"),
        ("Start Date,End Date", "2027-03-05 00:00:00,2027-03-05 00:00:00", "NIGHT FRI"),
        ("release,expires", "20270305,20270306", "NIGHT FRI SAT"),
        ("Start Date,End Date,Start Time,End Time", "2027-03-04,2027-03-05,6a,7p", "THU FRI"),
        ("due,Days,Daypart", "0,M-F,06:00-19:00", "THU FRI"),
        ("due,Days", "0,Sa-Su", "SAT"),
        ("due,Days", '0,"Thu, Sat"', "THU SAT"),
        ("due,Days", "0,MTWT---", "THU"),
        ("due,Days,Daypart", "0,Mon-Thu,9p-5a", "NIGHT"),
        ("due,Daypart", "0,06:00-00:00", "THU FRI SAT"),
    ],
)
def test_terms_bind(desk, headings, cells, wanted):
    assert breaks_used(desk, headings, cells) == set(wanted.split())


def test_a_column_that_binds_anew_still_goes_into_meta(desk):
    sheet = "id,duration,due,Start Date,Days,Advertiser\nC,30,0,2027-03-05,M-F,Bakery"
    record = desk.records(desk.save("c.csv", sheet))["C"]
    assert record["meta"] == {"start_date": "2027-03-05", "days": "M-F", "advertiser": "Bakery"}
    assert (record["release"][:10], len(record["days"]), record["advertiser"]) == ("2027-03-05", 5, "Bakery")


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("Kill Date", "TFN"), ("Days", "M-Z"), ("Start Date,End Date", "2027-03-09,2027-03-01"), ("Order Gap", "15")],
)
def test_a_term_that_cannot_be_read_binds_nothing_unless_the_plan_is_strict(desk, headings, cells):
    assert len(breaks_used(desk, "due," + headings, "0," + cells)) == 4
    assert "binds nothing" in desk.warnings("b.csv", "c.csv")[0]
    assert "c.csv:2: " in desk.refusal("solve", "c.csv", "--config", desk.save("s.yaml", "planning: {strict: true}"))


@pytest.mark.parametrize(
    ("heading", "cell", "words"),
    [
        ("Spots", "3", "an order, which needs id, duration, from, to and spots"),
        ("category", '"cars, banks"', "a column named categories"),
        ("Programme", "Film", "tags, and commercials only or avoid"),
        ("Excluded Genres", "Kids", "tags, and commercials only or avoid"),
        ("Separation", "15", "Advertiser Gap"),
        ("Not After", "2027-03-01", "did you mean expires?"),
        ("Client", "Bakery", "did you mean advertiser?"),
        ("position", "99", "if 99 means last"),
    ],
)
def test_what_looks_like_a_term_and_does_not_bind_gets_a_warning(desk, heading, cell, words):
    (warning,) = desk.warnings("breaks.csv", desk.save("c.csv", f"id,duration,due,{heading}\nC,30,0,{cell}"))
    assert words in warning


def test_one_notice_lists_the_other_columns(desk):
    name = desk.save("c.csv", "id,duration,due,Rate,Agency,Advertiser\nC,30,0,900,x,y")
    notice = 'spotplan: note: c.csv: kept in meta, binding nothing: "Rate", "Agency"\n'
    assert desk.run("send", "--dry-run", name).stderr == notice


def test_lists_and_gaps_have_columns(desk):
    sheet = "id,duration,due,Categories,Only,Advertiser Gap (min),Order Gap\nC,30,0,cars; banks,film|news,15,1h"
    record = desk.records(desk.save("c.csv", sheet))["C"]
    assert (record["categories"], record["only"]) == (["cars", "banks"], ["film", "news"])
    assert record["gaps"] == {"advertiser": 900, "order": 3600}


def test_a_sheet_of_orders_gives_their_airings(desk):
    sheet = "Order,Length,Start Date,End Date,Spots per week,Days,Start Time,End Time,Copy\n"
    name = desk.save("o.csv", sheet + "BAKERY,30,2027-03-01,2027-03-07,2,M-F,6a,7p,A 60%; B 40%")
    order = desk.records(name)["BAKERY"]
    assert order.items() >= {"type": "order", "spots": 2, "per": "week", "daypart": "06:00-19:00"}.items()
    assert order["copies"] == [{"id": "A", "share": 60}, {"id": "B", "share": 40}]
    spots = desk.spots(desk.save("b.csv", WEEK), name)
    assert {spot["in"]: spot["copy"] for spot in spots.values()} == {"THU": "A", "FRI": "B"}


def test_a_sheet_of_fillers_fills(desk):
    name = desk.save("f.csv", "id,duration,elastic\nPROMO,20,\nSLATE,60,Y")
    fill = desk.breaks(desk.save("b.csv", WEEK), name)["THU"]["fill"]
    assert sorted(each["filler"] for each in fill) == ["PROMO", "SLATE"]


def test_a_commercial_may_not_have_the_id_of_an_airing(desk):
    orders = desk.save("o.csv", "id,duration,from,to,spots\nO,30,2027-03-01,2027-03-01,2")
    assert "gives its airings such ids" in desk.refusal(
        "solve", orders, desk.save("c.csv", "id,duration,due\nO#2,30,0")
    )


@pytest.mark.parametrize(
    ("heading", "cell", "seconds"),
    [
        ("Duration (ms)", "30000", 30),
        ("length_ms", "14500", 14.5),
        ("Length [min]", "2", 120),
        ("Length", "000030", 30),
    ],
)
def test_a_heading_may_give_the_unit(desk, heading, cell, seconds):
    assert desk.breaks(desk.save("b.csv", f"id,channel,start,{heading}\nB,A,0,{cell}"))["B"]["free"] == seconds


def test_packed_digits_are_refused_until_a_layout_says_what_they_are(desk):
    name = desk.save("b.csv", "id,channel,start,length\nB,A,201000,000100")
    assert re.search(
        r'(?s)"201000" is a time of day.*"000100" is ambiguous|"000100" is ambiguous.*"201000" is a',
        desk.refusal("solve", name),
    )
    layout = desk.save("l.yaml", "set: {date: 010327}\nformats: {start: hhmmss, duration: hhmmss, date: ddmmyy}")
    slot = desk.breaks("--layout", layout, name)["B"]
    assert (slot["start"], slot["free"]) == ("2027-03-01T20:10:00.000Z", 60)


def test_a_break_of_many_days_gets_a_warning(desk):
    name = desk.save("b.jsonl", '{"id": "B", "channel": "A", "start": 0, "duration": 2700000}')
    assert "it lasts 31 days" in desk.warnings(name)[0]
