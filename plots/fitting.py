"""Finds the law of a series of measurements.

Each candidate is a list of terms. Its coefficients are solved from the last points by exact
arithmetic, and it is accepted only if it then predicts the points just before those.
"""

import itertools
import math
import statistics
from collections.abc import Iterator
from fractions import Fraction

from laws import Estimate, Law, Recurrence, Sum, Term, log10_of

PREDICTED_POINTS = 3
MOST_TERMS = 14
MOST_DEGREE = 9
PERIODS = range(2, 9)
# A candidate is first tried modulo this prime, which rejects nearly all of them quickly.
PRIME = 2**61 - 1

Points = list[tuple[int, int]]


def solve(rows: list[list[Fraction]]) -> list[Fraction] | None:
    """Each row is the factors of the unknowns and then their sum. None without one solution."""
    for column in range(len(rows)):
        pivot = next((i for i in range(column, len(rows)) if rows[i][column]), None)
        if pivot is None:
            return None
        rows[column], rows[pivot] = rows[pivot], rows[column]
        top = rows[column] = [value / rows[column][column] for value in rows[column]]
        rows = [r if r is top else [a - r[column] * b for a, b in zip(r, top)] for r in rows]
    return [row[-1] for row in rows]


def may_be_dependent(rows: list[list[Fraction]]) -> bool:
    """Whether the columns of a square matrix are dependent modulo the prime."""
    rest = [[v.numerator * pow(v.denominator, -1, PRIME) % PRIME for v in row] for row in rows]
    while rest:
        top = next((row for row in rest if row[0]), None)
        if top is None:
            return True
        others = [row for row in rest if row is not top]
        rest = [[(a * top[0] - r[0] * b) % PRIME for a, b in zip(r, top)][1:] for r in others]
    return False


def fit_last(equations: Iterator[list[Fraction]], unknowns: int) -> tuple[list[Fraction], int]:
    """Solves the first equations. Gives the solution, and how many more in a row it satisfies."""
    first = list(itertools.islice(equations, unknowns + 1))
    solution = solve(first[:-1]) if len(first) > unknowns and may_be_dependent(first) else None
    if solution is None:
        return [], 0
    holding = itertools.takewhile(
        lambda row: sum(a * b for a, b in zip(row, solution or [])) == row[-1],
        itertools.chain(first[-1:], equations),
    )
    return solution, sum(1 for _ in holding)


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


def sum_law(points: Points, terms: list[Term]) -> tuple[int, Law | None]:
    """The law, and how many points it predicts. Each base counts as found from a point too."""
    equations = ([*(term.at(x) for term in terms), Fraction(y)] for x, y in reversed(points))
    solution, holding = fit_last(equations, len(terms))
    predicted = holding - len({term.base for term in terms} - {1})
    if predicted < max(PREDICTED_POINTS, *(term.period for term in terms)):
        return 0, None
    return predicted, Sum(points[-len(terms) - holding][0], dict(zip(terms, solution)))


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


def recurrence_law(points: Points, order: int) -> tuple[int, Law | None]:
    """For evenly spaced points. It finds any bases, at the price of two points for each term."""
    step = points[-1][0] - points[-2][0]
    even = len(points) - 1
    while even > 0 and points[even][0] - points[even - 1][0] == step:
        even -= 1
    values = [y for _, y in points[even:]]
    ends = range(len(values), order, -1)
    factors, predicted = fit_last(
        ([*map(Fraction, values[e - order - 1:e])] for e in ends), order
    )
    if predicted < PREDICTED_POINTS or not factors[0]:
        return 0, None
    held = points[-2 * order - predicted:]
    roots = whole_roots(factors)
    if len(roots) < order or step != 1:
        return predicted, Recurrence(held[0][0], step, factors, [y for _, y in held[:order]])
    terms = [term for root in set(roots) for term in polynomial(roots.count(root) - 1, root)]
    return predicted, sum_law(held, terms)[1]


def exact_law(points: Points) -> Law | None:
    """The one that predicts the most points, and of those the one with the fewest terms."""
    best: tuple[int, Law | None] = (0, None)
    if len(points) <= PREDICTED_POINTS:
        return None
    for terms in sorted((c for c in candidates(points) if 0 < len(c) <= MOST_TERMS), key=len):
        if len(points) - len(terms) >= max(best[0] + 1, PREDICTED_POINTS):
            best = max(best, sum_law(points, terms), key=lambda found: found[0])
    for order in range(1, MOST_TERMS + 1):
        if len(points) - 2 * order >= max(best[0] + 1, PREDICTED_POINTS):
            best = max(best, recurrence_law(points, order), key=lambda found: found[0])
    return best[1]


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
    if may_be_exact and all(x == int(x) and y.denominator == 1 for x, y in points):
        if law := exact_law([(int(x), int(y)) for x, y in points]):
            return law
    return estimate(points)
