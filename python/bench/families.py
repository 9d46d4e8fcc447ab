"""Operations on random families of sets, in a ZDD of chaindd and in Graphillion."""

import importlib
import os
import random
import time
from collections.abc import Callable
from typing import Any

VARIABLES = 300
WEIGHTS = random.Random(0).choices(range(1, 10**6), k=VARIABLES)
BOUND = 3 * 10**6

Operation = Callable[[Any, Any], Any]


def edge(variable: int) -> tuple[int, int]:
    """Graphillion's sets are of edges, so the variables are those of a star."""
    return 0, variable + 1


# Graphillion's non_supergraphs() keeps a few supersets. Its exact way takes a thousand times as
# long, so the quick one is timed, and these answers are not compared.
UNCHECKED = {"supersets", "non_supersets"}
# The number of sets in the second operand, our call, and Graphillion's.
OPERATIONS: dict[str, tuple[int, Operation, Operation]] = {
    "minimal": (0, lambda f, g: f.minimal(), lambda f, g: f.minimal()),
    "maximal": (0, lambda f, g: f.maximal(), lambda f, g: f.maximal()),
    "supersets": (5000, lambda f, g: f.supersets(g), lambda f, g: f - f.non_supergraphs(g)),
    "non_supersets": (5000, lambda f, g: f.non_supersets(g), lambda f, g: f.non_supergraphs(g)),
    "subsets": (5000, lambda f, g: g.subsets(f), lambda f, g: g.subgraphs(f)),
    "non_subsets": (5000, lambda f, g: g.non_subsets(f), lambda f, g: g.non_subgraphs(f)),
    "join": (50, lambda f, g: f.join(g), lambda f, g: f.join(g)),
    "meet": (150, lambda f, g: f.meet(g), lambda f, g: f.meet(g)),
    "of_size": (0, lambda f, g: f.of_size(6), lambda f, g: f.graph_size(6)),
    "of_weight": (
        0,
        lambda f, g: f.of_weight(dict(enumerate(WEIGHTS)), "<=", BOUND),
        lambda f, g: f.cost_le({edge(v): weight for v, weight in enumerate(WEIGHTS)}, BOUND),
    ),
}


def random_sets(count: int, sizes: range) -> list[list[int]]:
    """The same for the same arguments."""
    chance = random.Random(sizes.start)
    return [chance.sample(range(VARIABLES), chance.choice(sizes)) for _ in range(count)]


def time_operation(package: str, name: str, is_smoke: bool) -> tuple[float, object]:
    """The seconds of the one call, on one thread, and the size of the family that it gives."""
    os.environ["OMP_NUM_THREADS"] = "1"
    module = importlib.import_module(package)
    count, ours, theirs = OPERATIONS[name]
    share = 50 if is_smoke else 1
    operands = random_sets(5000 // share, range(3, 11)), random_sets(count // share, range(2, 7))
    if package == "chaindd":
        manager = module.Manager("zdd", VARIABLES)
        manager.set_threads(1)
        f, g = map(manager.from_sets, operands)
    else:
        module.GraphSet.set_universe(list(map(edge, range(VARIABLES))), traversal="as-is")
        f, g = (module.GraphSet([list(map(edge, s)) for s in sets]) for sets in operands)
    start = time.perf_counter()
    result = (ours if package == "chaindd" else theirs)(f, g)
    seconds = time.perf_counter() - start
    size = result.count() if package == "chaindd" else result.len()
    return seconds, None if name in UNCHECKED else size
