import json
import os
import pty
import re
import signal

import pytest
from program import (
    KINDS,
    chaindd,
    children,
    column,
    is_running,
    parse_csv,
    read_csv,
    refusal,
    run_rows,
    start,
    wait_until,
)

PAIRS = "a0&b0 | a1&b1 | a2&b2 | a3&b3"
APART = ("--variables", "a0,a1,a2,a3,b0,b1,b2,b3")


def test_lists_give_every_combination_with_the_kind_fastest():
    rows = run_rows("or-chain", "-k", "2,10..30:10", "--kind", "zdd,bdd")
    assert [(row["k"], row["kind"], row["nodes"]) for row in rows] == [
        (str(k), kind, str(nodes))
        for k in (2, 10, 20, 30)
        for kind, nodes in (("zdd", 2 * k + 1), ("bdd", k + 2))
    ]


def test_columns_and_default_kinds():
    rows = run_rows("queens", "-n", 4, "--threads", 1)
    assert column(rows, "kind") == KINDS[:4]
    assert ",".join(rows[0]) == (
        "workload,n,encoding,peak,order,kind,threads,status,variables,outputs,nodes,peak_nodes,"
        "solutions,operations,seconds,memory_mb,message"
    )
    assert (rows[0]["threads"], rows[0]["peak_nodes"], rows[0]["outputs"]) == ("1", "", "1")


def test_json_keeps_large_counts_exact():
    done = chaindd("run", "or-chain", "-k", 70, "--kind", "cbdd", "--format", "json")
    (row,) = json.loads(done.stdout)
    assert (row["k"], row["nodes"], row["peak_nodes"]) == (70, 3, None)
    assert row["solutions"] == str(2**70 - 1)


def test_table_and_no_count():
    header, *lines = chaindd("run", "example", "--no-count").stdout.splitlines()
    assert [line.split()[header.split().index("nodes")] for line in lines] == ["7", "5", "6", "4"]
    assert column(run_rows("example", "--no-count"), "solutions") == [""] * 4


def test_stats_account_for_the_time():
    (row,) = run_rows("queens", "-n", 8, "--kind", "bdd", "--stats")
    parts = [float(row[f"{n}_seconds"]) for n in ("expand", "reduce", "collect", "other")]
    assert sum(parts) == pytest.approx(float(row["seconds"]), abs=1e-4)
    assert int(row["peak_stored_nodes"]) >= int(row["nodes"])
    assert "peak_engine_mb" in chaindd("run", "example", "--stats").stdout


def test_repeats_give_a_median_within_its_spread():
    (row,) = run_rows("queens", "-n", 5, "--kind", "bdd", "--repeat", 4)
    assert float(row["seconds_min"]) <= float(row["seconds"]) <= float(row["seconds_max"])


@pytest.mark.parametrize(
    "words, message",
    [
        ("rnu example", "did you mean 'run'?"),
        ("run", "SOURCE is missing"),
        ("run quens -n 4", "did you mean 'queens'?"),
        ("run example --knd bdd", "did you mean '--kind'?"),
        ("run example --kind czd", "did you mean 'czdd'?"),
        ("run example --kind", "--kind"),
        ("run example --kind bdd --kind zdd", "given twice"),
        ("run example --format xml", "choose from table, csv, json"),
        ("run example -k 3", "does not apply to example"),
        ("run example extra", "unexpected 'extra'"),
        ("run worst-3x", "needs -k"),
        ("run worst-3x -k 0", "from 1 to"),
        ("run worst-3x -k 5..1", "is empty"),
        ("run worst-3x -k 1..2000000", "more than 1000000 values"),
        ("run queens -n 100000", "from 1 to 100"),
        ("run queens -n 4 --order centre-first", "did you mean 'center-first'?"),
        ("run queens -n 30 --output missing/rows.csv", "cannot write 'missing/rows.csv'"),
        ("run queens -n 30 --output .", "Is a directory"),
        ("run queens -n 30 --save-order missing/order", "cannot write"),
        ("run queens -n 4,5 --save-order order", "one order"),
        ("run queens -n 30 --max-memory lots", "such as 500M"),
        ("run queens -n 30 --time-limit 0", "above 0"),
        ("run queens -n 30 --threads 0", "from 1 to"),
        ("run queens -n 30 --reorder-as bdd", "needs --reorder"),
        ("run queens. -n 4", "did you mean 'queens'?"),
        ("run expr a&b --order b,a", "use --variables"),
        ("run model.xml", "export it as UVL"),
        ("run words", "needs a further word"),
        ("run words missing.list", "missing.list"),
        ("run missing.isc", "missing.isc"),
    ],
)
def test_bad_usage_is_refused_before_any_work(tmp_path, words, message):
    assert message in refusal(*words.split(), cwd=tmp_path)
    assert os.listdir(tmp_path) == []


def test_input_that_only_a_later_row_refuses_is_refused_first(tmp_path):
    (tmp_path / "list").write_text("plain\ngröße\n", encoding="utf-8")
    words = ("run", "words", "list", "--alphabet", "compact,ascii", "--format", "csv")
    assert "list:2:" in refusal(*words, cwd=tmp_path)


