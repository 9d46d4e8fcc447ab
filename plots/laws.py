"""Laws of growth: how they are evaluated and written."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction

from table import PlotError

MOST_DIGITS = 1_000_000
MOST_STEPS = 200_000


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
    is_exact = True

    @abstractmethod
    def at(self, x: int | float) -> Fraction:
        """Raises a PlotError where it says nothing."""

    @abstractmethod
    def text(self, name: str) -> str:
        """With `name` for x."""


@dataclass
class Sum(Law):
    start: int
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
class Recurrence(Law):
    """For a sum of exponentials whose bases are not whole numbers, as Fibonacci's."""

    start: int
    step: int
    factors: list[Fraction]  # Of the values before, the earliest first.
    first_values: list[int]

    def at(self, x: int | float) -> Fraction:
        steps, rest = divmod(int(x) - self.start, self.step)
        if rest or not 0 <= steps <= MOST_STEPS:
            raise PlotError(f"the recurrence does not lead to {x} in {MOST_STEPS:,} steps")
        values = [Fraction(value) for value in self.first_values]
        for _ in range(steps):
            values = values[1:] + [sum((f * v for f, v in zip(self.factors, values)), Fraction(0))]
        return values[0]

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
    is_exact = False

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
