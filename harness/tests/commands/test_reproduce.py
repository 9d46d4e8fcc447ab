import json
from pathlib import Path

from program import chaindd, column, read_csv, refusal

TABLE = """
title = "A table"
description = "For a test."
position = 1
column = [
  {label = "BDD", kind = "bdd"},
  {label = "ZDD", kind = "zdd"},
  {label = "Ratio", ratio = ["BDD", "ZDD"]},
  {label = "Time", kind = "bdd", measure = "seconds"},
]
[[row]]
label = "S"
source = "example"
published = [7, 6, 1.17, 99]
[[row]]
label = "Slow"
source = "queens"
n = 4
slow = {ZDD = true}
published = {BDD = 30, ZDD = 10, Ratio = 3.10}
expected = {BDD = 31}
"""


def reproduce(folder, *more, table=TABLE, status=0):
    (folder / "table.toml").write_text(table)
    words = ("--experiments", folder, "--out", folder / "out", "--no-report")
    done = chaindd("reproduce", *words, *more, status=status)
    return done, read_csv(folder / "out" / "table.csv")


def test_verdicts_and_tiers(tmp_path):
    done, cells = reproduce(tmp_path)
    first_row = ["match", "match", "match", "shown"]
    assert column(cells, "verdict") == first_row + ["misprint", "not-run", "not-run", "shown"]
    assert column(cells, "measured")[4:7] == ["31", "", ""]
    assert "3 rows to run" in done.stderr and "--full" in done.stderr
    assert done.stdout.splitlines()[-1] == (
        "Of 7 values that the paper prints: 3 match; 0 differ; 1 are misprints whose corrections "
        "match; 2 were not run; 1 are times and operation counts, which are not compared."
    )
    done, cells = reproduce(tmp_path, "--full")
    assert column(cells, "verdict") == first_row + ["misprint", "match", "match", "shown"]
    assert "1 rows to run" in done.stderr


def test_a_table_beyond_the_paper_is_a_grid(tmp_path):
    table = "beyond-paper = true" + TABLE.replace("published = [7,", "expected = [8,")
    lines = reproduce(tmp_path, table=table, status=1)[0].stdout.splitlines()
    assert lines[2].split()[:7] == ["S", "7", "differs", "from", "8", "6", "match"]


def test_a_wide_grid_is_cut_into_blocks_that_fit_a_terminal(tmp_path):
    labels = [f"column number {number}" for number in range(12)]
    columns = ", ".join(f'{{label = "{label}", kind = "bdd"}}' for label in labels)
    table = f'''title = "T"
description = "D"
position = 1
beyond-paper = true
column = [{columns}]
row = [{{label = "S", source = "example"}}]'''
    lines = reproduce(tmp_path, table=table)[0].stdout.split("\n\n")[0].splitlines()[1:]
    assert max(map(len, lines)) <= 110
    assert " ".join(" ".join(lines[::2]).split()) == " ".join(labels)
    assert " ".join(lines[1::2]).split().count("7") == 12


def test_facts_of_an_input_can_be_measured(tmp_path):
    (tmp_path / "list").write_text("one\ntwo\nthree\n")
    row = """[[row]]
        label = "List"
        source = "words list"
        measure = ["words", "radix", "", "length"]
        published = [3, 8, 0.38, 5]"""
    assert column(reproduce(tmp_path, table=TABLE + row)[1], "verdict")[8:] == ["match"] * 4


def test_a_difference_gives_status_1(tmp_path):
    _, cells = reproduce(tmp_path, table=TABLE.replace("[7, 6,", "[8, 6,"), status=1)
    assert (cells[0]["measured"], cells[0]["published"]) == ("7", "8")
    assert cells[0]["verdict"] == "differs"


def test_a_difference_on_an_unverified_input_is_no_failure(tmp_path):
    table = TABLE.replace("published = [7,", "unverified = true\npublished = [8,")
    assert reproduce(tmp_path, table=table)[1][0]["verdict"] == "input-differs"


def test_a_row_past_its_limit_is_no_match(tmp_path):
    table = TABLE.replace("n = 4", "n = 30\ntime-limit = 0.1")
    _, cells = reproduce(tmp_path, table=table, status=3)
    assert (cells[4]["verdict"], cells[4]["status"]) == ("failed", "timeout")


def test_a_rebuild_repeats_quick_rows_and_marks_the_slow_ones_that_it_keeps(tmp_path):
    reproduce(tmp_path, "--full")
    for path in tmp_path.glob("out/rows/*.json"):
        record = json.loads(path.read_text())
        record["origin"].update(build="earlier", commit="abc123")
        path.write_text(json.dumps(record))
    done, cells = reproduce(tmp_path, "--full")
    assert "3 rows to run" in done.stderr and "1 of 4 rows were measured by another" in done.stderr
    assert done.stdout.count("(earlier build)") == 2
    assert [cell["column"] for cell in cells if cell["commit"] == "abc123"] == ["ZDD"]
    assert "earlier build" not in reproduce(tmp_path, "--full", "--rerun-stale")[0].stdout


