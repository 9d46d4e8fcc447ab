"""Functions of a few variables as plain sets of solutions, to compare with."""

import itertools

import chaindd

NAMES = list("abcde")
UNIVERSE = [frozenset(c) for k in range(6) for c in itertools.combinations(NAMES, k)]


def random_family(rng):
    density = rng.choice([0.1, 0.5, 0.9])
    return {member for member in UNIVERSE if rng.random() < density}


def shuffled_manager(kind, rng):
    dd = chaindd.Manager(kind, NAMES)
    dd.set_order(rng.sample(NAMES, len(NAMES)))
    return dd


def members(f):
    return set(f.solutions())
