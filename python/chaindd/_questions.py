"""Questions that are put to a whole file."""

import dataclasses
from decimal import Decimal
from typing import Any

from ._core import Function
from ._files import Source, request, warn


def _shown(value: object) -> str:
    """As `repr`, which refuses an int of thousands of digits."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_shown(item)}" for key, item in value.items()) + "}"
    return str(Decimal(value)) if isinstance(value, int) else repr(value)


class _Answer:
    def __repr__(self) -> str:
        fields = (f"{name}={_shown(value)}" for name, value in vars(self).items())
        return f"{type(self).__name__}({', '.join(fields)})"


@dataclasses.dataclass(frozen=True, repr=False)
class Count(_Answer):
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


@dataclasses.dataclass(frozen=True)
class BadState:
    """An output that should never be 1: an AIGER bad state, or one that `outputs` names."""

    name: str
    depth: int | None
    """The fewest steps after which it can be 1, if that has been found."""
    initial_state: str
    """With `traces`, how to get there: "0" or "1" for each latch at the start, ..."""
    inputs: list[str]
    """... and for each input at every step from 0 to `depth`."""


@dataclasses.dataclass(frozen=True, repr=False)
class Reachability(_Answer):
    """What `reach` finds."""

    status: str
    """Either "ok", or "timeout" or "out-of-memory" with only what was found until then."""
    count: int
    depth: int
    """The most steps that any of the states needs."""
    states: Function | None
    """Over the latches, in a manager of its own. None if the memory limit left no room for it."""
    bad: list[BadState]
    witness: str
    """With `traces`, the verdict on each bad state in AIGER's witness format."""


def reach(
    source: Source, kind: str = "bdd-ce", *, traces: bool = False, **options: Any
) -> Reachability:
    """The states that a .bench, BLIF or AIGER circuit with latches can reach from its reset.

    It takes the options of `load`. A limit does not raise: it ends the search, with a warning.
    `traces` asks for a shortest way to each bad state.
    """
    asked = request(source, **options)
    status, total, depth, states, bad, witness = asked.reach(kind, traces)
    warn(asked.notes() + ([] if status == "ok" else [f"the search is incomplete: {status}"]))
    return Reachability(status, total, depth, states, [BadState(*b) for b in bad], witness)
