import json
import os
import shutil
import signal
from pathlib import Path

import pytest
from program import chaindd, children, column, is_running, read_csv, refusal, start, wait_until

HERE = Path(__file__).parent
MANY = '[[run]]\nsource = "or-chain"\nk = "1..60"\nkind = ["bdd", "zdd"]\n'
MANY_NODES = [str(nodes) for k in range(1, 61) for nodes in (k + 2, 2 * k + 1)]


class Folder:
    def __init__(self, path):
        self.path = path
        self.out = path / "out"
        self.words = ("sweep", path / "spec.toml", "--out", self.out, "--no-plots")

    def write(self, text, name="spec.toml"):
        (self.path / name).write_text(text)

    def sweep(self, *more, **options):
        self.messages = chaindd(*self.words, *more, **options).stderr
        return read_csv(self.out / "results.csv")

    def saved(self):
        """A row that is run again gets a new file."""
        return {path: path.stat().st_ino for path in self.out.glob("rows/*.json")}


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)


def test_order_is_the_files_and_no_row_comes_twice(folder):
    folder.write(
        'kind = "bdd"\n[[run]]\nsource = "queens"\nn = [8, 4]\n[[run]]\nsource = "example"\n'
        '[[run]]\nsource = "queens"\nn = "4..5"\n'
    )
    rows = folder.sweep("--jobs", 3)
    assert column(rows, "nodes") == ["2453", "31", "7", "169"]
    assert column(rows, "n") == ["8", "4", "", "5"]


def test_a_dry_run_lists_rows_and_writes_nothing(folder):
    folder.write(MANY)
    assert len(chaindd(*folder.words, "--dry-run").stdout.splitlines()) == 121
    assert not folder.out.exists()


@pytest.mark.parametrize(
    "lines, message",
    [
        ('source = "queens"\nn = 4\ntime_limit = 5', ":8: unknown key 'time_limit'; did you mean"),
        ('source = "queens"\nn = [4, 0]', ":7: -n: '0' is not"),
        ('source = "queens"\nn = []', ":7: n is an empty list"),
        ('source = "queens"\nn = 4\nkind = "cbd"', ":8: --kind: unknown value"),
        ('source = "queens"\nn = 4\nk = 4', ":8: -k does not apply"),
        ('source = "queens"\nn = 4\nmax-memory = 8', ":8: --max-memory"),
        ('source = "queens"\nn = 4\noutput = "x"', ":8: 'output' has no place"),
        ('source = "queens"', ":5: queens needs -n"),
        ('source = "quens"', ":6: no source or file is named"),
        ('source = "gone.isc"', ":6: there is no file"),
        ("n = 4", ":5: 'source' is missing"),
        ("source = queens", ":6: "),
        ('source = "example"\n[[runs]]', ":7: unexpected 'runs'"),
    ],
)
def test_the_whole_file_is_checked_first(folder, lines, message):
    folder.write(f"{MANY}[[run]]\n{lines}\n")
    assert f"spec.toml{message}" in refusal(*folder.words)
    assert not folder.out.exists()


def test_a_file_pasted_and_saved_on_windows_is_read(folder):
    pasted = MANY.replace(" ", "\N{NO-BREAK SPACE}")
    (folder.path / "spec.toml").write_text(pasted, encoding="utf-16", newline="\r\n")
    assert len(chaindd(*folder.words, "--dry-run").stdout.splitlines()) == 121


def test_kills_lose_no_row_and_repeat_none(folder):
    folder.write(MANY)
    kept = {}
    for number in (signal.SIGKILL, signal.SIGINT, signal.SIGKILL):
        process = start(*folder.words, "--jobs", 2)
        wait_until(lambda: len(folder.saved()) >= min(len(kept) + 15, 120))
        process.send_signal(number)
        process.communicate()
        assert kept.items() <= folder.saved().items()
        kept = folder.saved()
    assert column(folder.sweep(), "nodes") == MANY_NODES
    assert kept.items() <= folder.saved().items()


def test_two_sweeps_can_share_a_folder(folder):
    folder.write(MANY)
    processes = [start(*folder.words) for _ in range(2)]
    messages = "".join(process.communicate()[1] for process in processes)
    assert [process.returncode for process in processes] == [0, 0]
    assert "120 to run" in messages and " 0 to run" in messages
    assert column(read_csv(folder.out / "results.csv"), "nodes") == MANY_NODES


