"""Finds the law of a series of measurements.

Each candidate is a list of terms. Its coefficients are solved from the last points by exact
arithmetic, and it is accepted only if it then predicts the points just before those.
"""

import functools
import itertools
import math
import statistics
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from equations import PRIME, agreeing, solve
from laws import PERIODS, Estimate, ExactLaw, Law, Recurrence, Sum, Term, log10_of

PREDICTED_POINTS = 3
MOST_TERMS = 14
MOST_DEGREE = 9
MOST_EARLIER_SEARCHES = 12

Points = list[tuple[int, int]]
# A law, after the number of points that it predicts.
Finding = tuple[int, ExactLaw]


def polynomial(degree: int, base: int = 1) -> list[Term]:
    return [Term(base, power) for power in range(degree + 1)]


def likely_bases(points: Points, step: int) -> list[int]:
    """Whole numbers near the factor by which the values grow at their end, in `step` steps of x."""
    (x0, y0), (x1, y1) = points[-1 - min(step, len(points) - 1)], points[-1]
    if not y0 or not y1:
        return []
    rate = 10 ** min(log10_of(abs(Fraction(y1, y0))) * step / (x1 - x0), 9)
    near = range(max(2, math.floor(rate * 0.7)), math.ceil(rate) + 2)
    # No value of a sum is far smaller than its exponentials are.
    return [b for b in near[-6:] if abs(x1) / step * math.log10(b) < math.log10(abs(y1)) + 30]


def exponentials(points: Points) -> Iterator[list[Term]]:
    yield []
    for base, degree in itertools.product(likely_bases(points, 1), range(4)):
        yield polynomial(degree, base)
        for lesser, lesser_degree in itertools.product(range(2, min(base, 5)), range(2)):
            yield polynomial(degree, base) + polynomial(lesser_degree, lesser)


def candidates(points: Points) -> Iterator[list[Term]]:
    for growing, degree in itertools.product(exponentials(points), range(-1, MOST_DEGREE + 1)):
        yield growing + polynomial(degree)
    for period in PERIODS:
        residues = range(period)
        if len({x % period for x, _ in points}) < period:
            continue
        by_residue = [
            [Term(base, power, period, r, period, r) for r in residues for power in range(powers)]
            for base in likely_bases(points, period)
            for powers in (1, 2)
        ]
        plain = [polynomial(0, base) for base in likely_bases(points, 1)]
        none: list[list[Term]] = [[]]
        for growing, degree in itertools.product(none + by_residue + plain, range(-1, 5)):
            # Only the powers below `periodic` have a coefficient for each residue.
            for periodic in range(degree + 2):
                own = [Term(1, power, period, r) for power in range(periodic) for r in residues]
                if any(term.period > 1 for term in growing + own):
                    yield growing + own + polynomial(degree)[periodic:]


def confirms_each_residue(points: Points, terms: list[Term]) -> bool:
    """Whether every residue has more points than coefficients of its own."""
    period = max(term.period for term in terms)
    measured = Counter(x % period for x, _ in points)
    own = Counter(term.residue for term in terms if term.period > 1)
    return all(measured[residue] > own[residue] for residue in own)


def sum_law(points: Points, terms: list[Term], least: int) -> Finding | None:
    """If it predicts `least` points. Each base counts as found from a point too."""
    spent = len(terms) + len({term.base for term in terms} - {1})
    needed = spent + max(least, *(term.period for term in terms))
    if needed > len(points):
        return None
    # The earliest point that must hold is the likeliest to fail, so it is tried first.
    tried = points[::-1]
    tried.insert(0, tried.pop(needed - 1))
    count, fixing = agreeing([*(t.modulo(x, PRIME) for t in terms), y % PRIME] for x, y in tried)
    held = points[-count:]
    if count < needed or len(fixing) < len(terms) or not confirms_each_residue(held, terms):
        return None
    given = (tried[i] for i in fixing)
    solution = solve([[*(term.at(x) for term in terms), Fraction(y)] for x, y in given])
    law = Sum([x for x, _ in held], dict(zip(terms, solution)))
    return (count - spent, law) if law.holds_at(held) else None


def whole_roots(factors: list[Fraction]) -> list[int]:
    """Those of the recurrence's characteristic polynomial, each as often as it divides it."""
    coefficients = [Fraction(1), *(-factor for factor in reversed(factors))]
    roots: list[int] = []
    for root in (root for root in range(-64, 65) if root):
        while len(coefficients) > 1:
            *quotient, rest = itertools.accumulate(coefficients, lambda a, b: a * root + b)
            if rest:
                break
            coefficients = quotient
            roots.append(root)
    return roots


def even_runs(points: Points) -> Iterator[range]:
    """The positions of each longest run of evenly spaced points."""
    first = 0
    for _, steps in itertools.groupby(b[0] - a[0] for a, b in itertools.pairwise(points)):
        last = first + len(list(steps))
        yield range(first, last + 1)
        first = last


