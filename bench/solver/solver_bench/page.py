"""Writes fresh tables into a page, between the comments that name them."""

import os
import re
from pathlib import Path


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"Machine: {model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores."


def place_of(name: str) -> re.Pattern[str]:
    return re.compile(f"(?<=<!-- measured: {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)


def check_places(page: Path, names: list[str]) -> None:
    for name in names:
        if not (page.is_file() and place_of(name).search(page.read_text())):
            raise SystemExit(f"{page}: no place marked <!-- measured: {name} --> and <!-- end -->")


def refresh(page: Path, name: str, body: str) -> None:
    page.write_text(place_of(name).sub(lambda _: f"{body}\n\n", page.read_text(), count=1))
