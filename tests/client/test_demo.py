"""`spotplan demo`: what its scenes show is what the daemon decided."""

import re
import signal

from rig.command import run, running
from rig.waiting import until


def test_each_scene_has_its_effect_and_the_demo_ends_by_itself(spotplan):
    done = run(spotplan, "demo", "--pace", "300ms")
    assert done.stderr == ""
    parts = re.split(r"^== (.*)$", " ".join(re.split(" +", done.stdout)), flags=re.MULTILINE)
    scenes = dict(zip(parts[1::2], parts[2::2], strict=True))
    assert re.search(r"Timeline: http://127\.0\.0\.1:\d+/", parts[0])
    assert all("optimal" in scene for title, scene in scenes.items() if title != "A quote")
    assert "unplaced Corner-Pizza" in scenes["The hour"]
    assert "moved Juniper-Tea from FILM-1 to NEWS-2" in scenes["An overrun"]
    assert "placed Corner-Pizza in SPORT-2" in scenes["A cancellation"]
    assert "moved Kestrel-Cars from NEWS-2 to NEWS-3" in scenes["A competitor"]
    assert "bumped Corner-Pizza from SPORT-2" in scenes["A pre-emption"]
    assert "Harbour-Bank 30s make-good" in scenes["A make-good"]
    assert "placed Velvet-Beds in FILM-2" in scenes["A gap"]
    assert {"rye", "scones"} == set(re.findall(r"Hazel-Bakery#\d 15s copy (\w+)", scenes["An order"]))
    assert re.search(r"(?s)Bumped\s+Fizz-Cola.*at a cost of weight 3 left out. Proven", scenes["A quote"])
    assert "fill Station-Loop" in scenes["Fill"]
    assert re.search(r"MATCH-1 .* waits for its cue", scenes["A live break"])
    assert re.search(r"MATCH-1 \S+ \| \S+ 30s \| \S+ 30s \| locked", scenes["A cue"])


def test_it_stays_when_asked_and_the_commands_that_it_prints_work(spotplan, tmp_path):
    output = tmp_path / "demo.txt"
    with running(spotplan, "demo", "--stay", "--pace", "0s", output=output) as demo:
        printed = until(lambda: re.search(r"(?s)(echo .*? send .*?)\n(.*? show .*?)\n", output.read_text()))
        run("bash", "-e", "-o", "pipefail", "-c", printed[1])
        until(lambda: re.search("placed +Mine", output.read_text()), output.read_text)
        assert "Mine" in run("bash", "-c", printed[2]).stdout
        demo.send_signal(signal.SIGINT)
        assert demo.wait(60) == 0
