"""The limits hold in every command that takes a source, and in every phase."""
import os
import re
import resource
import subprocess

import pytest
from program import PROGRAM, chaindd, parse_csv

# What each command needs besides its source. A new one must be added here.
FURTHER_WORDS = {
    "run": ["--kind", "bdd"],
    "count": [],
    "reach": [],
    "draw": ["--kind", "bdd"],
    "convert": ["--output-format", "cdd"],
    "solutions": [],
    "explore": ["--kind", "bdd", "--no-open"],
    "profile": ["--kind", "bdd"],
}
LIMITS = [("--max-memory=20M", "needed more than 20 MB"), ("--time-limit=0.2", "more than 0.2 s")]


def limited(*words):
    """Standard error, and the most memory that the program and its workers took."""
    process = subprocess.Popen(
        [PROGRAM, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    )
    errors = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) == 3, errors
    return errors, usage.ru_maxrss // 1024


def test_every_command_with_a_source_is_covered():
    manual = chaindd("generate", "man").stdout
    assert set(re.findall(r"^\.SS \\&chaindd (\S+) \[?SOURCE", manual, re.M)) == set(FURTHER_WORDS)


@pytest.fixture(scope="module")
def long_to_read(tmp_path_factory):
    """Four million inputs, which the binary format lists in no bytes, and one latch."""
    path = tmp_path_factory.mktemp("limits") / "wide.aig"
    path.write_text("aig 4000001 4000000 1 0 0\n2\n")
    return path


@pytest.mark.parametrize("command", FURTHER_WORDS)
@pytest.mark.parametrize("limit, message", LIMITS)
def test_while_reading(long_to_read, command, limit, message):
    errors, megabytes = limited(command, long_to_read, *FURTHER_WORDS[command], limit)
    assert message + " while reading" in errors
    assert "time" in limit or megabytes < 200


@pytest.mark.parametrize("command", sorted(set(FURTHER_WORDS) - {"reach"}))
@pytest.mark.parametrize("limit, message", LIMITS)
def test_while_building(command, limit, message):
    errors, _ = limited(command, "multiplier", "-n", 30, *FURTHER_WORDS[command], limit)
    assert message + " while building" in errors


@pytest.mark.parametrize(
    "command, phase",
    [
        ("solutions free-chain -k 60", "listing"),
        ("draw queens -n 8 --kind bdd --max-size 100000 --format svg", "laying out"),
        ("run or-chain -k 3000000 --kind zdd", ""),
    ],
)
def test_afterwards(command, phase):
    assert "more than 0.5 s while " + phase in limited(*command.split(), "--time-limit=0.5")[0]


def test_a_list_that_is_cut_off_has_whole_lines_and_no_file(tmp_path):
    words = ("solutions", "free-chain", "-k", 60, "--time-limit", 0.2)
    assert {len(line) for line in chaindd(*words, status=3).stdout.splitlines(True)} == {61}
    chaindd(*words, "-o", tmp_path / "list", status=3)
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("threads", [1, 2])
def test_memory_that_the_system_refuses_to_gmp(threads):
    def little_memory():
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))

    words = ("count", "free-chain", "-k", 100000, "--per-variable", "--format", "csv")
    done = chaindd(*words, "--threads", threads, status=3, preexec_fn=little_memory)
    assert parse_csv(done.stdout)[0]["status"] == "out-of-memory"
