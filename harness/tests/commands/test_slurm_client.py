import json
import os
import sys
from pathlib import Path

import pytest
from program import chaindd, column, read_csv


@pytest.fixture
def sweep(tmp_path):
    """Sweeps the paper's example, a task for each kind, and gives the stand-in's final state."""
    for tool in ("sbatch", "squeue", "scontrol"):
        stand_in = Path(__file__).with_name("slurm_stand_in.py")
        script = f'#!/bin/sh\nexec "{sys.executable}" -S "{stand_in}" {tool} "$@"'
        (tmp_path / tool).write_text(script)
        (tmp_path / tool).chmod(0o755)
    (tmp_path / "spec.toml").write_text('[[run]]\nsource = "example"\nkind = "bdd,cbdd,zdd"')

    def run(*words, status=0, environment={}, **scenario):
        state = {"tasks": [], "calls": [], "faults": [], "limit": 99, "other jobs": 0, "lag": 0}
        (tmp_path / "state.json").write_text(json.dumps({**state, **scenario}))
        done = chaindd(
            *("sweep", "spec.toml", "--out", "out", "--no-plots", "--slurm", "--pack", 1, *words),
            status=status,
            cwd=tmp_path,
            env={"PATH": f"{tmp_path}:{os.defpath}", "STAND_IN": str(tmp_path), **environment},
        )
        state = json.loads((tmp_path / "state.json").read_text())
        if status == 0:
            assert column(read_csv(tmp_path / "out/results.csv"), "nodes") == ["7", "5", "6"]
            assert len(state["tasks"]) == 3
        return {**state, "stderr": done.stderr}

    return run


def calls(state, tool):
    return [call for call in state["calls"] if call[0] == tool]


def test_each_task_gets_its_own_allowance_for_a_slow_file_system(sweep):
    # A task's rows show one look after its end, and the next task ends when 1.5 s have passed.
    state = sweep("--slurm-patience", 1.5, lag=1)
    assert all(f"--user={os.getuid()}" in call for call in calls(state, "squeue"))


@pytest.mark.parametrize(
    "words, environment",
    [
        (["--", "--clusters=near,far"], {}),
        (["--", "-M", "far"], {}),
        ([], {"SBATCH_CLUSTERS": "far"}),
    ],
)
def test_jobs_are_watched_on_the_cluster_that_took_them(sweep, words, environment):
    state = sweep(*words, environment=environment)
    assert all("--clusters=far" in call for call in calls(state, "squeue"))
    assert any("--clusters=far" in call for call in calls(state, "scontrol"))


@pytest.mark.parametrize("faults, submissions", [(["late"], 1), (["lost"], 2)])
def test_a_timed_out_sbatch_is_repeated_only_if_it_queued_nothing(sweep, faults, submissions):
    assert len(calls(sweep("--slurm-patience", 0.1, faults=faults), "sbatch")) == submissions


def test_an_sbatch_that_always_times_out_is_given_up(sweep):
    assert "timed out" in sweep("--slurm-patience", 0.1, faults=["lost"] * 9, status=2)["stderr"]


@pytest.mark.parametrize("others", [0, 2])
def test_arrays_are_split_under_a_limit_on_submitted_jobs(sweep, others):
    state = sweep(limit=2, **{"other jobs": others})
    assert [task["index"] for task in state["tasks"]] == [0, 1, 0]


def test_a_limit_that_no_waiting_lifts_is_an_error(sweep):
    assert "MaxSubmit" in sweep(limit=0, status=2)["stderr"]


@pytest.mark.parametrize("name", ["SQUEUE_LICENSES", "SQUEUE_STATES", "SQUEUE_OF_A_LATER_SLURM"])
def test_a_users_defaults_for_squeue_hide_no_job(sweep, name):
    state = sweep("--slurm-patience", 0.1, environment={name: "x"}, limit=2, **{"other jobs": 2})
    assert {task["state"] for task in state["tasks"]} == {"COMPLETED"}
