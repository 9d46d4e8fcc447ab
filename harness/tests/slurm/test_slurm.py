import os
import signal
import tempfile
from pathlib import Path

import pytest
from cluster import running_cluster, tool
from program import PROGRAM, chaindd, column, process_status, read_csv, start, wait_until

ENDLESS = '[[run]]\nsource = "queens"\nn = 30\nkind = ["bdd", "zdd"]\ntime-limit = 100\n'


@pytest.fixture(scope="module", autouse=True)
def cluster():
    # The path of a Unix socket must be short.
    with tempfile.TemporaryDirectory(prefix="slurm") as home, running_cluster(Path(home)):
        yield


class Sweep:
    def __init__(self, folder, spec):
        self.out = folder / "o ut%j'$(x)"
        (folder / "spec.toml").write_text(spec)
        self.words = ("sweep", folder / "spec.toml", "--out", self.out, "--no-plots", "--slurm")
        self.known = set(tool("squeue", "-h", "--states=all", "--format=%F").split())

    def tasks(self, fields, states="all"):
        """The fields of each task that this sweep submitted."""
        lines = tool("squeue", "-h", "--array", f"--states={states}", f"--format=%F {fields}")
        jobs = [line.split(" ", 1) for line in lines.splitlines()]
        return sorted(rest for job, rest in jobs if job not in self.known)

    def results(self):
        return read_csv(self.out / "results.csv")


def test_results_are_those_of_a_local_sweep(tmp_path):
    (tmp_path / "list").write_text("to\nbe\nor\nnot\n")
    sweep = Sweep(
        tmp_path,
        '[[run]]\nsource = "worst-3x"\nk = "1..20"\n[[run]]\nsource = "words list"\n'
        '[[run]]\nsource = "or-chain"\nk = 30_000\nno-count = true\n'
        'threads = 2\nmax-memory = "300M"\ntime-limit = 90\n',
    )
    chaindd(*sweep.words, "--", "--comment=passed on")
    # One task packs the tiny rows; the four others need two arrays of at most three.
    assert sweep.tasks("%K %c %m %l %k") == [
        "0 1 500M UNLIMITED passed on",
        *(f"{index} 2 300M 3:00 passed on" for index in (0, 0, 1, 2)),
    ]
    chaindd("sweep", tmp_path / "spec.toml", "--out", tmp_path / "local", "--no-plots")
    timeless = [
        [{**row, "seconds": "", "memory_mb": ""} for row in rows]
        for rows in (sweep.results(), read_csv(tmp_path / "local/results.csv"))
    ]
    assert timeless[0] == timeless[1] and len(timeless[0]) == 88
    assert " 0 to run" in chaindd(*sweep.words).stderr
    assert len(sweep.tasks("%K")) == 5


def test_it_reattaches_instead_of_submitting_again(tmp_path):
    sweep = Sweep(tmp_path, '[[run]]\nsource = "example"\n')
    for number, news in ((signal.SIGKILL, "submitted"), (signal.SIGINT, "reattached")):
        process = start(*sweep.words, "--pack", 2, "--", "--hold")
        process.stderr.readline()
        assert news in process.stderr.readline()
        process.send_signal(number)
        process.communicate()
    tool("scontrol", "release", sweep.tasks("%F")[0])
    assert "reattached" in chaindd(*sweep.words).stderr
    assert column(sweep.results(), "nodes") == ["7", "5", "6", "4"]
    assert sweep.tasks("%K") == ["0", "1"]


def test_tasks_cancelled_while_waiting_are_reported_and_can_be_retried(tmp_path):
    sweep = Sweep(tmp_path, '[[run]]\nsource = "example"\n')
    process = start(*sweep.words, "--pack", 2, "--", "--hold")
    tool("scancel", wait_until(lambda: sweep.tasks("%F"))[0])
    process.communicate()
    assert process.returncode == 2
    assert all("was cancelled" in message for message in column(sweep.results(), "message"))
    chaindd(*sweep.words, "--retry-failed")
    assert column(sweep.results(), "nodes") == ["7", "5", "6", "4"]


