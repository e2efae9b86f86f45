"""Past a limit, JSON and YAML are refused by name. The odd shapes below it are read, not waited for."""

import json

import pytest

from rig.command import run


def solve(spotplan, path, text, status):
    path.write_text(text)
    return run(spotplan, "solve", path, status=status).stderr


@pytest.mark.parametrize(
    ("name", "make", "limit"),
    [
        ("long.json", lambda: json.dumps({"x": [0] * 1_000_001}), "limit of 1000000 items"),
        ("many.json", lambda: json.dumps({"x": [[0] * 1000] * 5000}), "limit of 5000000 values"),
        ("deep.json", lambda: '{"x":' + "[" * 100, "limit of 64"),
        ("brackets.yaml", lambda: "[" * 1_500_001, "limit of 1500000 commas and opening brackets"),
        ("large.yaml", lambda: "breaks: []\n" + "# remark\n" * 1_000_000, "limit of 8 MB for YAML"),
    ],
    ids=lambda value: value if str(value).endswith(("json", "yaml")) else "",
)
def test_a_document_past_a_limit_is_refused_by_name(spotplan, tmp_path, name, make, limit):
    assert limit in solve(spotplan, tmp_path / name, make(), status=2)


def test_an_object_with_very_many_keys_is_read_to_its_end(spotplan, tmp_path):
    caps = {f"channel-{k}": 60 for k in range(100_000)} | {"last": -1}
    instance = {"rules": {"channel_caps": caps}, "breaks": [], "commercials": []}
    refusal = solve(spotplan, tmp_path / "keys.json", json.dumps(instance), status=2)
    assert "rules.channel_caps.last: must not be negative" in refusal


def test_lines_are_counted_right_when_documents_share_one(spotplan, tmp_path):
    slot = '{"type": "break", "id": "B%d", "channel": "A", "start": %d,%s"duration": %d}'
    text = slot % (1, 0, " ", 30) + slot % (2, 60, "\n", 30) + slot % (3, 120, "\n", 0)
    assert 'one.json:3: break "B3": duration' in solve(spotplan, tmp_path / "one.json", text, status=2)
