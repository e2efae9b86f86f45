import subprocess
from contextlib import contextmanager
from pathlib import Path


def run(*command, status=0, **options):
    """Runs a command to its end, which must come with this exit status."""
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == status, f"{command} ended with {done.returncode}:\n{done.stdout}\n{done.stderr}"
    return done


@contextmanager
def running(*command, output: Path, **options):
    """A command that goes on until it is stopped. All that it prints is in `output`."""
    with output.open("w") as sink:
        process = subprocess.Popen(list(map(str, command)), stdout=sink, stderr=sink, **options)
    try:
        yield process
    finally:
        process.kill()
        process.wait()
