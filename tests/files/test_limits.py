"""Input past a limit is refused by the limit's name."""

import zipfile

import pytest

LINKS = '<Relationships><Relationship Id="s" Target="sheet.xml"/></Relationships>'


def save_workbook_of(desk, *pieces):
    with zipfile.ZipFile(desk.folder / "book.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="S" id="s"/></sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", LINKS)
        with book.open("xl/sheet.xml", "w") as sheet:
            for piece in pieces:
                sheet.write(piece)
    return "book.xlsx"


def test_an_endless_file(desk):
    assert "over the limit of 128 MB" in desk.refusal("solve", "/dev/zero")


def test_too_many_columns(desk):
    header = "id,duration,due," + ",".join(f"c{k}" for k in range(200_000))
    assert "c.csv:1: the row is over the limit of 1000 columns" in desk.refusal("solve", desk.save("c.csv", header))
    assert list(desk.records(desk.save("c.csv", "id,duration,due" + "," * 16_000 + "\nC,30,0"))) == ["C"]


def test_too_many_rows(desk):
    name = desk.save("c.csv", "id,duration,due\n" + "C\n" * 1_000_001)
    assert "over the limit of 1000000 rows" in desk.refusal("solve", name)


def test_too_many_airings(desk):
    rows = "".join(f"O{k},30,2027-03-01,2027-03-02,100000\n" for k in range(11))
    assert "o.csv:12: " in desk.refusal("solve", desk.save("o.csv", "id,duration,from,to,spots\n" + rows))


@pytest.mark.parametrize(
    ("pieces", "limit"),
    [
        ([b" " * 2**20] * 257, "unpacked, the workbook is over the limit of 256 MB"),
        ([b'<s><row><c r="XFD1"><v>1</v></c></row></s>'], "over the limit of 1000 columns"),
        ([b'<s><row r="2000000000"/></s>'], "over the limit of 1000000 rows"),
        ([b"<s>" * 1000], "nested too deeply"),
    ],
    ids=["bytes", "columns", "rows", "depth"],
)
def test_a_workbook_that_is_too_large(desk, pieces, limit):
    assert limit in desk.refusal("solve", save_workbook_of(desk, *pieces))
