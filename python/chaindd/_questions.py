"""Questions that are put to a whole file."""

import dataclasses
from decimal import Decimal
from typing import Any

from ._files import Source, request, warn


@dataclasses.dataclass(frozen=True)
class Count:
    """What `count` finds. A weighted count is a Decimal of 20 digits, at any magnitude."""

    type: str
    """Plain, projected, weighted or both: "mc", "pmc", "wmc" or "pwmc"."""
    total: int | Decimal
    per_variable: dict[str, int | Decimal]
    """If asked for: the count with each variable true, but for those that are projected away."""
    nodes: int


def count(
    source: Source, kind: str = "cbdd-ce", *, per_variable: bool = False, **options: Any
) -> Count:
    """The count that a file asks for, under its projection, weights and multiplier.

    It takes the options of `load`. The file has one output, or `outputs` picks one.
    """
    asked = request(source, **options)
    found = Count(*asked.count(kind, per_variable))
    warn(asked.notes())
    return found
