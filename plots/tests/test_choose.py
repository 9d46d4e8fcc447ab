import math

import pytest
from choose import plot_table
from style import picture_bytes
from table import parse_table


def plot(text, x=None, y=None):
    return plot_table(parse_table(text, "t.csv"), x, y)


def points(axes):
    """Those that are placed on both scales."""
    lines = [line for line in axes.lines if line.get_transform() == axes.transData]
    return [
        tuple(point)
        for line in lines
        for point in line.get_xydata()
        if not any(map(math.isnan, point))
    ]


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def test_each_workload_is_plotted_against_its_own_parameter():
    figure = plot(
        "workload,k,n,kind,nodes\na,1,,bdd,3\na,2,,bdd,4\nb,,4,bdd,31\nb,,8,bdd,2453\n"
        "b,,5,bdd,169\n"
    )
    assert [(a.get_xlabel(), a.get_yscale()) for a in figure.axes] == [
        ("k", "linear"),
        ("n", "log"),
    ]
    assert points(figure.axes[1]) == [(4, 31), (5, 169), (8, 2453)]


def test_a_failed_row_is_named_and_is_no_point():
    figure = plot("workload,k,kind,status,nodes\na,1,bdd,ok,3\na,2,bdd,out-of-memory,0\n")
    assert points(figure.axes[0]) == [(1, 3)]
    assert legend(figure) == ["BDD", "out-of-memory"]
    assert figure.axes[0].get_xlim()[1] >= 2


def test_files_are_listed_by_name():
    figure = plot("workload,kind,status,nodes\n'=$a$.blif,bdd,ok,3\nb.blif,bdd,timeout,\n")
    svg = picture_bytes(figure, "svg").decode()
    assert ">=$a$.blif<" in svg and ">BDD: timeout<" in svg


def test_the_benchmark_shows_ratios_spread_and_mean():
    figure = plot(
        "workload,package,kind,threads,speedup,speedup_min,speedup_max,group\n"
        "a,buddy,bdd,1,1,1,1,suite\na,chaindd,bdd,1,2,1.5,3,suite\n"
        "b,chaindd,bdd,1,8,7,9,suite\nc,chaindd,bdd,1,99,99,99,small\n"
    )
    assert sorted(x for x, _ in points(figure.axes[0])) == pytest.approx([1.5, 2, 3, 4, 7, 8, 9])


def test_a_cell_that_was_not_run_shows_only_the_published_value():
    figure = plot(
        "row,column,kind,measure,status,measured,published,verdict\n"
        "c1,BDD,bdd,nodes,ok,10,11,differs\nc2,BDD,bdd,nodes,,,500,not-run\n"
    )
    assert set(points(figure.axes[0])) == {(10, 0), (11, 0), (500, 1)}
    assert [text.get_text() for text in figure.axes[0].texts] == ["not run"]


def test_limits_and_commits_do_not_split_a_curve():
    figure = plot("workload,k,time_limit,kind,nodes,commit\na,1,5,bdd,3,x\na,2,60,bdd,4,y\n")
    assert [points(axes) for axes in figure.axes] == [[(1, 3), (2, 4)]]
