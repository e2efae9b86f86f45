"""The unit file, and what the daemon tells systemd, through a socket of the test's own."""

import json
import re
import signal
import socket
import subprocess
import uuid
from pathlib import Path

import pytest

from rig.broker import CHECKOUT, free_port
from rig.events import batch, breaks, commercial, slot, spots

UNIT = CHECKOUT / "systemd/spotplan.service"


class Notices:
    def __init__(self, listener, name):
        self.listener = listener
        self.env = {"NOTIFY_SOCKET": f"@{name}", "WATCHDOG_USEC": "600000"}
        self.heard = []

    def wait_for(self, start):
        for _ in range(300):
            self.heard.append(self.listener.recv(4096).decode())
            if self.heard[-1].startswith(start):
                return self.heard[-1]
        raise AssertionError(f"no {start} in {self.heard}")


@pytest.fixture
def notices():
    name = f"spotplan-test-{uuid.uuid4().hex}"
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
        listener.bind(f"\0{name}")
        listener.settimeout(60)
        yield Notices(listener, name)


def test_the_unit_is_valid_and_its_exposure_is_at_most_one_and_a_half(spotplan, tmp_path):
    unit = tmp_path / UNIT.name
    unit.write_text(UNIT.read_text().replace("/usr/bin/spotplan", str(spotplan)))
    subprocess.run(["systemd-analyze", "verify", "--recursive-errors=no", "--man=no", unit], check=True)
    report = subprocess.check_output(["systemd-analyze", "security", "--offline=true", unit], text=True)
    assert float(re.search(r"Overall exposure level.*: ([\d.]+)", report)[1]) <= 1.5


def test_the_unit_waits_for_the_clock_but_not_for_ever():
    (command,) = re.findall(r"^ExecStartPre=-\+(.*)$", UNIT.read_text(), re.MULTILINE)
    timeout, seconds, waiter = command.split()
    assert (Path(timeout).name, Path(waiter).name) == ("timeout", "systemd-time-wait-sync")
    assert Path(waiter).exists()
    assert int(seconds) < 90  # systemd's own limit on a start.


def test_ready_status_watchdog_reload_and_stop(station, notices):
    daemon = station.launch(env=notices.env)
    notices.wait_for("READY=1")
    assert "took over" in daemon.log
    station.send(batch(slot("B1"), commercial("C1")))
    notices.wait_for("STATUS=active, 1 plan in 1 partition; default revision 1 optimal, 0 unplaced")
    notices.wait_for("WATCHDOG=1")

    good = station.config.read_text()
    station.config.write_text(good + "planning: {lok: 20m}\n")
    daemon.signal(signal.SIGHUP)
    notices.wait_for("RELOADING=1")
    notices.wait_for("READY=1")
    daemon.wait_for(r"keeping the old settings: .*spotplan.yaml:\d+.*lok.* alarm=reload_failed")

    station.configure(planning={"lock": "20m"}, log={"format": "json"}, kafka={"group": "other"})
    daemon.signal(signal.SIGHUP)
    notices.wait_for("READY=1")
    assert spots(station.schedule(lambda schedule: breaks(schedule)["B1"]["locked"])) == {"C1": "B1"}
    assert json.loads(daemon.wait_for('^{.*"published".*$')[0])["revision"] == 2
    assert "take a restart" in daemon.log

    daemon.signal(signal.SIGTERM)
    notices.wait_for("STOPPING=1")
    assert daemon.exit_status() == 0


def test_a_standby_is_ready(station, notices):
    station.start()
    station.launch(env=notices.env)
    notices.wait_for("READY=1")
    assert "STATUS=standby" in notices.heard


def test_the_watchdog_is_kept_quiet_without_a_broker(station, notices):
    station.configure(kafka={"brokers": f"127.0.0.1:{free_port()}"})
    station.launch(env=notices.env)
    assert "no broker answers" in notices.wait_for("STATUS=cannot")
    notices.wait_for("READY=1")
    notices.wait_for("WATCHDOG=1")


def test_lines_have_priorities_only_on_the_journals_stream(station):
    log = station.folder / "daemon-1.log"
    log.touch()
    env = {"JOURNAL_STREAM": f"{log.stat().st_dev}:{log.stat().st_ino}"}
    on_journal = station.start(env=env)
    station.send(b"{")
    on_journal.wait_for("^<4>rejected an event")
    assert on_journal.log.startswith("<6>starting ")
    station.launch(env=env).wait_for(r"^\d{4}-\S+Z info starting ")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"solver": {"time_limt": "1s"}}, r"spotplan.yaml:\d+: .*time_limt.*time_limit"),
        ({"kafka": {"properties": {"sesion.timeout.ms": 1}}}, "kafka.properties.sesion.timeout.ms: No such"),
        ({"kafka": {"properties": {"auto.offset.reset": "latest"}}}, "auto.offset.reset cannot be set"),
    ],
)
def test_a_bad_configuration_stops_the_start_with_status_2(station, settings, message):
    station.configure(**settings)
    daemon = station.launch()
    assert daemon.exit_status() == 2
    assert re.search(message, daemon.log)
