"""The solver benchmark, with stored answers in place of the peers, which the tests do not install."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

BENCH = Path(__file__).parents[2] / "bench" / "solver"
sys.path.insert(0, str(BENCH))

from solver_bench.peers.settings import SETTINGS  # noqa: E402
from solver_bench.problem import Problem  # noqa: E402

# Only the order SHORT, LONG has nobody late.
INSTANCE = {
    "breaks": [{"id": "B", "channel": "NEWS", "start": 1_803_931_200, "duration": 60}],
    "commercials": [
        {"id": "LONG", "duration": 30, "due": 1_803_931_245},
        {"id": "SHORT", "duration": 15, "due": 1_803_931_215, "positions": [1, 2]},
    ],
}


@pytest.fixture
def bench(spotplan, tmp_path):
    def run(*words):
        command = [
            sys.executable,
            "-m",
            "solver_bench",
            "--build",
            Path(spotplan).parent,
            "--work",
            tmp_path,
            "--reuse",
        ]
        environment = {**os.environ, "PYTHONPATH": str(BENCH)}
        return subprocess.run([*command, *words], env=environment, text=True, capture_output=True, check=False)

    return run


@pytest.fixture
def against_stored_peers(bench, tmp_path):
    def run(order, lateness, *words, proven=True):
        (tmp_path / "rules").mkdir()
        (tmp_path / "rules" / "one.json").write_text(json.dumps(INSTANCE))
        answer = {"limit": 3, "cpu_time": False, "seconds": 0.5, "proven": proven, "lineup": {"B": order}}
        answer["bounds"] = {"unplaced_weight": 0, "max_lateness": lateness}
        digest = Problem("one", INSTANCE).digest
        lines = (json.dumps({"question": f"{digest} {setting}", **answer}) for setting in SETTINGS)
        (tmp_path / "peer-answers.jsonl").write_text("\n".join(lines))
        return bench("--only=suites", tmp_path / "rules", *words)

    return run


def test_writes_its_tables_into_a_page(against_stored_peers, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "Top\n<!-- measured: targets -->\nstale\n<!-- end -->\n<!-- measured: suites -->\n<!-- end -->\nEnd\n"
    )
    done = against_stored_peers(["SHORT", "LONG"], 0, "--page", page)
    assert done.returncode == 0, done.stderr
    text = page.read_text()
    assert "| `rules` | proven wherever it proves | 1 of 1 | met |" in text
    assert "| 1 of 1 | 500 ms | 0 / 0 |" in text
    assert text.startswith("Top\n") and text.endswith("End\n") and "stale" not in text


def test_claims_no_win_over_a_peer_that_had_less_time(against_stored_peers):
    done = against_stored_peers(["LONG", "SHORT"], 0, proven=False)
    assert "| 1 of 1; the peer has not had its time on 1 | not measured |" in done.stdout


def test_stops_when_two_proofs_disagree(against_stored_peers):
    done = against_stored_peers(["LONG", "SHORT"], 30)
    assert done.returncode == 1
    assert "proved (0, 30), but spotplan found (0, 0)" in done.stderr


def test_stops_at_an_invalid_schedule_of_a_peer(against_stored_peers):
    done = against_stored_peers(["SHORT", "LONG", "SHORT"], 0)
    assert done.returncode == 1
    assert "is invalid" in done.stderr and "SHORT" in done.stderr


def test_generates_a_suite_and_does_not_judge_without_peers(bench, tmp_path):
    done = bench("--only=suites", "--suite=milliseconds")
    assert done.returncode == 0, done.stderr
    assert "| faster than the best peer | no peer results | not measured |" in done.stdout
    hour = json.loads((tmp_path / "suites" / "milliseconds" / "m3-load85-std-1.json").read_text())
    assert 30.03 in {commercial["duration"] for commercial in hour["commercials"]}
