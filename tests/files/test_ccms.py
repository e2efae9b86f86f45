"""CCMS schedules, against the byte positions of the inserters' manuals."""

import pytest

SCH = (
    "REM made up\r\n"
    "LOI 0301 201000 2000 0100 001 001 000030 000000 00000000 000 00000007001 0000 Bakery\r\n"
    "LOI 0301 201030 2000 0100 001 002 000100 000000 00000000 000 00000007002 0000\r\n"
    "LOI 0301 204000 2000 0100 002 001 000015 000000 00000000 000 00000007001 0000\r\n"
    "END\r\n"
)


def station_day(**fields):
    slot = {"channel": "NEWS", "duration": 60}
    meta = {"house_number": "EM0301", "title": "Café " + "x" * 30}
    return {
        "breaks": [
            {"id": "B1", "start": "2027-12-24T19:10:00Z", "float": "5m", **slot},
            {"id": "B2", "start": "2027-12-24T19:30:00Z", **slot},
            {"id": "B3", "start": "2027-12-24T23:30:00Z", **slot},
        ],
        "commercials": [{"id": "C", "duration": 45, "due": 0, "advertiser": "Motors", "meta": meta, **fields}],
        "fillers": [{"id": "PROMO", "duration": 15, "expires": "2027-12-24T19:20:00Z"}],
    }


def test_a_day_is_written_under_its_usual_name_with_windows_fill_and_local_times(desk):
    arguments = desk.save("i.json", station_day()), "--format", "ccms", "--time-zone", "Europe/Berlin"
    assert "--into FOLDER" in desk.refusal("solve", *arguments)
    assert "--ccms-id NEWS=01001" in desk.refusal("solve", *arguments, "--into", "out")
    names = desk.run("solve", *arguments, "--into", "out", "--ccms-id", "NEWS=07002").stdout.split()
    assert names == ["out/C2407002.SCH", "out/C2507002.SCH"]
    _, spot, fill, empty, end, _ = (desk.folder / names[0]).read_bytes().decode("ascii").split("\r\n")
    # B1 may start from 20:05 to 20:15, and B2 at 20:30. The time between is shared.
    assert spot[:77] == "LOI 1224 201000 1950 0033 001 001 000045 000000 00000000 000 00000EM0301 0000"
    assert (spot[78:110].strip(), spot[111:131], spot[132:136]) == ("Motors", "Caf? " + "x" * 15, "Sch ")
    assert fill[:77] == "LOI 1224 201045 1950 0033 001 002 000015 000000 00000000 000 000000PROMO 0000"
    assert fill[132:] == "Fill"
    assert (empty[:40], end) == ("NUL 1224 203000 2023 0023 001 001 000100", "END")

    slots = desk.breaks(*names, "--time-zone", "Europe/Berlin").values()
    assert [(slot["start"][:16], slot["free"]) for slot in slots] == [
        ("2027-12-24T19:10", 15),
        ("2027-12-24T19:30", 60),
        ("2027-12-24T23:30", 60),
    ]


@pytest.mark.parametrize("number", ["123456789012", "A B", "É1"])
def test_an_id_that_does_not_fit_is_an_error_and_nothing_is_written(desk, number):
    name = desk.save("i.json", station_day(meta={"house_number": number}))
    message = desk.refusal("solve", name, "--format", "ccms", "--into", "out", "--ccms-id", "NEWS=07002")
    assert "a CCMS spot id is up to 11" in message
    assert not (desk.folder / "out").exists()


def test_a_schedule_is_read_as_a_log_and_comes_out_as_it_went_in(desk):
    arguments = (
        "--set",
        "date=2031-03-01",
        desk.save("30101001.SCH", SCH),
        "--config",
        desk.save("s.yaml", "solver: {lateness_goal: 0}"),
    )
    assert [slot["start"] for slot in desk.breaks(*arguments).values()] == [
        "2031-03-01T20:10:00.000Z",
        "2031-03-01T20:40:00.000Z",
    ]
    assert desk.run("solve", *arguments, "--format", "ccms", "--into", "out").stdout == "out/30101001.SCH\n"
    assert [line[:77] for line in desk.read("out/30101001.SCH").splitlines()[1:]] == [
        line[:77] for line in SCH.splitlines()[1:]
    ]


def test_a_faulty_line_is_named(desk):
    message = desk.refusal("solve", desk.save("30101001.SCH", SCH.replace("201030", "206030")))
    assert '30101001.SCH:3: characters 10-15 must be CCMS\'s time, not "206030"' in message
    assert "only spotplan send reads it" in desk.refusal("solve", desk.save("30101001.VER", SCH))