def program_processes(job):
    """The task's own process, then that of its row."""
    listed = [line.split()[0] for line in tool("scontrol", "listpids", job).splitlines()[1:]]
    pids = [pid for pid in listed if Path(f"/proc/{pid}/exe").resolve() == Path(PROGRAM).resolve()]
    return sorted(map(int, pids), key=lambda pid: process_status(pid)[1] in pids)


def test_running_tasks_that_are_cancelled_or_killed_are_reported(tmp_path):
    sweep = Sweep(tmp_path, ENDLESS + 'max-memory = "3G"\n')
    process = start(*sweep.words)
    wait_until(lambda: len(sweep.tasks("%A", states="RUNNING")) == 2)
    jobs = [line.split()[1] for line in sweep.tasks("%K %A")]
    for job in jobs:
        wait_until(lambda: len(program_processes(job)) == 2)
    tool("scancel", f"{sweep.tasks('%F')[0]}_0")
    os.kill(program_processes(jobs[1])[0], signal.SIGKILL)
    process.communicate()
    cancelled, killed = sweep.results()
    assert (cancelled["status"], killed["status"]) == ("error", "error")
    assert "was cancelled" in cancelled["message"]
    assert "ended as FAILED" in killed["message"]


def test_tasks_cancelled_while_nobody_watched_can_be_retried_at_once(tmp_path):
    sweep = Sweep(tmp_path, '[[run]]\nsource = "example"\n')
    process = start(*sweep.words, "--pack", 2, "--jobs", 1, "--", "--hold")
    job = wait_until(lambda: sweep.tasks("%F"))[0]
    process.kill()
    process.communicate()
    assert "ArrayTaskThrottle=1" in tool("scontrol", "show", "job", job)
    tool("scancel", job)
    chaindd(*sweep.words, "--retry-failed")
    assert column(sweep.results(), "nodes") == ["7", "5", "6", "4"]


def test_a_refusal_of_sbatch_is_passed_on(tmp_path):
    sweep = Sweep(tmp_path, ENDLESS)
    assert "partition" in chaindd(*sweep.words, "--", "--partition=none", status=2).stderr
    assert os.listdir(sweep.out / "slurm") == []


def test_a_quiet_sbatch_is_no_refusal(tmp_path):
    sweep = Sweep(tmp_path, '[[run]]\nsource = "example"\n')
    assert "queued no job" in chaindd(*sweep.words, "--", "--test-only", status=2).stderr
    chaindd(*sweep.words, "--", "--quiet")
    assert column(sweep.results(), "nodes") == ["7", "5", "6", "4"]
    assert sweep.tasks("%K") == ["0"]


@pytest.mark.parametrize(
    "words, environment, granted",
    [
        ("--mem-per-cpu=100 --cpus-per-task=1", {}, "2 300M"),
        ("--mem-per-cpu 1G -c3", {}, "3 1G"),
        ("", {"SBATCH_MEM_PER_CPU": "100M"}, "2 300M"),
        ("--mem=700", {"SBATCH_MEM_PER_CPU": "100M"}, "2 700M"),
    ],
)
def test_a_sites_cores_and_memory_are_raised_to_the_rows(tmp_path, words, environment, granted):
    sweep = Sweep(tmp_path, '[[run]]\nsource = "example"\nthreads = 2\nmax-memory = "600M"\n')
    chaindd(*sweep.words, "--", *words.split(), env={**os.environ, **environment})
    assert column(sweep.results(), "nodes") == ["7", "5", "6", "4"]
    assert sweep.tasks("%C %m") == [granted]


def test_a_users_families_reach_the_tasks(tmp_path):
    for k in (2, 3):
        (tmp_path / f"c{k}.cnf").write_text(f"p cnf {k} 1\n1 2 0\n")
    sweep = Sweep(
        tmp_path,
        '[[run]]\nsource = "c{k}.cnf"\nk = "2..3"\nkind = "bdd"\n'
        '[[run]]\nsource = "expr or(i in 1..m: x[i])"\nset = {m = "4..5"}\nkind = "bdd"\n',
    )
    chaindd(*sweep.words)
    assert column(sweep.results(), "solutions") == ["3", "6", "15", "31"]
