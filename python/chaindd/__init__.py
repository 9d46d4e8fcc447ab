"""Decision diagrams with chain reduction.

    import chaindd

    dd = chaindd.Manager("czdd", ["a", "b", "c", "d"])
    f = (dd.variable("a") & ~dd.variable("b")) | dd.variable(3)
    assert f.count() == 10

`chaindd.dd` stands in for the package dd.
"""

from ._core import KINDS, SUCCESSORS, Builder, Diagram, Edge, Function, Manager, Node, Ranking
from ._core import Transitions, __version__, node_count
from ._display import Picture, compare, draw, explore
from ._files import Model, load, parse, record, save
from ._questions import BadState, Count, Reachability, count, reach
from .errors import (
    CancelledError,
    Error,
    InputError,
    LimitError,
    MemoryLimitError,
    Note,
    TimeLimitError,
    TooLargeError,
    UsageError,
)

__all__ = [
    "KINDS",
    "SUCCESSORS",
    "BadState",
    "Builder",
    "CancelledError",
    "Count",
    "Diagram",
    "Edge",
    "Error",
    "Function",
    "InputError",
    "LimitError",
    "Manager",
    "MemoryLimitError",
    "Model",
    "Node",
    "Note",
    "Picture",
    "Ranking",
    "Reachability",
    "TimeLimitError",
    "TooLargeError",
    "Transitions",
    "UsageError",
    "__version__",
    "compare",
    "count",
    "draw",
    "explore",
    "load",
    "node_count",
    "parse",
    "reach",
    "record",
    "save",
]
