"""A station's own log, through `send` and a real broker."""

import time
from datetime import UTC, datetime, timedelta

import pytest

from rig.cues import cue, splice_insert
from rig.events import breaks, spots

LAYOUT = """
holds: log
columns: {start: Sendezeit, advertiser: Kunde, house_number: Band, duration: Länge, float: Live}
set: {channel: NEWS}
where: {Art: [Werbung]}
values: {float: {ja: 1m}}
"""


class LogSender:
    def __init__(self, desk, station):
        self.desk, self.config = desk, ("--config", station.config)
        self.began = datetime.now(UTC).replace(microsecond=0)
        # Wherever the test runs, it is far from midnight there.
        self.zone = f"Etc/GMT{self.began.hour - 12:+}"
        station.configure(planning={"time_zone": self.zone}, solver={"lateness_goal": 0})
        desk.save("layout.yaml", LAYOUT)

    def send(self, *rows):
        """Each row is seconds from the start, an advertiser, and whether its break is live."""
        lines = ["Art;Sendezeit;Kunde;Band;Länge;Live", "Programm;;;;;"]
        for seconds, name, *live in rows:
            lines.append(
                f"Werbung;{(self.began + timedelta(seconds=seconds)).isoformat()};{name};{name}1;0:30;{''.join(live)}"
            )
        name = self.desk.save("log.txt", "\r\n".join(lines).encode("cp1252"))
        return self.desk.run("send", "--wait", *self.config, "--encoding", "cp1252", "--layout", "layout.yaml", name)


@pytest.fixture
def log(desk, station):
    return LogSender(desk, station)


def lineup(schedule):
    return [[spot["advertiser"] for spot in slot["spots"]] for slot in breaks(schedule).values()]


def test_a_log_that_is_sent_again_replaces_the_last_and_airs_nothing_twice(station, log):
    station.start()
    later = [(600, "C"), (630, "B"), (1200, "D")]
    soon = (datetime.now(UTC) - log.began).seconds + 5
    assert "passed over as started: 1 break" in log.send((-600, "PAST"), (soon, "A"), *later).stderr
    first = station.schedule(lambda schedule: lineup(schedule) == [["A"], ["C", "B"], ["D"]])
    log.send((-600, "PAST"), (soon, "A"), *later)
    time.sleep(max(0, log.began.timestamp() + soon - time.time()))

    # A has started. The revision has it later, drops D, and puts E in front of the others, which change places.
    revised = log.send((-600, "PAST"), (300, "A"), (660, "E"), (690, "B"), (720, "C"))
    assert "aired already: 1 spot" in revised.stderr
    last = station.schedule(lambda schedule: lineup(schedule)[-2:] == [[], ["E", "B", "C"]])
    assert last["unplaced"] == []
    assert len(spots(first).keys() & spots(last).keys()) >= 2


def test_a_foreign_log_is_cued_short_written_as_ccms_and_made_good(desk, station, log):
    station.start()
    spare = {"type": "break", "id": "SPARE", "channel": "NEWS", "start": log.began.timestamp() + 1800, "duration": 60}
    log.send((50, "A", "ja"), (80, "B", "ja"), (110, "C", "ja"), (900, "D"))
    station.send(spare)
    station.schedule(lambda schedule: lineup(schedule) == [["A", "B", "C"], ["D"], []])

    station.send(cue(splice_insert(7, 60), channel="NEWS"))
    station.schedule(lambda schedule: lineup(schedule) == [["A", "B"], ["D"], ["C"]])

    written = desk.run("show", *log.config, "--format", "ccms", "--into", "out", "--ccms-id", "NEWS=01001").stdout
    lines = desk.read(written.strip()).splitlines()
    assert [line[61:72].lstrip("0") for line in lines[1:-1]] == ["A1", "B1", "D1", "C1"]
    outcomes = {"000000000A1": "0020", "000000000B1": "0001"}
    report = [line[:73] + outcomes.get(line[61:72], line[73:77]) + line[77:] for line in lines[1:]]
    name = desk.save(written.strip().replace(".SCH", ".VER"), "\r\n".join(report))
    assert "Sent 1 event" in desk.run("send", name, "--wait", *log.config).stdout

    last = station.schedule(lambda schedule: sorted(lineup(schedule)[-1]) == ["A", "C"])
    assert [spot["advertiser"] for spot in breaks(last)["SPARE"]["spots"] if spot.get("make_good")] == ["A"]
    assert "no event to send" in desk.run("send", name, *log.config).stdout
