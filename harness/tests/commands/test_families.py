"""A user's own family: measured, fitted and published."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from documents import compile_in_article, pdf_text, svg_texts
from program import PROGRAM, chaindd, column, parse_csv, read_csv, refusal, run_rows

ROOT = Path(__file__).parents[3]


@pytest.fixture
def clauses(tmp_path):
    """One clause over k variables, which has 2^k - 1 solutions."""
    for k in (1, 2, 3, 10):
        literals = " ".join(map(str, range(1, k + 1)))
        for name in (f"c{k}.cnf", f"red-{k:02}.cnf"):
            (tmp_path / name).write_text(f"p cnf {k} 1\n{literals} 0\n")
    return tmp_path


def laws(folder, *words, y="nodes"):
    chaindd("run", *words, "-o", folder / "rows.csv")
    return parse_csv(chaindd("fit", folder / "rows.csv", "--y", y, "--format", "csv").stdout)


def test_the_manuals_page_works_as_written(tmp_path):
    page = (ROOT / "docs/families.md").read_text()
    script = "\n".join(re.findall(r"```sh\n(.*?)```", page, re.S))
    env = {**os.environ, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}"}
    shown = subprocess.check_output(["sh", "-ec", script], cwd=tmp_path, env=env, text=True)
    assert re.search(rf" bdd +2\*2\^k +yes +1 +{2**101}\n", shown)
    assert "BDD: 2*2^k" in pdf_text(tmp_path / "pairs.pdf")
    assert "8,192" in compile_in_article(tmp_path / "pairs.tex")
    assert re.search(r"^\| 8 \| \**0\.\d+", (tmp_path / "race.md").read_text(), re.M)
    assert script.splitlines()[0] in (ROOT / "README.md").read_text()


def test_paths_take_parameters_lists_and_patterns(clauses):
    def rows(*words):
        found = run_rows(*words, "--kind", "bdd", cwd=clauses)
        assert column(found, "solutions") == ["3", "1023"]
        return found

    assert column(rows("c{k}.cnf", "-k", "2,10"), "workload") == ["c{k}.cnf"] * 2
    found = rows("{hue}-{size:02}.cnf", "--set", "hue=red", "--set", "size=2,10")
    assert (column(found, "hue"), column(found, "size")) == (["red"] * 2, ["2", "10"])
    assert column(rows("c2.cnf", "c1?.cnf"), "workload") == ["c2.cnf", "c10.cnf"]
    rows("c{k}.cnf", "-k", "2,10", "--save-order", "{k}.order")
    rows("c{k}.cnf", "-k", "2,10", "--order", "{k}.order")
    counts = chaindd("count", "c{n}.cnf", "-n", "1..3", "--format", "json", cwd=clauses).stdout
    assert [(row["n"], row["count"]) for row in json.loads(counts)] == [
        (1, "1"),
        (2, "3"),
        (3, "7"),
    ]
    assert "k = 3" in chaindd("draw", "c{k}.cnf", "-k", "2,3", cwd=clauses).stdout


def test_a_sweep_takes_them_too(clauses):
    (clauses / "spec.toml").write_text("""kind = "bdd"
        run = [{source = "c*.cnf"}, {source = "c{k}.cnf", k = [2, 3]},
               {source = "expr exactly(m, i in 1..k: x[i])", k = 5, set = {m = "1..2"}}]""")
    for to_run in (8, 0):
        done = chaindd("sweep", clauses / "spec.toml", "--out", clauses, "--no-plots")
        assert f"8 rows, {to_run} to run" in done.stderr
    solutions = column(read_csv(clauses / "results.csv"), "solutions")
    assert solutions == ["1", "3", "7", "1023", "3", "7", "5", "10"]


@pytest.mark.parametrize(
    "words, message",
    [
        ("c{k}.cnf -k 1..5", "no member for k = 4: there is no file 'c4.cnf'"),
        ("c{m}.cnf", "--set m="),
        ("c2.cnf -k 3", "write {k}"),
        ("d*.cnf", "no file matches"),
        ("expr a --set nodes=1", "the name of a column"),
        ("expr a --set time_limit=1 --time-limit 9", "the name of a column"),
        ("expr a --set m=1..k", "--set m: 'k' is not a whole number"),
        ("expr a --set m=", "NAME=VALUES"),
        ("expr a --set 1..3", "NAME=VALUES"),
        ("c{k}.cnf -k 1 --set k=2", "given twice"),
    ],
)
def test_faults_are_named_before_any_row(clauses, words, message):
    assert message in refusal("run", *words.split(), cwd=clauses)


def test_a_formula_takes_any_whole_number_and_names_what_is_none():
    words = ("expr", "or(i in m..3: x[i])", "--kind", "bdd", "--set")
    rows = run_rows(*words, "m=-2..2:2,01,+3")
    assert column(rows, "m") == ["-2", "0", "2", "01", "+3"]
    assert column(rows, "variables") == ["6", "4", "2", "3", "1"]
    assert "m is '2*k', which is not a whole" in chaindd("run", *words, "m=2*k", status=2).stderr


def test_a_reversed_list_of_variables_is_noted():
    done = chaindd("run", "expr", "a", "-k", 2, "--variables", "a,x[k..1]")
    assert done.stderr.count("the range 2..1 of 'x' is empty") == 1


def test_parameters_may_differ_in_case_or_be_named_as_results(tmp_path):
    words = ("--set", "N=1..6", "-n", 2, "--set", "depth=1,2", "--kind", "bdd")
    found = laws(tmp_path, "expr", "or(i in 1..n*N*depth: x[i])", *words)
    assert (column(found, "depth"), column(found, "law")) == (["1", "2"], ["2N + 2", "4N + 2"])


def test_a_sweeps_parameter_is_empty_in_rows_without_it(tmp_path):
    spec = 'kind = "bdd"\nrun = [{source = "expr a", set = {build = 1}}, {source = "example"}]'
    (tmp_path / "spec.toml").write_text(spec)
    chaindd("sweep", tmp_path / "spec.toml", "--out", tmp_path, "--no-plots")
    assert column(read_csv(tmp_path / "results.csv"), "build") == ["1", ""]


def test_fit_recovers_the_papers_formulas_and_claims_none_for_queens(tmp_path):
    found = laws(tmp_path, "worst-3x", "-k", "1..9")
    assert column(found, "law") == ["7k + 4", "6k + 2", "2k + 3", "2k + 3"]
    assert column(laws(tmp_path, "worst-2x", "-k", "5..90:10"), "law")[2:] == ["4k + 3"] * 2
    for y in ("nodes", "solutions"):
        found = laws(tmp_path, "queens", "-n", "1..10", y=y)
        assert {(row["exact"], row["law"][:5]) for row in found} == {("no", "about")}


def test_a_table_explains_failures_and_keeps_text(tmp_path):
    name = "a_b & 100% {é} α|*x* " + "long/" * 20
    rows = [f'"{name}",{kind},ok,{n},' for kind, n in (("bdd", 10**40), ("zdd", 7), ("cbdd", 9))]
    text = "\n".join(["workload,kind,status,nodes,message", *rows, "b,bdd,timeout,,took $9 <s>"])
    (tmp_path / "rows.csv").write_text(text)
    chaindd("table", tmp_path / "rows.csv", "-o", tmp_path / "rows.tex")
    printed = compile_in_article(tmp_path / "rows.tex")
    assert all(part in printed for part in ("a_b & 100%", "é", "took $9 <s>", "timeout", "1e+40"))
    markdown = chaindd("table", tmp_path / "rows.csv").stdout
    assert r"α\|\*x\*" in markdown and "| **7** | 9 |" in markdown and "*timeout* (1)" in markdown


def test_the_papers_tables_fit_an_article(tmp_path):
    names = column(read_csv(ROOT / "results/experiments.csv"), "name")
    tables = [chaindd("table", ROOT / f"results/{n}.csv", "--format", "tex").stdout for n in names]
    (tmp_path / "all.tex").write_text("".join(tables))
    printed = compile_in_article(tmp_path / "all.tex")
    assert "175,907,712" in printed and "counts give 11.76" in printed


def test_a_plot_takes_labels_and_a_size_and_warns_of_spellings(tmp_path):
    lines = [f"{w},{k},bdd,{k}" for w in ("One-hot", "one hot") for k in (1, 2)]
    (tmp_path / "rows.csv").write_text("\n".join(["workload,k,kind,nodes", *lines]))
    labels = {"--title": "$5 or $6", "--x-label": "a_b", "--y-label": "<size>"}
    words = [word for pair in labels.items() for word in pair] + ["--size", "5x3", "--scale", "log"]
    done = chaindd("plot", tmp_path / "rows.csv", *words, "-o", tmp_path / "plot.svg")
    picture = (tmp_path / "plot.svg").read_text()
    assert set(labels.values()) <= set(svg_texts(picture))
    assert 'width="360pt" height="216pt"' in picture
    assert "rows.csv:4: 'one hot' and 'One-hot'" in done.stderr


def test_fit_names_the_cell_that_spoils_the_parameter(tmp_path):
    rows = "".join(f"w,{k},bdd,7\n" for k in (1, 2, "3x", 4))
    (tmp_path / "rows.csv").write_text("workload,k,kind,nodes\n" + rows)
    assert "rows.csv:4: '3x' in column k is not a number" in refusal("fit", tmp_path / "rows.csv")


def test_a_range_of_variables_needs_no_range_in_the_source(tmp_path):
    (tmp_path / "empty.zdd").write_text("B\n.\n")
    for source, count in [(["expr", "x[1] & a"], 4), (["expr", "x[1..3] & a"], 2),
                          ([tmp_path / "empty.zdd"], 4)]:
        (row,) = run_rows(*source, "--variables", "a,x[1..3]", "--kind", "bdd")
        assert row["variables"] == str(count)


@pytest.mark.parametrize("name", ["order", "method", "encoding"])
def test_a_number_for_an_option_of_words_names_the_clash(name):
    words = ("expr", f"or(i in 1..{name}: x[i])", "--set", f"{name}=1..6")
    assert "is the name of an option" in refusal("run", *words)


def test_fit_says_where_a_law_cannot_hold_and_which_it_doubts(tmp_path):
    source, rows = ("expr", "atmost(m, i in 1..k: x[i])", "--kind", "bdd"), tmp_path / "rows.csv"
    chaindd("run", *source, "-k", 20, "--set", "m=0..12", "-o", rows)
    fitted = chaindd("fit", rows, "--at", 30, "--format", "csv")
    assert column(parse_csv(fitted.stdout), "predicted") == [""] and "negative" in fitted.stderr
    chaindd("run", *source, "-k", "1..20", "--set", "m=12", "-o", rows)
    assert "13k - 154 fits from k = 13" in chaindd("fit", rows).stderr
