"""What users do at a terminal: watch progress, read remarks, and press Ctrl-Z."""
import os
import pty
import re
import signal
import time

import pytest
from program import start


def read_until(terminal, pattern):
    """Fails with an OSError if the program ends first."""
    shown = ""
    while not re.search(pattern, shown):
        shown += os.read(terminal, 200).decode(errors="replace")
    return shown


@pytest.fixture
def at_terminal():
    terminal, follower = pty.openpty()
    processes = []

    def begin(command):
        processes.append(start(*command.split(), stderr=follower, start_new_session=True))
        os.close(follower)
        return processes[0], terminal

    yield begin
    processes[0].kill()
    processes[0].communicate()
    os.close(terminal)


@pytest.mark.parametrize(
    "command, shown",
    [
        ("draw queens -n 30 --kind bdd", r"\[[# ]+\] 0/2 0:\d\d .*building the bdd"),
        ("bounds -n 30 --samples 10000000", r"\[[# ]+\] \d+/20000000 0:\d\d functions"),
    ],
)
def test_long_work_shows_progress(at_terminal, command, shown):
    assert read_until(at_terminal(command)[1], shown)


@pytest.mark.parametrize("command", ["run", "draw"])
def test_time_spent_suspended_does_not_count(at_terminal, command):
    began = time.monotonic()
    process, terminal = at_terminal(f"{command} queens -n 30 --kind bdd --threads 1 --time-limit 2")
    read_until(terminal, "0:01")
    os.killpg(process.pid, signal.SIGSTOP)
    time.sleep(2)
    os.killpg(process.pid, signal.SIGCONT)
    read_until(terminal, "took more than 2 s|time limit")
    assert process.wait() == 3
    assert time.monotonic() - began > 3.8


@pytest.mark.parametrize(
    "options, line",
    [
        ("example", r"czdd is smallest, with 4 nodes; the largest, bdd, has 1.75 times as many"),
        ("worst-3x -k 9,10", r"zdd and czdd are smallest, with 44 nodes in all; .* bdd, has 3.20"),
        ("or-chain -k 3 --kind bdd,tbdd", r"every kind has 5 nodes"),
    ],
)
def test_run_says_which_kind_was_smallest(at_terminal, options, line):
    assert read_until(at_terminal(f"run {options}")[1], line)
