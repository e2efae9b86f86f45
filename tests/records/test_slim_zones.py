"""A slim zone file lists no change of the clocks after the zone's last reform, only the rule for them."""

import json
import os
import shutil
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from rig.command import run


@pytest.fixture(scope="module")
def slim_zones(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zones")
    run(shutil.which("zic") or "/usr/sbin/zic", "-b", "slim", "-d", folder, "/usr/share/zoneinfo/tzdata.zi")
    return folder


@pytest.mark.parametrize("zone", ["Europe/London", "America/New_York", "Australia/Lord_Howe", "Asia/Kolkata"])
def test_local_times_are_right_in_winter_and_in_summer(spotplan, slim_zones, zone):
    # Under a name that the system lacks, so that only the slim file can have been read.
    shutil.copy(slim_zones / zone, slim_zones / "Slim")
    walls = [datetime(year, month, 15, 12) for year in (2027, 2040, 2150) for month in (1, 7)]
    breaks = [{"id": k, "channel": "A", "start": wall.isoformat(), "duration": 30} for k, wall in enumerate(walls)]
    command = spotplan, "solve", "-", "--time-zone", "Slim", "--format", "json"
    done = run(*command, input=json.dumps({"breaks": breaks}), env=os.environ | {"TZDIR": str(slim_zones)})
    starts = [datetime.fromisoformat(each["start"]) for each in json.loads(done.stdout)["channels"][0]["breaks"]]
    assert starts == [wall.replace(tzinfo=ZoneInfo(zone)).astimezone(UTC) for wall in walls]
