"""Times the reading of a made-up log, at one size and at four times that, and the refusal of files past a limit."""

import argparse
import csv
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

import xlsxwriter  # type: ignore[import-untyped]

HEADER = ["Channel", "Date", "Time", "Length", "Advertiser", "House Number", "Title", "Programme", "Rating", "Agency"]


def spots(count: int) -> Iterator[tuple[str, datetime, list[str]]]:
    """Four channels, with a break of eight spots every twenty minutes. They are past, so `send` only reads them."""
    for k in range(count):
        start = datetime(2020, 1, 1) + timedelta(minutes=20 * (k // 32), seconds=30 * (k % 8))
        film = k * 7919 % 2000
        texts = ["30", f"Advertiser {film // 4}", f"H{film:05}", f"Film {film}", f"Show {k // 96 % 200}", "1.5", "Own"]
        yield f"CH{k // 8 % 4}", start, texts


def write_csv(path: Path, count: int) -> None:
    with path.open("w", newline="") as file:
        rows = ([channel, start.date(), start.time(), *texts] for channel, start, texts in spots(count))
        csv.writer(file).writerows([HEADER, *rows])


def write_workbook(path: Path, count: int) -> None:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        day, clock = book.add_format({"num_format": 14}), book.add_format({"num_format": 21})
        sheet.write_row(0, 0, HEADER)
        for row, (channel, start, texts) in enumerate(spots(count), 1):
            sheet.write_string(row, 0, channel)
            sheet.write_datetime(row, 1, start.date(), day)
            sheet.write_datetime(row, 2, start.time(), clock)
            sheet.write_row(row, 3, texts)


def write_files_past_limits(folder: Path) -> dict[str, Path]:
    (folder / "wide.csv").write_text("id,duration,due," + ",".join(f"c{k}" for k in range(200_000)))
    (folder / "long.csv").write_text("id,duration,due\n" + "C,30,2027-03-01 20:00\n" * 1_000_001)
    with zipfile.ZipFile(folder / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml", b" " * (257 << 20))
    return {
        "an endless file": Path("/dev/zero"),
        "200,000 columns": folder / "wide.csv",
        "1,000,001 rows": folder / "long.csv",
        "257 MB unpacked": folder / "large.xlsx",
    }


def measure(program: str, path: Path, status: int) -> tuple[float, float]:
    """CPU seconds, and megabytes at the peak."""
    # GNU time, as a child of this process would count this one's memory too.
    command = ["/usr/bin/time", "--quiet", "--format", "%U %S %M", program, "send", "--dry-run", str(path)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != status:
        raise SystemExit(f"{path} did not end with status {status}: {done.stderr}")
    user, system, kilobytes = map(float, done.stderr.splitlines()[-1].split())
    return user + system, kilobytes / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--rows", type=int, default=50_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for suffix, write in ("csv", write_csv), ("xlsx", write_workbook):
            seconds = []
            for rows in options.rows, 4 * options.rows:
                path = folder / f"log.{suffix}"
                write(path, rows)
                seconds.append(measure(options.program, path, 0)[0])
                print(f"a log of {rows:,} rows as {suffix}: read in {seconds[-1]:.2f} s", flush=True)
            print(f"  four times the rows take {seconds[1] / seconds[0]:.1f} times as long")
        for case, path in write_files_past_limits(folder).items():
            spent, megabytes = measure(options.program, path, 2)
            print(f"{case}: refused in {spent:.2f} s and {megabytes:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
