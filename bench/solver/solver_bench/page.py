"""Writes fresh tables into a page, between the comments that name them."""

import os
import re
from pathlib import Path


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"Machine: {model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores."


def refresh(page: Path, sections: dict[str, str]) -> None:
    text = page.read_text()
    for name, body in sections.items():
        before, start, rest = text.partition(f"<!-- measured: {name} -->\n")
        _, end, after = rest.partition("<!-- end -->")
        if not end:
            raise SystemExit(f"{page}: no place marked <!-- measured: {name} --> and <!-- end -->")
        text = f"{before}{start}{body}\n\n{end}{after}"
    page.write_text(text)
