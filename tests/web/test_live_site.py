"""The daemon's HTTP side, on a real broker."""

import json
import re
import socket
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import pytest
import yaml
from selenium.webdriver.support.select import Select

from rig.broker import CHECKOUT, free_port
from rig.command import run
from rig.events import batch, commercial, slot, spots
from rig.waiting import until

ALERTS = CHECKOUT / "packaging/alerts.yml"


def get(url):
    try:
        with build_opener(ProxyHandler({})).open(url, timeout=30) as response:
            return response.status, response.read().decode()
    except HTTPError as error:
        return error.code, error.read().decode()


@pytest.fixture
def site(station):
    station.configure(http={"listen": f"127.0.0.1:{free_port()}"}, planning={"lock": "2m"})
    return station.start().url


def test_the_page_follows_revisions_plans_and_a_restart(browser, station, site):
    browser.open(site)
    browser.wait_for("#notice", "no plan yet")

    station.send(
        batch(
            slot("soon", 100, 30), slot("later", 1800, 30), commercial("tea", due_in=140), commercial("light", weight=1)
        )
    )
    browser.wait_for("#rows .locked", "tea")
    now, lock, soon, later = map(browser.box, ("#now", "#lock", "[data-break=soon]", "#rows [data-break=later]"))
    assert now["left"] < soon["left"] < lock["right"] < later["left"]

    station.send(commercial("heavy", weight=9))
    browser.wait_for("#changes", "bumped from later")
    assert browser.each("#rows .changed", "e.dataset.commercial") == ["heavy"]
    assert browser.texts("#unplaced b") == ["light"]
    assert browser.texts("#status") == ["Proven best"]

    station.send(slot("B", channel="FJORD"), plan="north/ø 1")
    browser.wait_for("#plans option", "north/ø 1")
    Select(browser.find("#plans")).select_by_visible_text("north/ø 1")
    browser.wait_for("#rows .name", "FJORD")
    assert browser.errors() == []

    station.daemons[0].stop()
    browser.wait_for("#notice", "does not answer")
    station.start()
    station.send(commercial("herring"), plan="north/ø 1")
    browser.wait_for("#detail", "herring")
    until(lambda: not browser.find("#notice").is_displayed(), "the notice to go")


def test_the_page_goes_to_a_later_day_and_has_the_reports_and_what_is_at_risk(browser, station, site):
    day = (datetime.now(UTC) + timedelta(days=2)).date().isoformat()
    order = {"type": "order", "id": "bread", "duration": 30, "from": day, "to": day, "spots": 3, "advertiser": "Hazel"}
    station.send(batch(slot("soon"), slot("later", start=f"{day}T12:00:00Z"), order))
    browser.open(site)
    browser.wait_for("#at-risk", "bread#")

    Select(browser.find("#days")).select_by_value(day)
    browser.wait_for("#detail h2", "provisional")
    browser.find("#search").send_keys("hazel")
    assert len(browser.texts("#found b")) == len(browser.texts("#detail .spot.provisional")) == 2
    browser.find("[data-view=delivery]").click()
    browser.wait_for("#report", "short by 1")
    browser.find("[data-view=avails]").click()
    assert browser.texts(".avail b") == ["0%", "100%"]
    assert browser.errors() == []
    assert 'spotplan_at_risk_commercials{plan="default"} 1' in get(site + "metrics")[1]


def test_the_metrics_and_the_json_agree_with_what_was_published(station, site):
    station.send(batch(slot("B", duration=30), commercial("in", weight=7), commercial("out", weight=3)), b"not JSON")
    published = station.schedule(lambda schedule: spots(schedule) and schedule["status"] == "optimal")
    station.rejected()
    expected = {
        "spotplan_events_total 2",
        'spotplan_rejected_events_total{reason="malformed"} 1',
        'spotplan_consumer_lag_records{partition="0"} 0',
        'spotplan_unplaced_weight{plan="default"} 3',
        'spotplan_proof_status{plan="default",status="optimal"} 1',
        f'spotplan_revision{{plan="default"}} {published["revision"]}',
        'spotplan_role{role="active"} 1',
        "spotplan_broker_up 1",
    }
    until(lambda: expected <= set(get(site + "metrics")[1].splitlines()), lambda: get(site + "metrics")[1])
    metrics = get(site + "metrics")[1]
    assert re.search(r"^spotplan_event_to_schedule_seconds_count [1-9]", metrics, re.MULTILINE)
    assert re.search(r"^spotplan_solve_seconds_count\S* [1-9]", metrics, re.MULTILINE)
    run("promtool", "check", "metrics", input=metrics)

    served = json.loads(get(site + "plans/default")[1])
    assert (served["revision"], spots(served)) == (published["revision"], {"in": "B"})
    assert [get(site + probe)[0] for probe in ("healthz", "readyz")] == [200, 200]


def test_without_a_broker_it_is_healthy_but_not_ready(station):
    station.configure(kafka={"brokers": f"127.0.0.1:{free_port()}"}, http={"listen": "127.0.0.1:0"})
    site = station.launch().url
    assert [get(site + probe)[0] for probe in ("healthz", "readyz")] == [200, 503]
    assert "spotplan_broker_up 0" in get(site + "metrics")[1]


def test_stalled_clients_hold_up_neither_scheduling_nor_the_probes(station, site):
    address = urlsplit(site)
    with ExitStack() as clients:
        for request in [b"GET / HTTP/1.1\r\nHo", b"GET / HTTP/1.1\r\n\r\n" * 200] * 10:
            clients.enter_context(socket.create_connection((address.hostname, address.port))).sendall(request)
        station.send(batch(slot("B"), commercial("C")))
        assert spots(station.schedule(spots)) == {"C": "B"}
        assert get(site + "healthz")[0] == 200


def test_the_alerts_fire_when_they_should_and_are_all_documented():
    run("promtool", "check", "rules", ALERTS)
    run("promtool", "test", "rules", CHECKOUT / "tests/web/alerts_test.yml")
    rules = yaml.safe_load(ALERTS.read_text())["groups"][0]["rules"]
    page = (CHECKOUT / "docs/monitoring.md").read_text()
    assert set(re.findall(r"`(Spotplan\w+)` \| (\w+)", page)) == {(r["alert"], r["labels"]["severity"]) for r in rules}
    assert set(re.findall(r"spotplan_\w+", ALERTS.read_text())) <= set(re.findall(r"`(spotplan_\w+)`", page))
