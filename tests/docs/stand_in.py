"""Stands in for `spotplan` on a page: the commands that reach Kafka get the page's own broker, topics and port.

Usage: stand_in.py PROGRAM STATION-CONFIG [ARGUMENT...]
"""

import os
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import yaml

program, station_config, *arguments = sys.argv[1:]
files = [word for flag, word in pairwise(arguments) if not flag.startswith("--") and Path(word).is_file()]
on_the_plan = arguments[:1] in (["report"], ["quote"]) and not files
if (on_the_plan or arguments[:1] in (["run"], ["send"], ["show"])) and not {"--help", "--dry-run"} & set(arguments):
    if not Path(station_config).exists():
        sys.exit("this block needs <!-- test: broker -->")
    station = yaml.safe_load(Path(station_config).read_text())
    settings = {}
    if "--config" in arguments:
        place = arguments.index("--config")
        settings = yaml.safe_load(Path(arguments[place + 1]).read_text()) or {}
        del arguments[place : place + 2]
    settings["kafka"] = (settings.get("kafka") or {}) | station["kafka"]
    if (settings.get("http") or {}).get("listen"):
        settings["http"] = station["http"]
    with tempfile.NamedTemporaryFile("w", dir=Path(station_config).parent, suffix=".yaml", delete=False) as merged:
        yaml.safe_dump(settings, merged)
    arguments += ["--config", merged.name]
os.execv(program, [program, *arguments])
