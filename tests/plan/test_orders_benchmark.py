"""The benchmark of a week of orders runs to its end. Its times are not judged here."""

import subprocess


def test_a_week_of_orders_gets_its_room(spotplan):
    done = subprocess.run(
        [spotplan.parent / "bench/plan/plan_orders", "1", "1"], capture_output=True, text=True, timeout=300
    )
    assert done.returncode in (0, 1), done.stderr
    _, airings, without_room, *_ = done.stdout.splitlines()[1].split()
    assert int(airings) > 4000
    assert int(without_room) < int(airings) / 100
