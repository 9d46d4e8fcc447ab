from collections import Counter
from itertools import product

import pytest
from program import KINDS, chaindd, refusal


def lines(*words):
    return chaindd("solutions", *words).stdout.splitlines()


@pytest.mark.parametrize("kind", KINDS)
def test_a_formula_lists_its_truth_table_by_name(kind):
    expected = [
        f"a={a} b={b} c={c}" for a, b, c in product((0, 1), repeat=3) if a and not b or c
    ]
    assert lines("expr", "a & !b | c", "--kind", kind) == expected


def test_bit_strings_go_by_variable_after_reordering():
    source = ["expr", "a & c | b & d", "--variables", "a,b,c,d", "--bits"]
    assert sorted(lines(*source, "--reorder", "sift")) == lines(*source)
    assert "1010" in lines(*source) and "1100" not in lines(*source)


@pytest.mark.parametrize("encoding", ["one-hot", "binary"])
def test_a_word_list_gives_back_its_words(tmp_path, encoding):
    words = ["pear", "apple", "größe", "app"]
    path = tmp_path / "words.txt"
    path.write_text("\n".join(words), encoding="utf-8")
    assert lines("words", path, "--encoding", encoding) == sorted(words)
    assert lines("words", path, "--encoding", encoding, "--limit", 2) == ["app", "apple"]


@pytest.mark.parametrize("encoding", ["one-hot", "binary"])
def test_queens_are_boards_without_attacks(encoding):
    source = ["queens", "-n", 8, "--encoding", encoding, "--order", "center-first"]
    done = chaindd("solutions", *source)
    boards = set(done.stdout.strip().split("\n\n"))
    assert len(boards) == 92
    for board in boards:
        columns = [row.index("Q") for row in board.splitlines()]
        for slope in (-1, 0, 1):
            assert len({column + slope * row for row, column in enumerate(columns)}) == 8


def test_a_limit_ends_an_endless_list():
    assert lines("free-chain", "-k", 200, "--limit", 2) == ["0" * 199 + "1", "0" * 198 + "11"]
    assert lines("example", "--limit", 0) == []


def test_samples_are_uniform_and_follow_the_seed():
    source = ["expr", "a | b", "--bits", "--sample", 3000]
    samples = lines(*source, "--seed", 5)
    assert samples == lines(*source, "--seed", 5, "--kind", "bdd-ce")
    assert samples != lines(*source, "--seed", 6)
    assert Counter(samples) == pytest.approx({"01": 1000, "10": 1000, "11": 1000}, abs=110)


def test_several_outputs_are_named_and_an_empty_one_is_noted():
    done = chaindd("solutions", "multiplier", "-n", 1, "--sample", 1)
    assert done.stdout == "p0\ta0=1 b0=1\n"
    assert "'p1' has no solution" in done.stderr


@pytest.mark.parametrize(
    "options, cause",
    [
        (["--limit", 1, "--sample", 1], "either"),
        (["--seed", 1], "--sample"),
        (["--limit=-1"], "--limit"),
        (["--kind", "all"], "one --kind"),
    ],
)
def test_bad_options_are_refused(options, cause):
    assert cause in refusal("solutions", "example", *options)
