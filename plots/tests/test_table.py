import pytest
from table import PlotError, parse_table


def values(text, column):
    table = parse_table(text, "t.csv")
    return [table.number(row, column) for row in table.rows]


@pytest.mark.parametrize(
    "text",
    [
        "kind,nodes,seconds\nbdd,1234,0.5\nzdd,7,1.250\n",
        "kind;nodes;seconds\nbdd;1.234;0,5\nzdd;7;1,250\n",
        'kind,nodes,seconds\nbdd,"1,234",0.5\nzdd,7,1.250\n',
        "kind\tnodes\tseconds\nbdd\t1\u202f234\t5,00E-01\nzdd\t7\t1,25\n",
        "My sweep, May;;\n;;\n Kind ; NODES ;Seconds;\nbdd;1234,00;,5;\n;;\nzdd;7,00;1,25;\n",
        "kind,nodes,seconds\nbdd,1.234E+03,0.5\nkind,nodes,seconds\nzdd,7.0,1.25",
    ],
)
def test_reads_what_spreadsheets_write(text):
    assert (values(text, "nodes"), values(text, "seconds")) == ([1234, 7], [0.5, 1.25])


def test_three_decimals_are_not_thousands():
    assert values("kind,seconds\nbdd,1.250\n", "seconds") == [1.25]
    assert values("kind;seconds\nbdd;1,250\n", "seconds") == [1.25]
    assert values("kind,nodes\nbdd,5.000\nzdd,12.000\n", "nodes") == [5, 12]


def test_a_missing_value_is_not_zero():
    assert values("kind,nodes\nbdd\nzdd,NA\nczdd,\n", "nodes") == [None] * 3


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "t.csv is empty"),
        ("kind,seconds\nbdd,soon\n", "t.csv:2: 'soon' in column seconds is not a number"),
        ('kind,seconds\nbdd,"1,250"\n', "t.csv:2: .* is ambiguous"),
        ("kind,seconds\nbdd,1e999\n", "t.csv:2: .* too large"),
        ("kind,seconds\nbdd,0,5\n", "t.csv:2: 3 fields"),
        ("kind,seconds,nodes\nbdd,1.5,7\nzdd,1", "t.csv:3: .* cut short"),
        ("kind,seconds,seconds\n", "t.csv:1: two columns"),
    ],
)
def test_names_line_and_cause(text, message):
    with pytest.raises(PlotError, match=message):
        values(text, "seconds")