def test_only_rows_whose_input_changed_are_run_again(folder):
    folder.write('kind = "bdd"\n[[run]]\nsource = ["words my list", "top.cmd", "example"]\n')
    folder.write("a\nb\n", "my list")
    folder.write("var a b\nsource part.cmd\ninfo f\n", "top.cmd")
    folder.write("and f a b\n", "part.cmd")
    assert column(folder.sweep(), "solutions") == ["2", "1", "5"]
    folder.write("a\nb\nc\n", "my list")
    folder.write("or f a b\n", "part.cmd")
    assert column(folder.sweep(), "solutions") == ["3", "3", "5"]
    assert "3 rows, 2 to run" in folder.messages


@pytest.mark.parametrize(
    "lines",
    ['source = "words"\ninput = "list"', 'source = ["words", "list"]', 'source = "words list"']
)
def test_ways_to_name_an_argument(folder, lines):
    folder.write("a\nb\n", "list")
    folder.write(f"[[run]]\n{lines}\n")
    assert column(folder.sweep(), "solutions") == ["2"] * 4


def test_failures_mark_their_rows_and_are_retried_on_request(folder):
    folder.write("p cnf x", "broken.cnf")
    folder.write(
        'kind = "bdd"\n[[run]]\nsource = "queens"\nn = 30\ntime-limit = 0.2\n'
        '[[run]]\nsource = "queens"\nn = 30\nmax-memory = "10M"\n'
        '[[run]]\nsource = ["broken.cnf", "iscas85/c17.isc", "example"]\n'
    )
    statuses = ["timeout", "out-of-memory", "error", "input-absent", "ok"]
    for more, to_run in (((), 4), ((), 0), (("--retry-failed",), 3)):
        rows = folder.sweep("--data-dir", folder.path, *more, status=2)
        assert column(rows, "status") == statuses
        assert f"5 rows, {to_run} to run" in folder.messages


def test_rows_that_do_not_fit_together_take_turns(folder):
    folder.write('[[run]]\nsource = "queens"\nn = 30\nmax-memory = "600M"\ntime-limit = 0.3\n')
    for total, together in (("1G", 1), ("1200M", 2)):
        process = start(*folder.words, "--jobs", 4, "--max-memory", total, "--retry-failed")
        most = 0
        while process.poll() is None:
            most = max(most, sum(map(is_running, children(process))))
        process.communicate()
        assert most == together


def test_a_row_too_large_for_its_share_is_run_alone(folder):
    folder.write('[[run]]\nsource = "queens"\nn = 10\nkind = "bdd"\n')
    assert column(folder.sweep("--jobs", 1000, "--max-memory", "500M"), "nodes") == ["25947"]


def test_a_name_that_looks_like_a_formula_stays_text(folder):
    folder.write("01,10", '=SUM(1,"2").set')
    folder.write("[[run]]\nsource = '=SUM(1,\"2\").set'\nkind = 'bdd'\n")
    assert column(folder.sweep(), "workload") == ["'=SUM(1,\"2\").set"]


def test_a_damaged_row_is_run_again(folder):
    folder.write('[[run]]\nsource = "example"\n')
    folder.sweep()
    os.truncate(next(iter(folder.saved())), 40)
    assert column(folder.sweep(), "nodes") == ["7", "5", "6", "4"]
    assert "4 rows, 1 to run" in folder.messages


def test_a_folder_of_version_1_is_taken_up(folder):
    shutil.copytree(HERE / "sweep-v1", folder.path, dirs_exist_ok=True)
    before = folder.saved()
    rows = folder.sweep(status=3)
    assert folder.saved() == before
    assert column(rows, "status") == ["ok", "ok", "out-of-memory"]
    assert column(rows, "solutions") == ["5", "3", ""]
    assert "3 of 3 rows were measured by another build" in folder.messages
    folder.sweep("--rerun-stale", status=3)
    assert "3 to run" in folder.messages and "another build" not in folder.messages
    origin = json.loads(next(iter(before)).read_text())["origin"]
    assert origin["compiler"] in chaindd("--version").stdout and "cores" in origin["machine"]


def test_a_later_layout_is_left_alone(folder):
    folder.write(MANY)
    folder.out.mkdir()
    (folder.out / "layout").write_text("chaindd sweep 2\n")
    assert "knows only 'chaindd sweep 1'" in refusal(*folder.words)
    assert os.listdir(folder.out) == ["layout"]


def test_a_sweep_ends_with_its_plots(folder):
    folder.write('[[run]]\nsource = "worst-3x"\nk = "1..3"\n')
    chaindd(*folder.words[:-1])
    assert any(folder.out.glob("plots/*"))


def test_the_shipped_sweeps_are_valid():
    specs = list(HERE.parents[2].glob("experiments/sweeps/*.toml"))
    listed = "".join(chaindd("sweep", spec, "--dry-run").stdout for spec in specs)
    for family in ("worst-3x", "worst-2x", "or-chain", "zero-chain", "free-chain"):
        assert family in listed
