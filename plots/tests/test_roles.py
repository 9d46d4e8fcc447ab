import csv
import io

import pytest
from choose import plot_table
from fit import laws_as_csv
from grid import grid_of
from table import parse_table

NAMES = """depth inputs states count type note measured speedup measure seconds_min size_mb
time_limit N Nodes Package law from""".split()


def laws(text, x=None):
    return list(csv.reader(io.StringIO(laws_as_csv(parse_table(text, "t.csv"), x, None, None))))


@pytest.mark.parametrize("name", NAMES)
def test_a_parameter_may_have_any_name(name):
    lines = [f"w,{n},{m},bdd,1,ok,{n * m},0.{n}{m}," for m in (1, 2, 3) for n in range(1, 7)]
    text = "\n".join([f"workload,n,{name},kind,threads,status,nodes,seconds,message", *lines])
    head, *rows = laws(text)
    assert head[1].removeprefix("parameter ") == name and len(set(head)) == len(head)
    assert [(row[1], row[3]) for row in rows] == [("1", "n"), ("2", "2n"), ("3", "3n")]
    grid = grid_of(parse_table(text, "t.csv"), None)
    assert (grid.head, grid.notes) == (["n", name.replace("_", " "), "BDD"], [])
    figure = plot_table(parse_table(text, "t.csv"), None, None)
    assert [axes.get_title() for axes in figure.axes] == [f"w, {name} = {m}" for m in (1, 2, 3)]


def test_the_same_names_after_the_status_are_results():
    lines = [f"w,{k},bdd,ok,{2**k},{k},{3 * k},0.1,{n},," for k in range(6) for n in (1, 2)]
    header = "workload,k,kind,status,states,depth,nodes,seconds,collections,message,commit"
    assert laws("\n".join([header, *lines]))[1:] == [["w", "bdd", "3k", "yes", "0"]]


@pytest.mark.parametrize(
    "header", ["kind,k,m,nodes", "nodes,kind,m,k", "k,kind,status,nodes,seconds,message,m"]
)
def test_columns_that_were_moved_or_added_still_tell_rows_apart(header):
    rows = [dict(k=k, m=m, kind="bdd", nodes=k * m) for m in (2, 3) for k in range(6)]
    lines = [",".join(str(row.get(column, "")) for column in header.split(",")) for row in rows]
    assert [row[-3] for row in laws("\n".join([header, *lines]))[1:]] == ["2k", "3k"]


def test_settings_stay_apart_where_each_workload_is_one_point():
    lines = [f"f{v},{o},bdd,ok,{v},{v * len(o)}" for v in range(1, 6) for o in ("auto", "fanin")]
    text = "\n".join(["workload,order,kind,status,variables,nodes", *lines])
    assert [row[2] for row in laws(text, "variables")[1:]] == ["4*variables", "5*variables"]
    figure = plot_table(parse_table(text, "t.csv"), "variables", None)
    assert [axes.get_title() for axes in figure.axes] == ["auto", "fanin"]
