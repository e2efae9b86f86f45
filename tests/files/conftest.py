import json
import shutil
import subprocess
from pathlib import Path

import pytest


class Desk:
    """A folder with the examples in it, in which the program is run."""

    def __init__(self, program, folder):
        self.program, self.folder = Path(program).resolve(), folder
        shutil.copytree(Path(__file__).parents[2] / "examples", folder, dirs_exist_ok=True)

    def save(self, name, content):
        if not isinstance(content, str | bytes):
            content = json.dumps(content)
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8-sig")

    def run(self, *arguments, status=0, **options):
        done = subprocess.run(
            [self.program, *arguments], cwd=self.folder, capture_output=True, encoding="utf-8", timeout=60, **options
        )
        assert done.returncode == status, done.stderr
        return done

    def solve(self, *arguments, **options):
        """The schedule, without the statistics that differ from run to run."""
        schedule = json.loads(self.run("solve", *arguments, "--format", "json", **options).stdout)
        del schedule["stats"]
        return schedule

    def breaks(self, *arguments):
        return {slot["id"]: slot for channel in self.solve(*arguments)["channels"] for slot in channel["breaks"]}

    def spots(self, *arguments):
        return {s["commercial"]: s | {"in": b["id"]} for b in self.breaks(*arguments).values() for s in b["spots"]}

    def records(self, *arguments):
        """What `send` would send, by id."""
        events = map(json.loads, self.run("send", "--dry-run", *arguments).stdout.splitlines())
        return {record["id"]: record for event in events for record in event.get("events", [event])}

    def warnings(self, *arguments):
        return [line for line in self.run("solve", *arguments).stderr.splitlines() if "spotplan: warning: " in line]

    def refusal(self, *arguments, **options):
        done = self.run(*arguments, status=2, **options)
        assert done.stdout == ""
        return done.stderr


@pytest.fixture
def desk(spotplan, tmp_path):
    return Desk(spotplan, tmp_path)
