"""The benchmarks of the daemon and of the plan run to their end. Their times are not judged here."""

import os
import subprocess

from rig.broker import CHECKOUT


def output_of(*command, statuses=(0,), **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode in statuses, done.stdout + done.stderr
    return done.stdout


def test_the_speed_benchmark_measures_each_target(spotplan):
    table = output_of(CHECKOUT / "bench/kafka/run", "speed", "--quick", env={**os.environ, "SPOTPLAN": str(spotplan)})
    assert [row.split()[1].rstrip(",") for row in table.splitlines()[2:]] == [
        *["latency"] * 6,
        "bulk",
        "idle",
        "takeover",
    ]


def test_the_month_benchmark_compares_two_days(spotplan):
    assert "Day 10 against day 9" in output_of(spotplan.parent / "bench/plan/plan_month", "10", "1", statuses=(0, 1))


def test_the_size_benchmark_measures_three_shapes_at_two_sizes(spotplan):
    assert output_of(spotplan.parent / "bench/plan/plan_size", "5000", "3", statuses=(0, 1)).count(" 5000 ") == 6
