import itertools
import random

import pytest
from program import column, run_rows
from sizes import cases, check_sizes


@pytest.mark.parametrize("arguments", cases(slow=False))
def test_sizes(arguments):
    check_sizes(arguments)


def test_boards_too_small_for_the_table():
    rows = run_rows("queens", "-n", "1..3", "--encoding", "one-hot,binary", "--kind", "all")
    assert column(rows, "solutions") == ["1"] * 12 + ["0"] * 24


def test_multiplier_counts_are_those_of_arithmetic():
    products = [a * b for a, b in itertools.product(range(32), repeat=2)]
    ones = [sum(product >> bit & 1 for product in products) for bit in range(10)]
    rows = run_rows("multiplier", "-n", 5, "--kind", "all")
    assert set(column(rows, "solutions")) == {" ".join(map(str, ones))}


def encoded(words, encoding, alphabet):
    symbols = sorted(set("".join(words))) if alphabet == "compact" else [*map(chr, range(128))]
    null = len(symbols)

    def bits(code):
        if encoding == "binary":
            return [code >> i & 1 for i in range(null.bit_length())]
        return [int(code == i) for i in range(null)]

    for word in words:
        codes = [*map(symbols.index, word)] + [null] * (max(map(len, words)) - len(word))
        yield "".join(str(bit) for code in codes for bit in bits(code))


@pytest.mark.parametrize("alphabet", ["compact", "ascii"])
@pytest.mark.parametrize("encoding", ["one-hot", "binary"])
def test_both_word_methods_give_the_set_of_encoded_words(tmp_path, encoding, alphabet):
    choose = random.Random(1)
    words = sorted({"".join(choose.choices("aB-z", k=choose.randint(1, 5))) for _ in range(40)})
    (tmp_path / "list").write_text("\n".join(reversed(words)))
    expected = run_rows("set", ",".join(encoded(words, encoding, alphabet)), "--kind", "all")
    rows = run_rows(
        *("words", tmp_path / "list", "--kind", "all", "--method", "trie,direct"),
        *("--encoding", encoding, "--alphabet", alphabet),
    )
    for name in ("variables", "nodes", "solutions"):
        assert column(rows, name) == column(expected, name) * 2


def test_a_very_long_word_needs_no_deep_stack(tmp_path):
    (tmp_path / "list").write_text("ab" * 50_000 + "\nb\n")
    rows = run_rows("words", tmp_path / "list", "--method", "direct", "--kind", "czdd")
    assert (rows[0]["nodes"], rows[0]["solutions"]) == ("100003", "2")
