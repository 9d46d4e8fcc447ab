"""chaindd exec: a program that is already built runs on the layer, and is otherwise left alone."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from program import run_rows

PROGRAM = Path(os.environ["CHAINDD_PROGRAM"])


def execute(*words, **options):
    return subprocess.run([PROGRAM, "exec", *words], capture_output=True, text=True, **options)


@pytest.mark.skipif(not shutil.which("maude"), reason="maude is not installed")
def test_maude_runs_on_the_layer():
    done = execute("--kind", "czdd", "--", "maude", "-no-banner", input="unify X:Bool =? true .")
    assert (done.returncode, done.stderr) == (0, "") and "X:Bool --> true" in done.stdout


def test_a_recording_replays_in_every_kind(tmp_path):
    loops = [PROGRAM.with_name("chaindd-loops"), "scheduler", "4"]
    done = execute("--kind", "zdd", "--record", "run.cmd.gz", "--", *loops, cwd=tmp_path)
    assert (done.stdout[:10], done.stderr) == ("128 states", "")
    for row in run_rows(tmp_path / "run.cmd.gz", "--kind", "all"):
        assert str(128 << 12) in row["solutions"].split()  # The next-state variables are free.


def test_programs_that_run_in_turn_keep_their_recordings(tmp_path):
    def variables():
        paths = sorted(tmp_path.iterdir(), key=lambda path: (len(path.name), path.name))
        return [run_rows(path, "--kind", "bdd")[0]["variables"] for path in paths]

    loops = PROGRAM.with_name("chaindd-loops")
    for sizes, expected in [("2 3 4", ["12", "18", "24"]), ("4 5", ["24", "30"])]:
        script = f'for n in {sizes}; do "$0" scheduler $n; done'
        execute("--record", "run.cmd", "--", "sh", "-c", script, loops, cwd=tmp_path)
        assert variables() == expected
    by_hand = os.environ | {"CHAINDD_RECORD": str(tmp_path / "run.cmd")}
    subprocess.run([loops, "scheduler", "2"], env=by_hand, check=True)
    assert variables() == ["12", "30", "24"]


def test_another_program_keeps_its_streams_and_status_and_gets_a_note():
    script = "cat; echo $CHAINDD_THREADS; exit 7"
    done = execute("--threads", "2", "--", "sh", "-c", script, input="a")
    assert (done.returncode, done.stdout) == (7, "a2\n") and "never used chaindd" in done.stderr
    assert execute("--", "sh", "-c", "kill $$").returncode == -signal.SIGTERM


@pytest.mark.parametrize(
    "words, message",
    [
        (["--kind", "all", "--", "true"], "one kind"),
        (["--record", "/absent/run.cmd", "--", "true"], "/absent/run.cmd"),
        (["--", "no-such-program"], "cannot run no-such-program"),
        (["--", "env", "CHAINDD_KIND=cbd", PROGRAM.with_name("chaindd-loops")], "'cbdd'"),
    ],
)
def test_mistakes_are_explained(words, message):
    done = execute(*words)
    assert done.returncode == 2 and message in done.stderr
