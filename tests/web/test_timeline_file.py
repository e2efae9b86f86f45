"""The timeline that `solve --format html` writes."""

import json
import re
from datetime import datetime

import pytest
from selenium.webdriver import ActionChains, Keys

from rig.command import run

EIGHT = datetime.fromisoformat("2027-03-01T20:00:00Z").timestamp()


def slot(name, start, seconds, channel="NEWS", **more):
    return {"id": name, "channel": channel, "start": EIGHT + start, "duration": seconds, **more}


def commercial(name, seconds, due, into, **more):
    return {"id": name, "duration": seconds, "due": EIGHT + due, "breaks": [into], **more}


SMALL = {
    "breaks": [slot("N1", 0, 120), slot("N2", 3480, 120), slot("S1", 1800, 60, "SPORT")],
    "commercials": [
        commercial("first", 30, 30, "N1"),
        commercial("second", 60, 80, "N1"),
        commercial("tea", 15, 1815, "S1", meta={"advertiser": "Juniper", "house": 12345678901234567890}),
        commercial("soap", 30, 1900, "S1"),
        commercial("epic", 500, 3600, "N2"),
    ],
}


@pytest.fixture
def view(spotplan, browser, tmp_path):
    def opened(instance, *flags):
        page = tmp_path / "timeline.html"
        page.write_text(run(spotplan, "solve", "-", "--format", "html", *flags, input=json.dumps(instance)).stdout)
        browser.open(page.as_uri())
        return page

    yield opened
    assert browser.errors() == []


def test_breaks_and_spots_are_to_scale(browser, view):
    view(SMALL)
    first, last, sport = (browser.box(f"#rows [data-break={name}]") for name in ("N1", "N2", "S1"))
    a_second = (last["left"] - first["left"]) / 3480
    assert sport["left"] - first["left"] == pytest.approx(1800 * a_second, abs=1)
    assert sport["width"] == pytest.approx(60 * a_second, abs=1)
    assert sport["top"] > first["bottom"]
    second = browser.box("#rows [data-commercial=second]")
    assert (second["left"] - first["left"], second["width"]) == pytest.approx((30 * a_second, 60 * a_second), abs=1)


def test_it_shows_the_proof_the_late_the_free_and_the_unplaced(spotplan, browser, view):
    view(SMALL)
    assert browser.texts("#status") == ["Proven best"]
    assert browser.each("#rows .late", "e.dataset.commercial") == ["second"]
    assert "10 s late" in browser.find("#detail").text
    assert "30 s free" in browser.find("#detail").text
    assert browser.texts("#late b, #late .tag") == ["second", "10 s late"]
    assert browser.texts(".caption *") == ["N1", "30 s free", "S1", "15 s free"]
    solved = run(spotplan, "solve", "-", "--format", "json", input=json.dumps(SMALL))
    (left_out,) = json.loads(solved.stdout)["unplaced"]
    assert browser.texts("#unplaced b, #unplaced .tag, #unplaced small") == ["epic", "no break", left_out["detail"]]


def test_a_minute_within_an_hour_can_be_read(browser, view):
    view(SMALL)
    browser.find("#rows [data-break=S1]").click()
    assert browser.texts("#detail .strip b") == ["tea", "soap"]
    assert "20:30:15" in browser.find("#detail table").text
    assert browser.texts("th")[-2:] == ["advertiser", "house"]
    assert browser.texts("td:last-child") == ["12345678901234567890", ""]

    narrow = browser.box("#rows [data-break=S1]")["width"]
    ActionChains(browser.driver).double_click(browser.find("#rows [data-break=S1]")).perform()
    wide = browser.box("#rows [data-break=S1]")
    assert narrow < 30 < 300 < wide["width"]
    assert browser.texts("#rows .spot:not(.narrow)") == ["tea", "soap"]

    ActionChains(browser.driver).drag_and_drop_by_offset(browser.find("#rows .track"), -100, 0).perform()
    assert browser.box("#rows [data-break=S1]")["left"] == pytest.approx(wide["left"] - 100, abs=2)
    browser.find("#fit").click()
    browser.find("#zoom-in").click()
    assert browser.box("#rows [data-break=S1]")["width"] == pytest.approx(2 * narrow, abs=1)


@pytest.mark.parametrize(("query", "found"), [("SOAP", "soap"), ("juniper", "tea"), ("epic", "epic"), ("n2", "N2")])
def test_search(browser, view, query, found):
    view(SMALL)
    browser.find("body").send_keys("/", query)
    assert browser.texts("#found b") == [found]


