"""Runs the chaindd program as a user would."""
import contextlib
import csv
import io
import os
import subprocess
import time
from pathlib import Path

import pytest

PROGRAM = os.environ["CHAINDD_PROGRAM"]
DATA = os.environ.get("CHAINDD_DATA", "")
KINDS = ["bdd", "cbdd", "zdd", "czdd", "bdd-ce", "cbdd-ce"]

needs_data = pytest.mark.skipif(not DATA, reason="CHAINDD_DATA is not set")


def chaindd(*words, status=0, **options):
    done = subprocess.run(
        [PROGRAM, *map(str, words)], capture_output=True, text=True, timeout=900, **options
    )
    assert done.returncode == status, done.stderr
    return done


def start(*words, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([PROGRAM, *map(str, words)], text=True, **{**pipes, **options})


@contextlib.contextmanager
def exploring(*words, **options):
    """The process of `chaindd explore`, and its address."""
    with start("explore", *words, "--no-open", **options) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.terminate()


def parse_csv(text):
    return list(csv.DictReader(io.StringIO(text)))


def read_csv(path):
    return parse_csv(Path(path).read_text())


def run_rows(*words, **options):
    return parse_csv(chaindd("run", *words, "--format", "csv", **options).stdout)


def column(rows, name):
    return [row[name] for row in rows]


def refusal(*words, **options):
    """The one line with which bad usage or input is refused."""
    done = chaindd(*words, status=2, **options)
    assert done.stdout == ""
    assert done.stderr.count("\n") == 1, done.stderr
    return done.stderr


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
    return value


def process_status(pid):
    """The fields of /proc/PID/stat after the name; none once the process is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def is_running(pid):
    return process_status(pid)[:1] not in ([], ["Z"])


def children(process):
    pids = [int(name) for name in os.listdir("/proc") if name.isdigit()]
    return [pid for pid in pids if process_status(pid)[1:2] == [str(process.pid)]]
