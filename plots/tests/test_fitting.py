import math
import random
from fractions import Fraction

import fitting
import pytest
from equations import solve
from fitting import law_of
from table import PlotError


def fibonacci(k):
    return sum(math.comb(k - 1 - i, i) for i in range(k))


def fit(function, xs):
    return law_of([(float(x), Fraction(function(x))) for x in xs], True)


@pytest.mark.parametrize(
    "function, xs, text",
    [
        (lambda k: 6 * k + 2, range(1, 6), "6k + 2"),
        (lambda k: 3, range(4), "3"),
        (lambda k: math.comb(k, 3), [1, 2, 5, 9, 20, 21, 50], "k^3/6 - k^2/2 + k/3"),
        (lambda k: 3**k - k * 2**k - k, range(1, 13), "3^k - k*2^k - k"),
        (lambda k: 7**k + 5**k + (-3) ** k, range(1, 12), "7^k + 5^k + (-3)^k"),
        (lambda k: 2**k + 1, range(10, 101, 10), "2^k + 1"),
        (lambda k: k * k // 4, range(9), "k^2/4 if k mod 2 = 0; k^2/4 - 1/4 if k mod 2 = 1"),
        (lambda k: k * (k % 3 == 0), range(14), "k if k mod 3 = 0; 0 if k mod 3 = 1 or 2"),
        (lambda k: 2 ** (k // 2), range(9), "2^(k/2) if k mod 2 = 0; 2^((k - 1)/2) if k mod 2 = 1"),
        (fibonacci, range(1, 12), "a(k) = a(k-1) + a(k-2), with a(1) = 1, a(2) = 1"),
    ],
)
def test_exact_laws_predict_far_points(function, xs, text):
    law = fit(function, xs)
    assert (law.is_exact, law.text("k"), law.start) == (True, text, xs[0])
    assert [law.at(k) for k in (60, 61)] == [function(60), function(61)]


def test_a_law_may_start_late_but_needs_three_points_to_spare():
    assert fit(lambda k: max(9, 2 * k), range(1, 10)).start == 5
    assert not fit(lambda k: max(9, 2 * k), range(1, 9)).is_exact
    assert not fit(lambda k: 2**k + 3, range(5)).is_exact
    assert not fit(lambda k: 5 * k + (k == 20), range(1, 21)).is_exact
    assert fit(lambda k: k, [1, 2]) is None


def test_no_law_is_claimed_for_noise_or_factorials():
    chance = random.Random(1)
    assert not fit(math.factorial, range(1, 25)).is_exact
    law = fit(lambda k: round(3**k * chance.uniform(0.9, 1.1)), range(5, 30))
    assert not law.is_exact and law.is_exponential
    assert abs(law.slope - math.log10(3)) < 2 * law.slope_error < 0.02
    assert "k^1.5 (exponent ±" in fit(lambda k: round(1000 * k**1.5), range(1, 20)).text("k")


@pytest.mark.parametrize(
    "xs, known, unknown",
    [
        (range(2, 21, 2), 40, 21),
        (range(11, 100, 11), 110, 111),
        ([k for k in range(1, 20) if k % 3], 31, 30),
        ([*range(2, 21, 2), 100], 102, 101),
    ],
)
def test_no_prediction_for_a_residue_that_was_not_measured(xs, known, unknown):
    law = fit(lambda k: 4 * k * k, xs)
    assert law.predict(known) == str(4 * known * known)
    with pytest.raises(PlotError, match="measured nowhere"):
        law.predict(unknown)


def test_few_points_predict_every_residue_but_one_point_confirms_none():
    assert [fit(lambda k: 6 * k, range(1, 6)).predict(k) for k in (7, 48)] == ["42", "288"]
    assert not fit(lambda k: k + 7 * (k % 2), [*range(2, 41, 2), 41]).is_exact


@pytest.mark.parametrize(
    "function, ends",
    [
        (lambda k: (k // 10 + 1) * (k - k // 10), [19, 24, 39, 47, 49, 50]),
        (lambda k: k * math.isqrt(k), [30, 48, 49, 63]),
        (lambda k: k * k.bit_length(), [30, 40, 48, 63]),
        (lambda k: min(k, 20) ** 2, [24, 38]),
    ],
)
def test_a_last_stretch_is_no_law_after_others_as_long(function, ends):
    assert [end for end in ends if fit(function, range(1, end + 1)).is_exact] == []


@pytest.mark.parametrize(
    "function", [fibonacci, lambda k: 7**k + 5**k + (-3) ** k, lambda k: k * (k // 4) + k % 4]
)
@pytest.mark.parametrize("further", [[100], [50, 100], [97, 98, 99, 100]])
def test_a_further_point_confirms_or_refutes(function, further):
    xs = [*range(3, 25), *further]
    assert fit(function, xs).text("k") == fit(function, range(3, 25)).text("k")
    assert fit(function, xs).is_exact
    assert not fit(lambda k: function(k) + (k == 100), xs).is_exact


@pytest.mark.parametrize(
    "function, is_exact", [(lambda k: 2**k - k, True), (lambda k: 2**k // k, False)]
)
def test_only_laws_that_hold_are_solved_in_long_numbers(monkeypatch, function, is_exact):
    solved = []
    monkeypatch.setattr(fitting, "solve", lambda rows: solved.append(rows) or solve(rows))
    assert fit(function, range(1000, 20001, 1000)).is_exact == is_exact
    assert len(solved) == is_exact
