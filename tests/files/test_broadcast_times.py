"""The faults with times and lengths that are common in broadcast schedulers, each with the right value."""

import pytest

BERLIN = ("--time-zone", "Europe/Berlin")
SIX = ("--day-start", "06:00")
NTSC = ("--frame-rate", "29.97")


def one_break(desk, date, start, end="", duration=""):
    return desk.save("b.csv", f"id,channel,date,start,end,duration\nB,A,{date},{start},{end},{duration}\n")


@pytest.mark.parametrize(
    ("row", "flags", "start", "seconds"),
    [
        pytest.param(("2027-12-31", "23:59", "00:01"), (), "2027-12-31T23:59:00.000Z", 120, id="midnight"),
        pytest.param(("", "2027-03-01 23:59", "00:01"), (), "2027-03-01T23:59:00.000Z", 120, id="the start's date"),
        pytest.param(("2027-03-01", "23:59", "24:00"), (), "2027-03-01T23:59:00.000Z", 60, id="24:00"),
        pytest.param(("2027-03-28", "01:59", "03:01"), BERLIN, "2027-03-28T00:59:00.000Z", 120, id="clocks go forward"),
        pytest.param(("2027-10-31", "02:59+02:00", "02:01+01:00"), BERLIN, "2027-10-31T00:59:00.000Z", 120, id="back"),
        pytest.param(("2027-03-01", "25:30", "25:32"), (), "2027-03-02T01:30:00.000Z", 120, id="25:30"),
        pytest.param(("2027-03-01", "25:30", "01:32"), SIX, "2027-03-02T01:30:00.000Z", 120, id="25:30 is 01:30"),
        pytest.param(("2027-03-01", "05:59", "06:01"), SIX, "2027-03-02T05:59:00.000Z", 120, id="the day's end"),
        pytest.param(("2027-03-01", "06:00", "06:01"), SIX, "2027-03-01T06:00:00.000Z", 60, id="the day's start"),
        pytest.param(
            ("2027-03-27", "28:00", "28:01"), BERLIN, "2027-03-28T02:00:00.000Z", 60, id="28:00 in a short night"
        ),
        pytest.param(
            ("2027-03-01", "00:10:00;00", "", "00:01:00;02"), NTSC, "2027-03-01T00:09:59.999Z", 60.06, id="drop-frame"
        ),
        pytest.param(
            ("2027-03-01", "20:00", "", "00:00:30:00"), NTSC, "2027-03-01T20:00:00.000Z", 30.03, id="non-drop"
        ),
        pytest.param(
            ("2027-03-01", "20:00:00:12", "20:00:30:00"),
            ("--frame-rate", "25"),
            "2027-03-01T20:00:00.480Z",
            29.52,
            id="25 fps",
        ),
    ],
)
def test_a_break_has_the_right_start_and_length(desk, row, flags, start, seconds):
    slot = desk.breaks(one_break(desk, *row), *flags)["B"]
    assert (slot["start"], slot["free"]) == (start, seconds)


@pytest.mark.parametrize(
    ("row", "flags", "cause"),
    [
        (("2027-03-28", "02:30", "", 60), BERLIN, "skipped by daylight saving"),
        (("2027-10-31", "02:30", "", 60), BERLIN, "repeated by daylight saving; add the offset +02:00 for the first"),
        (("2027-03-01", "20:11", "20:10"), (), "is not after start"),
        (("2027-03-01", "20:10", "20:10"), (), "is not after start"),
        (("2027-03-01", "20:10", "", "0"), (), "duration: must be greater than zero"),
        (("2027-03-01", "20:10", "", "0.0004"), (), "duration: must be greater than zero"),
        (("", "1803931800000", "", 60), (), "if it is milliseconds (2027-03-01T20:10:00.000Z)"),
        (("2027-03-01", "20:10", "", "00:00:30;00"), (), "--frame-rate"),
        (("2027-03-01", "20:10", "", "00:01:00;00"), NTSC, "leaves out frame 0"),
        (("2027-03-01", "20:10", "", "00:00:30:25"), ("--frame-rate", "25"), "there is no frame 25"),
    ],
)
def test_an_impossible_time_is_refused_by_name(desk, row, flags, cause):
    message = desk.refusal("solve", one_break(desk, *row), *flags)
    assert message.startswith('spotplan: b.csv:2: break "B": ')
    assert cause in message


@pytest.mark.parametrize(
    ("lengths", "placed", "free"),
    [((29.6, 30.4), 2, 0), ((19.6, 19.6, 20.6), 3, 0.2), ((30, 30.03), 1, 30), ((20.1, 20.2, 19.7), 3, 0)],
)
def test_fractions_are_rounded_neither_up_nor_down(desk, lengths, placed, free):
    rows = "".join(f"C{k},{length},2027-03-01 20:00\n" for k, length in enumerate(lengths))
    slot = desk.breaks(one_break(desk, "2027-03-01", "20:00", "20:01"), desk.save("c.csv", "id,duration,due\n" + rows))[
        "B"
    ]
    assert (len(slot["spots"]), slot["free"]) == (placed, free)


