"""`chaindd count`, and `--order auto`."""
import json
from pathlib import Path

import pytest
from program import DATA, KINDS, chaindd, column, needs_data, parse_csv, read_csv, refusal, run_rows

HERE = Path(__file__).parent
CASES = HERE / "cases"
FAR_APART = CASES / "far-apart.cnf"


def count_rows(*words, **options):
    return parse_csv(chaindd("count", *words, "--format", "csv", **options).stdout)


@pytest.mark.parametrize("case", read_csv(CASES / "cases.csv"), ids=lambda case: case["file"])
def test_cases(case):
    command, *options = case["arguments"].split()
    done = chaindd(command, CASES / case["file"], *options, "--kind", "all", "--format", "csv")
    values = column(parse_csv(done.stdout), case["column"])
    assert [float(v or "inf") for v in values] == [float(case["value"] or "inf")] * len(KINDS)
    notes = "".join(line for line in done.stderr.splitlines() if ": step " not in line)
    assert case["note_mentions"] in notes if case["note_mentions"] else notes == ""


def test_columns_and_formats():
    (row,) = count_rows(CASES / "weighted.cnf")
    assert (row["kind"], row["status"], row["type"], row["nodes"]) == ("cbdd-ce", "ok", "wmc", "2")
    assert float(row["log10"]) == pytest.approx(-0.187086643357)
    assert chaindd("count", CASES / "multiplied.cnf").stdout.split()[-1] == "24"
    done = chaindd("count", "expr", "a & !a", "--format", "json")
    assert [(row["count"], row["log10"]) for row in json.loads(done.stdout)] == [("0", None)]
    rows = count_rows("expr", "f = a & b; g = a | b")
    assert [(row["output"], row["count"]) for row in rows] == [("f", "1"), ("g", "3")]


def test_csv_guards_text_and_leaves_numbers_alone():
    assert count_rows("expr", "0")[0]["log10"] == "-inf"
    text = "c 1 -e1\nc 2 -2+a\nc 3 =b\np cnf 3 0"
    rows = count_rows("-", "--input-format", "cnf", "--per-variable", input=text)
    assert column(rows, "variable") == ["'-e1", "'-2+a", "'=b"]


def test_per_variable_shows_core_and_dead_features():
    text = "c 1 Base\nc 2 Credit Card\nc 3 Cash, old\np cnf 4 2\n1 0\n-3 -1 0\nc ind 1 2 3 0"
    rows = count_rows("-", "--input-format", "cnf", "--per-variable", input=text)
    assert [(row["variable"], row["count"], row["share"]) for row in rows] == [
        ("Base", "2", "1"),
        ("Credit Card", "1", "0.5"),
        ("Cash, old", "0", "0"),
    ]


def test_a_bad_weight_is_refused_with_its_line():
    text = "p cnf 1 0\nc p weight 2 0.5 0"
    assert ":2: expected a literal" in refusal("count", "-", "--input-format", "cnf", input=text)


def test_the_saved_order_is_the_same_for_all_and_reads_back(tmp_path):
    orders = set()
    for kind, threads in [("zdd", 1), ("cbdd", 2)]:
        saved = tmp_path / f"{kind}.order"
        options = [FAR_APART, "--kind", kind, "--threads", threads]
        rows = run_rows(*options, "--order", "auto", "--save-order", saved)
        assert column(run_rows(*options, "--order", saved), "nodes") == column(rows, "nodes")
        orders.add(saved.read_text())
    assert len(orders) == 1


def test_orders_name_variables_with_spaces_or_by_number(tmp_path):
    order, saved = tmp_path / "given", tmp_path / "saved"
    for text in ["4\n2\n3\n1\n", "# numbers\n4 2 # a\n3 1", "LOGGING\nCredit Card\naux\nBase\n"]:
        order.write_text(text)
        run_rows(CASES / "names-with-spaces.cnf", "--order", order, "--save-order", saved)
        assert saved.read_text() == "LOGGING\nCredit Card\naux\nBase\n"


def test_a_hopeless_order_is_told_of_the_automatic_one():
    done = chaindd("run", FAR_APART, "--kind", "bdd", "--time-limit", 1.5, status=3)
    early, last = done.stderr.splitlines()
    assert "--order auto" in early and "timeout" in last and "--order auto" in last
    for command in [["run"], ["solutions"], ["count", "--order", "file"]]:
        done = chaindd(*command, FAR_APART, "--kind", "bdd", "--max-memory", "20M", status=3)
        assert "--order auto" in done.stderr.splitlines()[-1]
    done = chaindd("run", "queens", "-n", 12, "--max-memory", "5M", status=3)
    assert "--order" not in done.stderr


def test_other_sources_keep_their_order():
    done = chaindd("run", "queens", "-n", 4, "--order", "auto")
    assert done.stderr.count("keeps its own order") == 1


@needs_data
@pytest.mark.parametrize("model", read_csv(CASES / "counts.csv"), ids=lambda model: model["file"])
def test_public_files_agree_with_other_counters(model):
    path = Path(DATA) / model["file"]
    if not path.exists():
        pytest.skip("the file is not in CHAINDD_DATA")
    (row,) = count_rows(path, "--threads", 1)
    assert row["type"] == model["type"]
    if row["type"] == "wmc":
        assert float(row["count"]) == pytest.approx(float(model["count"]), rel=1e-14)
    else:
        assert row["count"] == model["count"]
