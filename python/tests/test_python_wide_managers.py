"""Few variables among hundreds, so that runs of zeros and of don't-cares are long."""

import random

import pytest

import chaindd

WIDTH = 200


@pytest.mark.parametrize("kind", ["zdd", "czdd"])
@pytest.mark.parametrize("seed", range(20))
def test_functions_are_those_of_a_plain_bdd(kind, seed):
    def results(dd):
        chance = random.Random(seed)
        uppers = chance.sample(range(0, WIDTH, 2), 4)
        used = [upper + lower for upper in uppers for lower in (0, 1)]
        made = [dd.variable(v) for v in used]
        made.append(dd.from_sets([chance.sample(used, 3) for _ in range(6)]))
        for _ in range(40):
            f, g, h = chance.choices(made, k=3)
            pairs = dict(chance.sample([u, u + 1], 2) for u in chance.sample(uppers, 2))
            choices = [f & g, f | g, f ^ g, f - g, f.ite(g, h), f.rename(pairs)]
            made.append(chance.choice([*choices, f.exists(chance.sample(range(WIDTH), 70))]))
            yield from choices
        dd.collect()
        yield from (~~f == f for f in made)

    def described(f):
        return f if isinstance(f, bool) else (f.count(), f.node_count("bdd"), f.node_count(kind))

    ours, plain = (results(chaindd.Manager(name, WIDTH)) for name in (kind, "bdd"))
    assert list(map(described, ours)) == list(map(described, plain))


@pytest.mark.parametrize("kind", ["zdd", "czdd", "cbdd"])
@pytest.mark.parametrize("seed", range(10))
def test_families_are_those_of_python_sets(kind, seed):
    chance, dd = random.Random(seed), chaindd.Manager(kind, WIDTH)
    used = chance.sample(range(WIDTH), 12)
    sets = [frozenset(chance.sample(used, chance.randint(2, 6))) for _ in range(50)]
    fs, gs = sets[:25], sets[25:]
    f, g = dd.from_sets(fs), dd.from_sets(gs)
    assert f.meet(g) == dd.from_sets({s & t for s in fs for t in gs})
    assert f.subsets(g) == dd.from_sets(s for s in fs if any(s <= t for t in gs))
    assert f.supersets(g) == dd.from_sets(s for s in fs if any(s >= t for t in gs))
