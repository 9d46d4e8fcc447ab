"""Laws of growth: how they are evaluated and written."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from table import PlotError

MOST_DIGITS = 1_000_000
MOST_STEPS = 200_000
PERIODS = range(2, 9)


@dataclass(frozen=True, order=True)
class Term:
    """x^power * base^((x - offset) / step), where x leaves `residue` when divided by `period`."""

    base: int = 1
    power: int = 0
    period: int = 1
    residue: int = 0
    step: int = 1
    offset: int = 0

    def at(self, x: int) -> Fraction:
        if x % self.period != self.residue:
            return Fraction(0)
        exponent, rest = divmod(x - self.offset, self.step)
        if rest or abs(exponent) * math.log10(abs(self.base)) > MOST_DIGITS:
            raise PlotError(f"the law has no value of under {MOST_DIGITS:,} digits at {x}")
        return Fraction(x**self.power) * Fraction(self.base) ** exponent

    def modulo(self, x: int, prime: int) -> int:
        if x % self.period != self.residue:
            return 0
        exponent = (x - self.offset) // self.step
        return pow(x, self.power, prime) * pow(self.base, exponent, prime) % prime

    def factors(self, name: str) -> list[str]:
        exponent = f"({name} - {self.offset})" if self.offset else name
        exponent = exponent if self.step == 1 else f"({exponent}/{self.step})"
        base = f"({self.base})" if self.base < 0 else self.base
        polynomial = name if self.power == 1 else f"{name}^{self.power}"
        return [polynomial] * (self.power > 0) + [f"{base}^{exponent}"] * (self.base != 1)


def product_text(coefficient: Fraction, factors: list[str]) -> str:
    """Without its sign, such as 3k^2/4 or 5*2^k."""
    numerator = abs(coefficient.numerator)
    text = "*".join(factors) or str(numerator)
    if factors and numerator != 1:
        is_letter = text[0].isalpha() and not text[1:2].isalnum() and text[0] not in "eE"
        text = f"{numerator}{'' if is_letter else '*'}{text}"
    return text if coefficient.denominator == 1 else f"{text}/{coefficient.denominator}"


def sum_text(summands: list[tuple[Fraction, list[str]]]) -> str:
    text = "".join(
        f" {'-' if coefficient < 0 else '+'} {product_text(coefficient, factors)}"
        for coefficient, factors in summands
        if coefficient
    )
    return ("-" if text.startswith(" -") else "") + text[3:] or "0"


class Law(ABC):
    start: int | float  # The first x at which it holds.
    is_exact = False

    @abstractmethod
    def at(self, x: int | float) -> Fraction:
        """Raises a PlotError where it says nothing."""

    @abstractmethod
    def text(self, name: str) -> str:
        """With `name` for x."""

    def predict(self, x: int) -> str:
        """Raises a PlotError where the measurements do not support a value."""
        return rounded_text(self.at(x))


@dataclass
class ExactLaw(Law):
    places: list[int]  # The measured x at which it holds, ascending.
    is_exact = True

    def __post_init__(self) -> None:
        self.start = self.places[0]

    def holds_at(self, points: list[tuple[int, int]]) -> bool:
        try:
            return all(a == y for a, (_, y) in zip(self.values([x for x, _ in points]), points))
        except PlotError:
            return False

    def values(self, xs: list[int]) -> Iterator[Fraction]:
        """At ascending places."""
        return map(self.at, xs)

    def predict(self, x: int) -> str:
        spacing = math.gcd(*(place - self.places[0] for place in self.places))
        for period in (*PERIODS, spacing):
            measured = {place % period for place in self.places}
            # A few points miss a residue by chance, but not if they meet the others twice over.
            if x % period not in measured and len(self.places) >= 2 * len(measured):
                raise PlotError(
                    f"no prediction at {x}, because the law was measured nowhere "
                    f"with the remainder {x % period} modulo {period}"
                )
        value = self.at(x)
        if value.denominator != 1:
            raise PlotError(f"no prediction at {x}, because the law gives no whole number there")
        return str(value)


@dataclass
class Sum(ExactLaw):
    coefficients: dict[Term, Fraction]

    def at(self, x: int | float) -> Fraction:
        return sum((c * term.at(int(x)) for term, c in self.coefficients.items() if c), Fraction(0))

    def text(self, name: str) -> str:
        period = max(term.period for term in self.coefficients)
        cases: dict[str, list[str]] = {}
        for residue in range(period):
            summands = [
                (coefficient, term.factors(name))
                for term, coefficient in sorted(self.coefficients.items(), key=by_growth)
                if residue % term.period == term.residue
            ]
            cases.setdefault(sum_text(summands), []).append(str(residue))
        if len(cases) == 1:
            return next(iter(cases))
        return "; ".join(
            f"{text} if {name} mod {period} = {' or '.join(residues)}"
            for text, residues in cases.items()
        )


def by_growth(summand: tuple[Term, Fraction]) -> tuple[float, int]:
    term = summand[0]
    return -(abs(term.base) ** (1 / term.step)), -term.power


@dataclass
class Recurrence(ExactLaw):
    """For a sum of exponentials whose bases are not whole numbers, as Fibonacci's."""

    step: int
    factors: list[Fraction]  # Of the values before, the earliest first.
    first_values: list[int]

    def at(self, x: int | float) -> Fraction:
        return next(self.values([int(x)]))

    def values(self, xs: list[int]) -> Iterator[Fraction]:
        # Whole numbers are many times faster than fractions.
        factors: list[int | Fraction] = [int(f) if f.denominator == 1 else f for f in self.factors]
        window: list[int | Fraction] = [*self.first_values]
        done = 0
        for x in xs:
            steps, rest = divmod(x - self.places[0], self.step)
            if rest or not 0 <= steps <= MOST_STEPS:
                raise PlotError(f"the recurrence does not lead to {x} in {MOST_STEPS:,} steps")
            for _ in range(steps - done):
                window = window[1:] + [sum(f * value for f, value in zip(factors, window))]
            done = steps
            yield Fraction(window[0])

    def text(self, name: str) -> str:
        earlier = enumerate(reversed(self.factors), 1)
        rule = sum_text([(factor, [f"a({name}-{back * self.step})"]) for back, factor in earlier])
        values = enumerate(self.first_values)
        first = ", ".join(f"a({self.start + i * self.step}) = {value}" for i, value in values)
        return f"a({name}) = {rule}, with {first}"