def recurrence_law(points: Points, run: range, order: int, least: int) -> Finding | None:
    """Solved from the run, and tested on every later point. A term of any base costs two points."""
    later = len(points) - run.stop
    if len(run) <= 2 * order or len(run) + later - 2 * order < least:
        return None

    def equation(last: int) -> list[int]:
        return [y for _, y in points[last - order:last + 1]]

    lasts = run[order:][::-1]
    count, fixing = agreeing([y % PRIME for y in equation(last)] for last in lasts)
    predicted = count - order + later
    if predicted < least or count == order or fixing != list(range(order)):
        return None
    factors = solve([[*map(Fraction, equation(last))] for last in lasts[:order]])
    held = points[run.stop - count - order:]
    step = held[1][0] - held[0][0]
    law = Recurrence([x for x, _ in held], step, factors, [y for _, y in held[:order]])
    if not factors[0] or not law.holds_at(held):
        return None
    roots = whole_roots(factors)
    if len(roots) < order or step != 1:
        return predicted, law
    terms = [term for root in set(roots) for term in polynomial(roots.count(root) - 1, root)]
    closed = sum_law(held, terms, 0)
    return predicted, closed[1] if closed else law


def last_law(points: Points) -> ExactLaw | None:
    """Of the last points: the law that predicts the most, and then has the fewest terms."""
    predicted, law = PREDICTED_POINTS - 1, None
    if len(points) <= PREDICTED_POINTS:
        return None
    for terms in sorted((c for c in candidates(points) if 0 < len(c) <= MOST_TERMS), key=len):
        predicted, law = sum_law(points, terms, predicted + 1) or (predicted, law)
    for run, order in itertools.product(even_runs(points), range(1, MOST_TERMS + 1)):
        predicted, law = recurrence_law(points, run, order, predicted + 1) or (predicted, law)
    return law


def may_change_again(points: Points, stretch: int) -> bool:
    """Whether another law held as long as the last has, or half as long after a change."""
    lengths: list[int] = []
    end = len(points) - stretch
    for _ in range(MOST_EARLIER_SEARCHES):
        if 2 * max([end, *lengths]) < stretch:
            break
        earlier = last_law(points[:end])
        if earlier is None:
            end = max(end - max(stretch // 4, 1), 0)
            continue
        later = itertools.takewhile(earlier.holds_at, ([point] for point in points[end:]))
        lengths.append(len(earlier.places) + len(list(later)))
        end -= len(earlier.places)
        changed_twice = len(lengths) > 1 or end > PREDICTED_POINTS
        # The first stretch is often one short, since a series seldom starts at 0.
        if (2 * max(lengths) if changed_twice else max(lengths) + 1) >= stretch:
            return True
    return False


@functools.cache  # Kinds often have the same sizes, and always the same counts.
def exact_law(points: tuple[tuple[int, int], ...]) -> ExactLaw | None:
    law = last_law(list(points))
    return law if law and not may_change_again(list(points), len(law.places)) else None


def as_whole_numbers(points: list[tuple[float, Fraction]]) -> tuple[tuple[int, int], ...]:
    """Empty unless all of them are."""
    are_whole = all(x == int(x) and y.denominator == 1 for x, y in points)
    return tuple((int(x), int(y)) for x, y in points) if are_whole else ()


def doubted_law(points: list[tuple[float, Fraction]]) -> ExactLaw | None:
    """One that fits the last points, but is not exact for what came before them."""
    whole = as_whole_numbers(points)
    return None if exact_law(whole) else last_law(list(whole))


def line_through(points: list[tuple[float, Fraction]], is_exponential: bool) -> Estimate:
    xs = [x if is_exponential else math.log10(x) for x, _ in points]
    ys = [log10_of(y) for _, y in points]
    slope, intercept = statistics.linear_regression(xs, ys)
    misses = [y - slope * x - intercept for x, y in zip(xs, ys)]
    variance = (
        sum(miss**2 for miss in misses) / (len(xs) - 2) / (len(xs) * statistics.pvariance(xs))
    )
    error = 2 * math.sqrt(variance)
    misfit = max(abs(miss) for miss in misses)
    return Estimate(points[0][0], is_exponential, slope, intercept, error, misfit)


def estimate(points: list[tuple[float, Fraction]]) -> Estimate | None:
    """From the upper half of the points, since the first seldom show how a series goes on."""
    positive = [(x, y) for x, y in points if y > 0]
    upper = positive[-max(4, (len(positive) + 1) // 2):]
    if len(upper) < 3:
        return None
    shapes = [False, True] if upper[0][0] > 0 else [True]
    return min((line_through(upper, shape) for shape in shapes), key=lambda line: line.misfit)


def law_of(points: list[tuple[float, Fraction]], may_be_exact: bool) -> Law | None:
    """The points ascend by x. None if they are too few even for an estimate."""
    if may_be_exact and (law := exact_law(as_whole_numbers(points))):
        return law
    return estimate(points)