def test_thirty_channels_fit_one_screen_and_a_search_goes_to_the_spot(browser, view):
    breaks = [slot(f"B{c}-{b}", 600 * b + 7 * c, 120, f"CH{c}") for c in range(30) for b in range(6)]
    commercials = [commercial(f"{one['id']}-{k}", 20, 3900, one["id"]) for one in breaks for k in range(5)]
    view({"breaks": breaks, "commercials": commercials})
    assert len(browser.texts("#rows .spot")) == 900
    assert browser.texts("#rows .name b") == [f"CH{c}" for c in range(30)]
    assert browser.box("#rows .row:last-child")["bottom"] <= browser.box("#chart")["bottom"]
    browser.find("#search").send_keys("B29-5-4", Keys.ENTER)
    assert browser.texts("#rows .spot.selected:not(.narrow)") == ["B29-5-4"]
    assert browser.texts("#detail h2 b") == ["B29-5"]


def test_ids_and_meta_stay_text_and_nothing_is_loaded(browser, view):
    markup = "</script><!--<script>\"'><img src=x onerror=document.title=1>&amp;"
    page = view(
        {
            "breaks": [slot(markup, 0, 60, markup, meta={markup: markup})],
            "commercials": [
                commercial(markup, 30, 0, markup, meta={"__proto__": markup}),
                commercial(markup + "2", 90, 0, markup),
            ],
        }
    )
    browser.find("#search").send_keys("<img")
    browser.find("#rows .break").click()
    assert browser.texts("#rows .name b") == browser.texts("#detail h2 b") == browser.texts("td b") == [markup]
    assert browser.texts("#unplaced b") == [markup + "2"]
    assert browser.texts("td:last-child") == [markup]
    assert (browser.driver.title, browser.texts("img")) == ("spotplan", [])
    assert browser.driver.execute_script("return performance.getEntriesByType('resource')") == []
    assert not re.search(r"https?://", page.read_text())


def test_the_axis_follows_the_zone_across_a_change_of_the_clocks(browser, view):
    breaks = [
        {"id": name, "channel": "NEWS", "start": start, "duration": 60}
        for name, start in (("before", "2027-03-28T00:35:00Z"), ("after", "2027-03-28T01:25:00Z"))
    ]
    view({"breaks": breaks, "commercials": []}, "--time-zone", "Europe/Berlin")
    ticks = browser.texts("#axis span")
    assert {"01:50", "03:00", "03:10"} <= set(ticks)
    assert "02:00" not in ticks


def test_an_empty_schedule_says_so(browser, view):
    view({"breaks": [], "commercials": []})
    assert browser.texts("#detail") == ["There are no breaks to show."]


HOLE = {"breaks": [slot("N1", 0, 90)], "commercials": [commercial("tea", 30, 90, "N1", release=EIGHT + 20)]}


def test_a_hole_is_shown_without_fillers_and_what_fillers_leave_with_them(browser, view):
    view(HOLE)
    assert browser.texts("#holes .tag") == ["20 s"]
    hole, spot = browser.box("#detail .hole"), browser.box("#detail .spot")
    assert (hole["right"], hole["width"]) == pytest.approx((spot["left"], spot["width"] * 2 / 3), abs=1)

    view(HOLE | {"fillers": [{"id": "promo", "duration": 20}, {"id": "trail", "duration": 35}]})
    assert browser.texts("#detail td b") == ["promo", "tea", "trail", "nothing to air"]
    assert browser.texts("#holes .tag") == ["5 s"]


def test_a_floating_break_shows_the_span_in_which_it_waits(browser, view):
    view({"breaks": [slot("N1", 0, 60), slot("live", 1800, 60, float=300), slot("N2", 3600, 60)], "commercials": []})
    span, live = browser.box("#rows .cue-span"), browser.box("#rows [data-break=live]")
    assert span["width"] == pytest.approx(11 * live["width"], abs=2)
    assert "waits for its cue" in browser.texts(".caption *")


def test_days_an_advertisers_spots_and_both_reports(browser, view):
    flight = {"duration": 30, "from": "2027-03-01", "to": "2027-03-02"}
    view(
        {
            "breaks": [slot("monday", 0, 60), slot("tuesday", 86400, 120)],
            "orders": [
                flight | {"id": "bread", "spots": 2, "advertiser": "Hazel"},
                flight | {"id": "cars", "spots": 3, "max_per_day": 1},
            ],
        }
    )
    browser.find("#search").send_keys("hazel")
    assert sorted(browser.texts("#found b")) == ["bread#1", "bread#2"]

    browser.find("[data-view=delivery]").click()
    assert browser.texts("#report td b, #report td.bad") == ["cars", "short by 1", "bread", ""]
    browser.find("[data-view=avails]").click()
    assert browser.texts(".avail *") == ["100%", "full", "50%", "1 min free"]
    browser.find("[data-day='2027-03-02']").click()
    assert browser.each("#rows .break", "e.dataset.break") == ["tuesday"]