@dataclass
class Estimate(Law):
    """A straight line through the logarithms of the values, against x or against its logarithm."""

    start: float
    is_exponential: bool
    slope: float
    intercept: float
    slope_error: float
    misfit: float  # The largest distance of a logarithm from the line.

    def at(self, x: int | float) -> Fraction:
        if not self.is_exponential and x <= 0:
            raise PlotError(f"a power law says nothing at {x}")
        digits = self.intercept + self.slope * (x if self.is_exponential else math.log10(x))
        if abs(digits) > MOST_DIGITS:
            raise PlotError(f"the law has no value of under {MOST_DIGITS:,} digits at {x}")
        return Fraction(10 ** (digits % 1)) * Fraction(10) ** math.floor(digits)

    def text(self, name: str) -> str:
        factor = rounded_text(
            Fraction(10 ** (self.intercept % 1)) * Fraction(10) ** math.floor(self.intercept)
        )
        if not self.is_exponential:
            return f"about {factor}*{name}^{self.slope:.3g} (exponent ± {self.slope_error:.2g})"
        rate = 10**self.slope
        error = rate * math.log(10) * self.slope_error
        return f"about {factor}*{rate:.4g}^{name} (base ± {error:.2g})"


def log10_of(value: Fraction) -> float:
    """Also of numbers that no float can hold."""
    return math.log10(value.numerator) - math.log10(value.denominator)


def rounded_text(value: Fraction) -> str:
    """Three significant digits, at any magnitude."""
    if not value or abs(log10_of(abs(value))) < 300:
        return f"{float(value):.3g}"
    digits = log10_of(abs(value))
    return f"{'-' * (value < 0)}{10 ** (digits % 1):.3g}e{math.floor(digits):+}"
