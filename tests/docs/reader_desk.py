"""A scratch folder that looks like the checkout, in which one page's blocks are run in order."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import suppress

from pages import first_line_missing
from rig.broker import CHECKOUT, free_port
from rig.waiting import until

COPIED = ("config", "docs", "examples", "packaging", "schemas", "systemd")
LINKED = ("bench", "scripts", "tests")


class Desk:
    def __init__(self, program, scratch, station=None):
        self.scratch = scratch
        self.station = station
        self.folder = scratch / "spotplan"
        self.background = []
        self.stand_ins = {}
        self.environment = os.environ | {
            "PATH": f"{self.folder / 'build'}:{os.environ['PATH']}",
            "HOME": str(scratch),
            "XDG_CACHE_HOME": os.environ.get("XDG_CACHE_HOME", os.path.expanduser("~/.cache")),
            "no_proxy": "127.0.0.1",
        }
        for name in COPIED:
            shutil.copytree(CHECKOUT / name, self.folder / name)
        for name in LINKED:
            (self.folder / name).symlink_to(CHECKOUT / name)
        self.lay_out_build(program)
        if station:
            station.configure(http={"listen": f"127.0.0.1:{free_port()}"})
            self.stand_ins = {f"spotplan.{role}": topic for role, topic in station.topics.items()}
            self.stand_ins["localhost:9092"] = self.stand_ins["127.0.0.1:9092"] = station.broker.address
            self.stand_ins["localhost:9650"] = self.stand_ins["127.0.0.1:9650"] = station.settings["http"]["listen"]

    def lay_out_build(self, program):
        build = self.folder / "build"
        build.mkdir()
        for built in program.parent.iterdir():
            if built != program:
                (build / built.name).symlink_to(built)
        config = self.station.config if self.station else self.scratch / "no-station"
        words = [sys.executable, CHECKOUT / "tests/docs/stand_in.py", program, config]
        (build / "spotplan").write_text(f'#!/bin/sh\nexec {shlex.join(map(str, words))} "$@"\n')
        (build / "spotplan").chmod(0o755)

    def follow(self, block):
        directives = block.directives
        if "daemon" in directives and not self.station.daemons:
            self.station.start()
        if "file" in directives:
            (self.folder / directives["file"]).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / directives["file"]).write_text(block.body)
        elif "background" in directives:
            self.start_in_background(block)
        elif "retry" in directives:
            until(lambda: self.fault_of(block) is None, lambda: str(self.fault_of(block)))
        else:
            assert (fault := self.fault_of(block)) is None, fault

    def start(self, block):
        script = block.script
        for usual, own in self.stand_ins.items():
            script = script.replace(usual, own)
        output = self.scratch / f"line-{block.line}.txt"
        with output.open("w") as sink:
            process = subprocess.Popen(
                ["bash", "-e", "-o", "pipefail", "-c", script],
                cwd=self.folder,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=sink,
                stderr=sink,
                start_new_session=True,
            )

        def printed():
            text = output.read_text(errors="replace")
            for usual, own in self.stand_ins.items():
                text = text.replace(own, usual if usual in block.expected else own)
            return text

        return process, printed

    def fault_of(self, block):
        process, printed = self.start(block)
        try:
            status = process.wait(900)
        finally:
            if process.poll() is None:
                end_group(process)
        if status != int(block.directives.get("exit", 0)):
            return f"line {block.line} ended with {status}:\n{block.script}\n{printed()}"
        if missing := first_line_missing(block.expected, printed()):
            return f"line {block.line} did not print {missing!r}:\n{printed()}"
        return None

    def start_in_background(self, block):
        process, printed = self.start(block)
        self.background.append((block, process, printed))
        if "spotplan run" in block.script:
            until(lambda: "took over" in printed() or "standing by" in printed(), printed)

    def check_background(self):
        for block, process, printed in self.background:
            until(lambda b=block, p=printed: not first_line_missing(b.expected, p()), printed)
            assert process.poll() is None, f"line {block.line} has ended:\n{printed()}"

    def close(self):
        for _, process, _ in self.background:
            end_group(process)


def end_group(process):
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