def test_bad_input_leaves_an_existing_output_alone(tmp_path):
    (tmp_path / "rows.csv").write_text("earlier")
    chaindd("run", "expr", "a &", "--output", tmp_path / "rows.csv", status=2)
    assert (tmp_path / "rows.csv").read_text() == "earlier"
    assert os.listdir(tmp_path) == ["rows.csv"]


def test_a_full_disk_is_an_error():
    assert "No space left" in refusal("run", "example", "--output", "/dev/full")


def test_every_row_reads_standard_input_and_its_notes_come_once(tmp_path):
    words = ("run", "-", "--input-format", "cnf", "--format", "csv")
    done = chaindd(*words, input="p cnf 3 2\n1 2 0\n")
    assert column(parse_csv(done.stdout), "solutions") == ["6"] * 4
    assert done.stderr.count("\n") == 1
    reading, writing = os.pipe()
    os.write(writing, b"to\nbe\n")
    os.close(writing)
    rows = run_rows("words", f"/dev/fd/{reading}", pass_fds=[reading])
    assert column(rows, "solutions") == ["2"] * 4


@pytest.mark.parametrize(
    "limit, status", [(("--time-limit", 1), "timeout"), (("--max-memory", "30M"), "out-of-memory")]
)
def test_a_row_past_a_limit_does_not_stop_the_next(limit, status):
    rows = run_rows("queens", "-n", "30,4", "--kind", "bdd", *limit, status=3)
    assert column(rows, "status") == [status, "ok"]
    assert column(rows, "nodes") == ["", "31"]
    assert column(rows, "variables") == ["900", "16"]
    assert float(rows[1]["memory_mb"]) < float(rows[0]["memory_mb"])


def start_long_second_row(*more):
    process = start("run", "queens", "-n", "4,30", "--kind", "bdd", "--format", "csv", *more)
    finished = process.stdout.readline() + process.stdout.readline()
    return process, finished, wait_until(lambda: children(process))[0]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_stopping_keeps_finished_rows_and_leaves_no_child(number):
    process, finished, child = start_long_second_row()
    process.send_signal(number)
    rest, _ = process.communicate()
    assert process.returncode == -number
    assert column(parse_csv(finished + rest), "nodes") == ["31"]
    wait_until(lambda: not is_running(child), seconds=5)


def test_ctrl_c_writes_the_finished_rows_to_the_output(tmp_path):
    process = start(
        *("run", "queens", "-n", "30,31", "--kind", "bdd", "--time-limit", 1),
        *("--format", "csv", "--output", tmp_path / "rows.csv"),
    )
    assert "timeout" in process.stderr.readline()
    process.send_signal(signal.SIGINT)
    process.communicate()
    assert column(read_csv(tmp_path / "rows.csv"), "n") == ["30"]


def test_a_crash_marks_its_row():
    process, finished, child = start_long_second_row()
    os.kill(child, signal.SIGKILL)
    rows = parse_csv(finished + process.communicate()[0])
    assert (process.returncode, column(rows, "status")) == (2, ["ok", "error"])
    assert "signal 9" in rows[1]["message"]


def test_a_terminal_gets_a_progress_bar():
    terminal, follower = pty.openpty()
    process = start("run", "queens", "-n", 30, "--kind", "bdd", stderr=follower)
    shown = os.read(terminal, 200).decode()
    process.kill()
    process.communicate()
    assert re.search(r"\[[# ]+\] 0/1 0:\d\d .*queens -n 30 --kind bdd", shown)


@pytest.mark.parametrize("mode", ["sift", "auto"])
def test_a_saved_order_gives_the_sifted_size_again(tmp_path, mode):
    order = tmp_path / "order"
    source = ("expr", PAIRS, *APART, "--kind", "bdd")
    assert column(run_rows(*source), "nodes") == ["32"]
    assert column(run_rows(*source, "--reorder", mode, "--save-order", order), "nodes") == ["10"]
    assert column(run_rows(*source, "--order", order), "nodes") == ["10"]


def test_reorder_as_measures_one_kind_in_the_order_of_another(tmp_path):
    order = tmp_path / "order"
    run_rows("worst-3x", "-k", 4, "--kind", "zdd", "--reorder", "sift", "--save-order", order)
    expected = run_rows("worst-3x", "-k", 4, "--order", order)
    rows = run_rows("worst-3x", "-k", 4, "--reorder", "sift", "--reorder-as", "zdd")
    assert column(rows, "nodes") == column(expected, "nodes")


def test_sifting_moves_a_row_of_the_board_as_one(tmp_path):
    run_rows("queens", "-n", 5, "--reorder", "sift", "--save-order", tmp_path / "order")
    rows = [name[:2] for name in (tmp_path / "order").read_text().split()]
    assert [len(set(rows[i:i + 5])) for i in range(0, 25, 5)] == [1] * 5


def test_every_command_has_help_with_examples():
    commands = chaindd("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    names = re.findall(r"^  (\S+)", commands, re.MULTILINE)
    assert {"run", "sweep", "reproduce", "fetch-data"} <= set(names)
    for name in names:
        assert f"chaindd {name}" in chaindd(name, "--help").stdout.split("Examples:")[1]
    assert re.match(r"chaindd \d+\.\d+\.\d+\n", chaindd("--version").stdout)
