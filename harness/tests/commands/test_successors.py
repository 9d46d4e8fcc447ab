"""The successors as kinds of a row. successors.csv has inner nodes from their authors' programs."""
from pathlib import Path

import pytest
from program import chaindd, column, read_csv, refusal, run_rows

SUCCESSORS = ["tbdd", "esrbdd", "rexbdd"]


@pytest.mark.parametrize(
    "case", read_csv(Path(__file__).with_name("successors.csv")), ids=lambda c: c["arguments"]
)
def test_sizes(case):
    plain, *rows = run_rows(*case["arguments"].split(), "--kind", "bdd,successors")
    leaves = min(int(plain["nodes"]), 2)
    assert column(rows, "kind") == SUCCESSORS
    assert column(rows, "nodes") == [str(int(case[kind]) + leaves) for kind in SUCCESSORS]
    assert column(rows, "solutions") == [plain["solutions"]] * 3
    assert column(rows, "operations") == [""] * 3


def test_they_are_swept_resumed_and_plotted(tmp_path):
    spec = '[[run]]\nsource = "or-chain"\nk = [2, 8]\nkind = "successors"'
    (tmp_path / "s.toml").write_text(spec)
    for _ in range(2):
        chaindd("sweep", "s.toml", "--out", "out", "--no-plots", cwd=tmp_path)
    assert column(read_csv(tmp_path / "out/results.csv"), "nodes") == "4 3 2 10 9 2".split()
    chaindd("plot", "out/results.csv", "--output", "s.svg", cwd=tmp_path)
    assert "RexBDD" in (tmp_path / "s.svg").read_text()


def test_they_follow_an_order_that_an_engine_found():
    words = ["expr", "a&x | b&y | c&z", "--kind", "successors", "--variables"]
    sifted = run_rows(*words, "a,b,c,x,y,z", "--reorder", "sift", "--reorder-as", "bdd")
    assert column(sifted, "nodes") == column(run_rows(*words, "a,x,b,y,c,z"), "nodes")


@pytest.mark.parametrize(
    "command",
    [
        "run queens -n 4 --peak",
        "run example --stats",
        "run example --reorder sift",
        "count example",
        "solutions example",
        "convert example --output-format cdd",
    ],
)
def test_what_needs_an_engine_says_so(command):
    assert "needs an engine" in refusal(*command.split(), "--kind", "tbdd")
