import re
import shlex

import pytest
from program import chaindd, column, parse_csv, refusal, run_rows


@pytest.mark.parametrize(
    "options", ["-n 1", "-n 3", "-n 12 --samples 300", "-n 9 --samples 300 --min-nodes 8"]
)
def test_bounds_hold_and_witnesses_have_the_stated_sizes(options):
    rows = parse_csv(chaindd("bounds", *options.split(), "--format", "csv").stdout)
    assert len(rows) == 12
    assert {(r["kind"], r["against"], r["bound"], r["verdict"]) for r in rows if r["bound"]} == {
        ("cbdd", "bdd", "1", "holds"),
        ("czdd", "zdd", "1", "holds"),
        ("cbdd", "czdd", "3", "holds"),
        ("czdd", "bdd", "2", "holds"),
    }
    for row in rows:
        source = [*shlex.split(row["witness"]), "--kind", f"{row['kind']},{row['against']}"]
        sizes = {r["kind"]: r["nodes"] for r in run_rows(*source)}
        assert sizes == {row["kind"]: row["nodes"], row["against"]: row["against_nodes"]}
        assert int(row["against_nodes"]) >= (8 if "--min-nodes" in options else 1)
    chaindd("draw", *source)


def test_all_nine_kinds_are_compared_on_request():
    words = "-n 6 --samples 200 --kind all,successors --format csv".split()
    rows = parse_csv(chaindd("bounds", *words).stdout)
    assert len({(row["kind"], row["against"]) for row in rows}) == 9 * 8
    assert sum(row["bound"] != "" for row in rows) == 4
    for row in rows:
        if {row["kind"], row["against"]} <= {"cbdd", "tbdd", "esrbdd"}:
            kinds = ["--kind", f"{row['kind']},{row['against']}"]
            dot = chaindd("draw", *shlex.split(row["witness"]), *kinds).stdout
            assert re.findall(r'label="(\d+) node', dot) == [row["nodes"], row["against_nodes"]]


def test_four_variables_are_exhausted():
    done = chaindd("bounds", "-n", "4", "--kind", "bdd,zdd", "--format", "csv")
    assert "all 65536 functions" in done.stderr
    # The worst are the empty set alone, n + 2 nodes against 1, and all sets, n + 1 against 1.
    assert column(parse_csv(done.stdout), "ratio") == ["6.000", "5.000"]


def test_the_seed_decides_the_samples():
    def result(seed):
        return chaindd("bounds", "-n", "10", "--samples", "50", "--seed", seed).stdout

    assert result(1) == result(1) != result(2)


@pytest.mark.parametrize("options", ["", "-n 0", "-n 100000", "-n 3 --kind bdd"])
def test_bad_usage(options):
    assert ("--kind" if "--kind" in options else "-n") in refusal("bounds", *options.split())
