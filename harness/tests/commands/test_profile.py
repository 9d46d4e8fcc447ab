import itertools
from collections import Counter

import pytest
from documents import svg_texts
from program import KINDS, chaindd, parse_csv, refusal, run_rows


def profile_rows(*words):
    return parse_csv(chaindd("profile", *words, "--format", "csv").stdout)


def test_a_bdds_levels_hold_the_subfunctions_that_depend_on_them():
    assignments = itertools.product([0, 1], repeat=5)
    table = tuple(a & d | b & e | c ^ e for a, b, c, d, e in assignments)
    rows = profile_rows("expr", "a&d | b&e | c^e", "--variables", "a,b,c,d,e", "--kind", "bdd")
    for level, (name, row) in enumerate(zip("abcde", rows, strict=True)):
        size = 32 >> level
        parts = {table[start:start + size] for start in range(0, 32, size)}
        nodes = sum(part[: size // 2] != part[size // 2:] for part in parts)
        assert [row[key] for key in ("level", "variable", "nodes")] == [
            str(level + 1), name, str(nodes)
        ]


def test_the_levels_add_up_to_the_size_of_every_kind():
    source = ["multiplier", "-n", 4, "--kind", "all"]
    inner = Counter()
    for row in profile_rows(*source):
        inner[row["kind"]] += int(row["nodes"])
    sizes = {row["kind"]: int(row["nodes"]) for row in run_rows(*source)}
    assert sizes == {kind: inner[kind] + (1 if "ce" in kind else 2) for kind in KINDS}


def test_a_chain_counts_on_its_top_level():
    rows = profile_rows("example", "--kind", "cbdd")
    assert [row["nodes"] + row["chains"] for row in rows] == ["10", "11", "00", "10"]


def test_the_picture_names_variables_and_says_what_chains_save(tmp_path):
    (tmp_path / "or.aag").write_text("aag 3 2 0 1 1\n2\n4\n7\n6 3 5\ni0 <b>&\\l\ni1 größe\n")
    chaindd("profile", tmp_path / "or.aag", "--order", "file", "-o", tmp_path / "or.svg")
    texts = svg_texts((tmp_path / "or.svg").read_text())
    assert {"<b>&\\l", "größe", "BDD: 2 inner nodes", "1 CBDD"} <= set(texts)
    assert any(text.startswith("CBDD: 1 inner node, 50.0% fewer") for text in texts)


def test_the_picture_of_many_variables_stays_small(tmp_path):
    chaindd("profile", "or-chain", "-k", 100_000, "-o", tmp_path / "wide.svg")
    assert "65,537–131,072" in svg_texts((tmp_path / "wide.svg").read_text())
    assert (tmp_path / "wide.svg").stat().st_size < 500_000


@pytest.mark.parametrize(
    "words, message",
    [
        ("example -o p.tex", ".svg, .pdf or .png"),
        ("example --kind tbdd", "needs an engine"),
        ("queens -n 4,5 -o p.svg", "takes no lists"),
    ],
)
def test_bad_usage(words, message):
    assert message in refusal("profile", *words.split())