def test_without_inputs_the_rest_runs_and_it_says_how_to_get_them(tmp_path):
    names = ["word-sizes", "queens", "circuits", "worst-cases", "chains"]
    words = ("--out", tmp_path, "--data-dir", tmp_path / "none", "--no-report")
    done = chaindd("reproduce", "--only", ",".join(names), *words)
    assert column(read_csv(tmp_path / "experiments.csv"), "name") == names
    verdicts = [set(column(read_csv(tmp_path / f"{name}.csv"), "verdict")) for name in names]
    assert verdicts == [{"input-absent"}, {"not-run"}, {"input-absent"}, {"match"}, {"match"}]
    assert "chaindd fetch-data" in done.stderr.splitlines()[-1]
    places = f"reproduce --data-dir {tmp_path}/none --out {tmp_path}"
    not_run = [line.split(places)[1] for line in done.stdout.splitlines() if ": not run;" in line]
    assert not_run == [
        " --fetch --only word-sizes",
        " --full --only queens",
        " --fetch --only circuits",
    ]
    assert done.stdout.count("input-absent") == done.stdout.count("not-run") == 0


def test_the_last_lines_say_what_the_sizes_show(tmp_path):
    kinds = ", ".join(f'{{label = "{k}", kind = "{k}"}}' for k in ("bdd", "cbdd", "zdd", "czdd"))
    table = (
        TABLE.split("column =")[0]
        + f'column = [{kinds}]\nrow = [{{label = "W", source = "worst-3x", k = 10}}]'
    )
    shown = " ".join(reproduce(tmp_path, table=table)[0].stdout.split())
    # The sizes are 6k + 2 and 2k + 3.
    assert "A CBDD is at most 3 times the size of the CZDD, and worst-3x reaches 2.696" in shown


def test_only_what_the_paper_prints_is_counted_and_only_once(tmp_path):
    table = TABLE.replace('kind = "zdd"', 'kind = "zdd", repeated = true')
    lines = reproduce(tmp_path, "--full", table=table)[0].stdout.splitlines()
    assert lines[-2].startswith("Of 5 values that the paper prints: 3 match; 0 differ; 1 are")
    assert lines[-1].startswith("Of 2 further checks")
    assert column(read_csv(tmp_path / "out/tally.csv"), "text") == lines[-2:]
    words = ("reproduce", "--only", "worst-cases", "--no-report", "--out", tmp_path / "formulas")
    shown = " ".join(chaindd(*words).stdout.split())
    assert "the paper prints" not in shown and "has 6k + 2 (the paper: 6k + 2)" in shown


def test_the_readme_gives_the_tally_of_the_committed_results():
    root = Path(__file__).parents[3]
    published = read_csv(root / "results/tally.csv")[0]["text"].split(". ")[0]
    assert published in " ".join((root / "README.md").read_text().replace("> ", "").split())


def test_keep_fills_in_only_what_is_left_out_and_still_asked_for(tmp_path):
    table = TABLE.replace('"Slow"', """'Slow, "very"'""")
    reproduce(tmp_path, "--full", table=table)
    kept = (tmp_path / "out").rename(tmp_path / "kept")
    commit = read_csv(kept / "table.csv")[0]["commit"]
    (kept / "table.csv").write_text((kept / "table.csv").read_text().replace(commit, "abc123"))
    done, cells = reproduce(tmp_path, "--keep", kept, table=table)
    assert "2 of those compared were not measured now, but by an earlier build (abc" in done.stdout
    assert column(read_csv(tmp_path / "out/earlier.csv"), "column") == ["ZDD", "Ratio"]
    assert column(cells, "measured")[4:7] == ["31", "10", "3.10"]
    assert [cell["column"] for cell in cells if cell["commit"] == "abc123"] == ["ZDD"]
    other_order = table.replace("n = 4", 'n = 4\norder = "center-first"')
    cells = reproduce(
        tmp_path,
        "--keep",
        kept,
        table=other_order.replace("BDD = 3", "Time = 3").replace("expected = {Time = 31}", ""),
    )[1]
    assert cells[5]["verdict"] == "not-run"


def test_the_committed_results_survive_a_quick_run(tmp_path):
    results = Path(__file__).parents[3] / "results"
    words = ("--out", tmp_path, "--data-dir", tmp_path / "none", "--no-report", "--keep", results)
    chaindd("reproduce", "--only", "queens,circuits,word-effort", *words)
    for name in ("queens", "circuits", "word-effort", "complement-edges"):
        assert read_csv(tmp_path / f"{name}.csv") == read_csv(results / f"{name}.csv")


def test_an_unknown_table_gets_a_suggestion(tmp_path):
    assert "did you mean 'circuits'?" in refusal("reproduce", "--only", "circuit", cwd=tmp_path)
