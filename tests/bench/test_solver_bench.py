"""The solver benchmark runs, and stops at a false claim. Its times are not judged here."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

BENCH = Path(__file__).parents[2] / "bench" / "solver"
sys.path.insert(0, str(BENCH))

from solver_bench.peers.settings import SETTINGS  # noqa: E402
from solver_bench.problem import Problem, Value  # noqa: E402
from solver_bench.program import Program  # noqa: E402
from solver_bench.refute import is_confirmed  # noqa: E402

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
        command = [sys.executable, "-m", "solver_bench", "--build", Path(spotplan).parent, "--work", tmp_path]
        environment = {**os.environ, "PYTHONPATH": str(BENCH)}
        return subprocess.run([*command, "--reuse", *words], env=environment, text=True, capture_output=True)

    return run


@pytest.fixture
def against_stored_peers(bench, tmp_path):
    def run(order, lateness, *words):
        (tmp_path / "rules").mkdir()
        (tmp_path / "rules" / "one.json").write_text(json.dumps(INSTANCE))
        answer = {"limit": 2, "cpu_time": False, "seconds": 0.5, "proven": True, "lineup": {"B": order}}
        answer["bounds"] = {"unplaced_weight": 0, "max_lateness": lateness}
        digest = Problem("one", INSTANCE).digest
        lines = (json.dumps({"question": f"{digest} {setting}", **answer}) for setting in SETTINGS)
        (tmp_path / "peer-answers.jsonl").write_text("\n".join(lines))
        return bench("peers", "--folder", tmp_path / "rules", *words)

    return run


@pytest.fixture
def published(bench, tmp_path):
    def run(files):
        (tmp_path / "sets").mkdir()
        for name, text in files.items():
            (tmp_path / "sets" / name).write_text(text)
        return bench("published", "--folder", tmp_path / "sets")

    return run


def test_cp_sat_refutes_no_bound(bench):
    done = bench("refute", "--count=16")
    assert done.returncode == 0, done.stderr
    instances, _, weight, lateness, refuted = map(int, done.stdout.splitlines()[2].strip("|").split("|"))
    assert (instances, refuted) == (16, 0)
    assert weight > 0 and lateness > 0


@pytest.mark.parametrize(("lineup", "bounds"), [(["LONG", "SHORT"], Value(0, 1)), (["LONG"], Value(1, -15_000))])
def test_cp_sat_refutes_a_false_bound(spotplan, lineup, bounds):
    program, problem = Program(Path(spotplan).parent), Problem("one", INSTANCE)
    own = program.solve(problem, 1)
    assert is_confirmed(program, problem, own, 10) == (True, True)
    with pytest.raises(SystemExit, match=r"spotplan proved .* but CP-SAT found"):
        is_confirmed(program, problem, replace(own, lineup={"B": lineup}, bounds=bounds), 10)


# The break runs from 23:59 to 00:01, and 40 s may air before midnight. Nothing idles, so its first minute is full
# once it has two spots, and only one can air.
def test_cp_sat_cannot_delay_a_break_past_the_edge_of_a_cap(spotplan):
    midnight = 1_803_945_600
    document = {
        "rules": {"caps": [{"limit": 40, "daypart": "23:00-00:00"}]},
        "breaks": [{"id": "B", "channel": "NEWS", "start": midnight - 60, "duration": 120}],
        "commercials": [{"id": name, "duration": 30, "due": midnight} for name in "AB"],
    }
    program, problem = Program(Path(spotplan).parent), Problem("midnight", document)
    own = program.solve(problem, 1)
    assert own.bounds == Value(1, -30_000)
    assert is_confirmed(program, problem, own, 10) == (True, True)


def test_writes_its_tables_into_a_page(against_stored_peers, tmp_path):
    page = tmp_path / "page.md"
    other = "<!-- measured: suites -->\nkept\n<!-- end -->\n"
    page.write_text(f"Top\n<!-- measured: peers -->\nstale\n<!-- end -->\n{other}")
    done = against_stored_peers(["SHORT", "LONG"], 0, "--page", page)
    assert done.returncode == 0, done.stderr
    text = page.read_text()
    assert "| 1 in 2 s | 500 ms |" in text
    assert text.startswith("Top\n") and text.endswith(other) and "stale" not in text


def test_stops_when_two_proofs_disagree(against_stored_peers):
    done = against_stored_peers(["LONG", "SHORT"], 30)
    assert done.returncode == 1
    assert "proved (0, 30), but spotplan found (0, 0)" in done.stderr


def test_stops_at_an_invalid_schedule_of_a_peer(against_stored_peers):
    done = against_stored_peers(["SHORT", "LONG", "SHORT"], 0)
    assert done.returncode == 1
    assert "is invalid" in done.stderr and "SHORT" in done.stderr


def test_gives_no_ratio_without_peers(bench, tmp_path):
    done = bench("peers", "--suite=milliseconds")
    assert done.returncode == 0, done.stderr
    assert "| not run |" in done.stdout
    hour = json.loads((tmp_path / "suites" / "milliseconds" / "m3-load85-std-1.json").read_text())
    assert 30.03 in {commercial["duration"] for commercial in hour["commercials"]}


def test_the_sections_run_and_have_their_places_on_the_page(bench, tmp_path):
    page = tmp_path / "page.md"
    page.write_text((BENCH.parents[1] / "docs" / "benchmark.md").read_text())
    sections = ("suites", "limits", "events", "tidiness", "experiment")
    done = bench(*sections, "--quick", "--page", page)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("Machine:") == len(sections)
    assert "| `orders` | 1 |" in page.read_text()
    assert "`weeks/" in bench("threads", "--quick", "--suite=weeks", "--page", page).stdout


# Longest first gives 7 on the two machines, and 3 + 3 against 2 + 2 + 2 gives 6. The bins take 6 + 4 and 5 + 3 + 2.
def test_reads_both_published_formats(published):
    files = {"a.txt": "p p_cmax 5 2\n3 3 2 2 2 0\n", "b.txt": "5\r\n10\r\n6\r\n5\r\n4\r\n3\r\n2\r\n"}
    done = published(files | {"optima.txt": "a.txt 6\nb 2\n"})
    assert done.returncode == 0, done.stderr
    assert "| makespan | 1 | 1 | 1 | 0.00% longer |" in done.stdout
    assert "| packing | 1 | 1 |" in done.stdout


@pytest.mark.parametrize(
    ("text", "optima", "message"),
    [
        ("p p_cmax 3 2\n3 3 0", "a 3", "a.txt: expected two positive numbers and then 3 positive sizes; found 2"),
        ("2\n10\n4.5\n3", "a 1", "a.txt: '4.5' is not a whole number"),
        ("1\n10\n4", "b 1", "gives its optimum"),
        ("1\n10\n4", "\na one", "optima.txt:2: expected a file's name and its optimum"),
        ("p p_cmax 2 2\n3 3 0", "a 2", "contradicts 2"),
    ],
)
def test_names_the_fault_of_a_published_file(published, text, optima, message):
    done = published({"a.txt": text, "optima.txt": optima})
    assert done.returncode == 1
    assert message in done.stderr
