"""Linear equations. Each is the factors of the unknowns, and then their sum."""

from collections.abc import Iterable
from fractions import Fraction

# Modulo this prime, a wrong guess is rejected quickly however large its numbers are.
PRIME = 2**64 - 59


def agreeing(equations: Iterable[list[int]]) -> tuple[int, list[int]]:
    """How many of the first have a common solution modulo the prime, and which of them fix it."""
    basis: list[tuple[int, list[int]]] = []
    fixing: list[int] = []
    count = 0
    for row in equations:
        for column, top in basis:
            pivot, factor = top[column], row[column]
            if factor:
                row = [(a * pivot - b * factor) % PRIME for a, b in zip(row, top)]
        first = next((column for column, value in enumerate(row) if value), None)
        if first == len(row) - 1:
            break
        if first is not None:
            basis.append((first, row))
            fixing.append(count)
        count += 1
    return count, fixing


def solve(rows: list[list[Fraction]]) -> list[Fraction]:
    """For independent equations, as many as there are unknowns."""
    for column in range(len(rows)):
        pivot = next(i for i in range(column, len(rows)) if rows[i][column])
        rows[column], rows[pivot] = rows[pivot], rows[column]
        top = rows[column] = [value / rows[column][column] for value in rows[column]]
        rows = [r if r is top else [a - r[column] * b for a, b in zip(r, top)] for r in rows]
    return [row[-1] for row in rows]
