"""Workbooks, as an independent library writes them."""

from datetime import date, datetime, time, timedelta

import pytest
import xlsxwriter

FORMATS = {date: "d\\-mmm\\-yy", datetime: 22, time: "h:mm:ss AM/PM", timedelta: "[mm]:ss.0"}


def save_workbook(desk, sheets, **options):
    """A cell may be a pair of a value and its number format."""
    with xlsxwriter.Workbook(desk.folder / "book.xlsx", options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    value, shown = cell if isinstance(cell, tuple) else (cell, FORMATS.get(type(cell), "General"))
                    sheet.write(r, c, value, book.add_format({"num_format": shown}))
    return "book.xlsx"


@pytest.mark.parametrize("options", [{}, {"date_1904": True}, {"constant_memory": True}], ids=str)
def test_typed_dates_times_and_lengths_are_read_in_both_date_systems_and_kinds_of_string(desk, options):
    rows = [
        ["Breaks"],
        [],
        ["id", "channel", "date", "start", "duration", "note"],
        [(7, "000"), "Télé", date(2027, 3, 1), time(20, 10, 1), timedelta(seconds=90.5), 'a\t"b"\nc & d'],
        [123456789012, "Télé", None, datetime(2027, 3, 2, 0, 0), 0.1 + 14.2],
        ["LATE", "Télé", date(2027, 3, 1), (25.5 / 24, "[h]:mm"), (time(0, 30), "h:mm")],
    ]
    slots = desk.breaks(save_workbook(desk, {"Breaks": rows}, **options))
    assert {name: (slot["start"][5:19], slot["free"]) for name, slot in slots.items()} == {
        "007": ("03-01T20:10:01", 90.5),
        "123456789012": ("03-02T00:00:00", 14.3),
        "LATE": ("03-02T01:30:00", 30),
    }
    assert slots["007"]["meta"] == {"note": 'a\t"b"\nc & d'}


def test_sheets_are_chosen_by_name_or_number(desk):
    sheets = {
        "Breaks": [["id", "channel", "start", "end"], ["B", "A", 0, 60]],
        "Spots": [["id", "length", "due"], ["C", 30, 0]],
    }
    book = save_workbook(desk, sheets)
    assert '--sheet names another, such as "Spots"' in desk.run("solve", book).stderr
    assert list(desk.spots(book, "--sheet", "spots", book)) == ["C"]
    assert list(desk.spots("--layout", desk.save("l.yaml", "sheet: 2"), book, "--sheet", "1", book)) == ["C"]
    assert 'the workbook has "Breaks", "Spots"' in desk.refusal("solve", "--sheet", "Log", book)


def test_a_fault_names_the_row(desk):
    book = save_workbook(desk, {"S": [["id", "length", "due", "note"], ["C", 30, 0, "two\nlines"], [], ["D", "x", 0]]})
    assert 'book.xlsx:4: commercial "D": duration' in desk.refusal("solve", book)


def test_a_workbook_that_is_cut_short_is_refused(desk):
    whole = (desk.folder / save_workbook(desk, {"S": [["id"]]})).read_bytes()
    assert "the workbook is damaged" in desk.refusal("solve", desk.save("book.xlsx", whole[:-100]))