def test_a_commercial_window_crosses_midnight(desk):
    sheet = desk.save("c.csv", "id,duration,date,release,due,expires\nC,30,2027-03-01,23:50,00:10,01:00")
    assert desk.spots(one_break(desk, "2027-03-02", "00:05", "00:06"), sheet)["C"]["lateness"] == -270


def test_a_due_time_that_may_be_the_next_morning_is_pointed_out(desk):
    sheet = desk.save("c.csv", "id,duration,date,release,due\nC,30,2027-03-01,10:00,02:00")
    files = one_break(desk, "2027-03-01", "25:00", "25:01"), sheet
    assert 'c.csv:2: commercial "C": due: it is before the release' in desk.run("solve", *files).stderr
    assert desk.spots(*files)["C"]["lateness"] == -3570
    assert desk.run("solve", *files, *SIX).stderr == ""
    assert desk.spots(*files, *SIX)["C"]["lateness"] == -3570


def test_the_hourly_cap_counts_local_clock_hours(desk):
    # In India, 20:20 and 20:40 UTC are 01:50 and 02:10.
    breaks = [{"id": m, "channel": "A", "start": f"2027-03-01T20:{m}:00Z", "duration": 30} for m in (20, 40)]
    commercials = [{"id": k, "duration": 30, "due": 0} for k in range(2)]
    name = desk.save("i.json", {"rules": {"hourly_cap": 30}, "breaks": breaks, "commercials": commercials})
    assert len(desk.spots(name)) == 1
    assert len(desk.spots(name, "--time-zone", "Asia/Kolkata")) == 2


def test_the_same_id_twice_names_both_lines(desk):
    message = desk.refusal("solve", desk.save("c.csv", "id,duration,due\nC,30,60\nD,30,60\nC,15,60"))
    assert 'c.csv:4: commercial "C": id: used twice, first on line 2' in message


def test_breaks_may_touch_but_not_overlap(desk):
    sheet = "id,channel,start,end\nB2,A,60,120\nB1,A,0,60\nB3,other,30,90\n"
    assert len(desk.breaks(desk.save("b.csv", sheet))) == 3
    message = desk.refusal("solve", desk.save("b.csv", sheet + "B4,A,119.999,180"))
    assert 'b.csv:5: break "B4": start: it overlaps break "B2" on line 2' in message


@pytest.mark.parametrize(
    ("times", "due", "expires"),
    [
        ("06:00,00:00,00:00", "03-02T00:00", "03-02T00:00"),
        ("09:00,05:00,05:00", "03-02T05:00", "03-02T05:00"),
        ("06:00,22:00,06:00", "03-01T22:00", "03-02T06:00"),
        ("06:00,22:00,21:00", "03-01T22:00", "03-01T21:00"),
        ("6p,1a,2a", "03-02T01:00", "03-02T02:00"),
    ],
)
def test_a_window_that_ends_before_it_starts_ends_on_the_next_day(desk, times, due, expires):
    record = desk.records(desk.save("c.csv", f"id,duration,date,release,due,expires\nC,30,2027-03-01,{times}"))["C"]
    assert (record["due"][5:16], record["expires"][5:16]) == (due, expires)


@pytest.mark.parametrize("rate", ["23.976", "29.97", "30", "59.94"])
@pytest.mark.parametrize(("one_more", "placed"), [(0, 12), (1, 11)])
def test_lengths_that_fill_a_break_in_frames_fit_and_one_frame_more_does_not(desk, rate, one_more, placed):
    def timecode(frames):
        return "00:00:{:02}:{:02}".format(*divmod(frames, round(float(rate))))

    frames = [62, 62, 65, 71, 41, 49, 19, 38, 57, 98, 101, 32]
    rows = "".join(f"C{k},{timecode(count + one_more * (k == 0))},0\n" for k, count in enumerate(frames))
    files = (
        one_break(desk, "2027-03-01", "20:00", "", timecode(sum(frames))),
        desk.save("c.csv", "id,duration,due\n" + rows),
    )
    assert len(desk.spots(*files, "--frame-rate", rate)) == placed


@pytest.mark.parametrize(
    ("length", "flags", "seconds"),
    [
        ("00:00:29.24", ("--frame-rate", "25"), 29.96),
        ("00:00:29.240", ("--frame-rate", "25"), 29.24),
        ("00:00:29.50", ("--frame-rate", "25"), 29.5),
        ("29.24", ("--frame-rate", "25"), 29.24),
        ("00:00:29.24", (), 29.24),
    ],
)
def test_a_point_may_stand_before_frames(desk, length, flags, seconds):
    assert desk.breaks(one_break(desk, "2027-03-01", "20:00", "", length), *flags)["B"]["free"] == seconds
