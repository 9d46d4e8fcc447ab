"""Recordings: of an earlier release, under reordering, and by several processes."""

import itertools
import os
import subprocess
import sys
from pathlib import Path

import pytest

import chaindd

WORKERS = """
import multiprocessing, sys
from chaindd.dd import BDD

kept = []

def job(n, bdd=None):
    bdd = BDD() if bdd is None else bdd
    bdd.declare(*"abcde")
    kept.append(bdd.add_expr(" | ".join("abcde"[:n])))

if __name__ == "__main__":
    method, how = sys.argv[1:]
    shared = BDD({"a": 0}) if how == "inherited" else None
    context = multiprocessing.get_context(method)
    workers = [context.Process(target=job, args=(n, shared)) for n in (2, 3, 4, 5)]
    for worker in workers:
        worker.start()
        if how != "at once":
            worker.join()
    for worker in workers:
        worker.join()
"""


def test_a_recording_of_release_0_3_0_gives_its_programs_functions_in_every_order():
    tables = {  # As the recorded program printed them.
        "00111111000000000001111100010001",
        "00001111000011111111101011111010",
        "00000000000011111110010111101011",
    }
    names = ["a", "b", "$v2", "d", "e"]
    rows = [{name for i, name in enumerate(names) if row >> i & 1} for row in range(32)]
    for order in itertools.permutations(names):
        outputs = chaindd.load(Path(__file__).with_name("release-0.3.0.cmd"), order=order).outputs
        assert tables <= {"".join("01"[row in f] for row in rows) for f in outputs}


def pairs(dd, k):
    f = dd.zero()
    for i in range(k):
        f |= dd.variable(i) & dd.variable(k + i)
    return f


@pytest.mark.parametrize("program_reorders", [False, True])
def test_sifting_on_the_way_changes_no_function(tmp_path, program_reorders):
    dd = chaindd.Manager("bdd", 28)
    dd.set_auto_reorder(program_reorders)
    crossed = [(dd.variable(14), dd.variable(13)), (dd.variable(27), dd.variable(0))]
    with chaindd.record(dd, tmp_path / "run.cmd"):
        kept = [(~y).constrain(x ^ y) for y, x in crossed] + [pairs(dd, 14)]
        kept += [f for y, x in crossed for f in (y.constrain(x ^ y), y.simplify(x ^ y))]
    first_order = [dd.name(variable) for variable in range(28)]
    model = chaindd.load(tmp_path / "run.cmd", order=first_order, reorder="auto")
    assert model.manager.order() != first_order
    assert set(kept) <= {dd.import_(f) for f in model.outputs}


def test_an_early_simplify_does_not_keep_the_first_order(tmp_path):
    dd = chaindd.Manager("bdd", 48)
    with chaindd.record(dd, tmp_path / "run.cmd"):
        (dd.variable(0) & dd.variable(1)).simplify(dd.variable(0) | dd.variable(2))
        dd.set_order([v for i in range(24) for v in (i, 24 + i)])
        f = pairs(dd, 24)
    model = chaindd.load(tmp_path / "run.cmd", "bdd", memory_limit=50 << 20)
    assert (f.count(), 50) in [(g.count(), g.node_count()) for g in model.outputs]


@pytest.mark.filterwarnings("error::chaindd.Note")
@pytest.mark.parametrize(
    "method, how",
    [("fork", "in turn"), ("fork", "at once"), ("fork", "inherited"), ("spawn", "in turn")],
)
def test_every_worker_leaves_a_whole_recording(tmp_path, method, how):
    (tmp_path / "workers.py").write_text(WORKERS)
    environment = os.environ | {"CHAINDD_RECORD": str(tmp_path / "run.cmd.gz")}
    subprocess.run([sys.executable, tmp_path / "workers.py", method, how], env=environment)
    files = sorted(tmp_path.glob("run*.cmd.gz"))[: -1 if how == "inherited" else None]
    counts = [max(f.count() for f in chaindd.load(path).outputs) for path in files]
    assert sorted(counts) == [24, 28, 30, 31]
