"""The module against sets of solutions, in every kind."""

import copy
import itertools
import math
import pickle
import random
from fractions import Fraction

import pytest
from truth import NAMES, UNIVERSE, members, random_family, shuffled_manager

import chaindd


@pytest.fixture(params=itertools.product(chaindd.KINDS, range(4)), ids=str)
def case(request):
    kind, seed = request.param
    rng = random.Random(seed)
    dd = shuffled_manager(kind, rng)
    x, y = random_family(rng) | {frozenset("ab")}, random_family(rng)
    return dd, x, y, dd.from_sets(x), dd.from_sets(y)


def where(test):
    return set(filter(test, UNIVERSE))


def test_logic(case):
    dd, x, y, f, g = case
    assert [members(h) for h in (f & g, f | g, f ^ g, f - g)] == [x & y, x | y, x ^ y, x - y]
    assert members(~f) == set(UNIVERSE) - x
    assert members(f.ite(g, ~g)) == where(lambda s: (s in x) == (s in y))
    assert (f <= g, f & g <= f, f < f, f >= f & g, f > f) == (x <= y, True, False, True, False)
    assert (f.implies(f | g), f.disjoint(g), f.disjoint(~f)) == (True, not x & y, True)
    assert members(f.restrict({"a": True, 1: 0})) == where(lambda s: s - {"b"} | {"a"} in x)
    assert members(f.exists("a")) == where(lambda s: s - {"a"} in x or s | {"a"} in x)
    assert f.forall([0, dd.variable("c")]) == ~(~f).exists({"a", "c"})
    assert f.and_exists(g, ["b", "d"]) == (f & g).exists(["b", "d"])
    assert members(f.compose({"a": g})) == where(
        lambda s: (s | {"a"} if s in y else s - {"a"}) in x
    )
    swap = {"a": "e", "e": "a"}
    assert members(f.rename(swap)) == {frozenset(swap.get(v, v) for v in s) for s in x}
    assert f.support() == {v for v in NAMES if x != {s ^ {v} for s in x}}
    assert all((s in f) == f.evaluate({v: v in s for v in NAMES}) == (s in x) for s in UNIVERSE)
    assert sum(dd.cube(cube).count() for cube in f.cubes()) == len(x)
    top, lo, hi = f.branch()
    assert top == min(f.support(), key=dd.level_of) and dd.variable(top).ite(hi, lo) == f
    assert (f.pick_solution(), f.pick_cube()) == (next(f.solutions()), next(f.cubes()))
    assert dd.one().branch() is dd.zero().pick_solution() is dd.zero().pick_cube() is None


def test_care_sets_and_covers(case):
    dd, x, y, f, g = case
    assert members(g.constrain(f)) & x == members(g.simplify(f)) & x == x & y
    assert g.simplify(f).support() <= g.support()
    for bounds, upper in (((), x), ((f | g,), x | y)):
        function, cubes, size = f.isop(*bounds)
        parts = [members(dd.cube(cube)) for cube in cubes]
        assert x <= set().union(*parts) == members(function) <= upper and len(parts) == size
        assert not any(x <= set().union(*parts[:i], *parts[i + 1:]) for i in range(size))
    with pytest.raises(chaindd.UsageError):
        f.isop(dd.zero())


def test_images(case):
    dd, x, y, f, g = case
    states = g.exists(["b", "c"])
    transitions = chaindd.Transitions(f, {"a": "b"}, inputs="c")
    steps = {(s - {"b", "c"}, s - set("abc") | ({"a"} if "b" in s else set())) for s in x}
    inside = members(states)
    after = {t for s, t in steps if s in inside}
    before = {s for s, t in steps if t in inside}
    assert members(transitions.image(states)) == where(lambda s: s - {"b", "c"} in after)
    assert members(transitions.preimage(states)) == where(lambda s: s - {"b", "c"} in before)
    with pytest.raises(chaindd.UsageError):
        transitions.image(chaindd.Manager("bdd", NAMES).one())


def test_families(case):
    _, x, y, f, g = case
    assert members(f.onset("b")) == {s - {"b"} for s in x if "b" in s}
    assert members(f.offset("b")) == {s for s in x if "b" not in s}
    assert members(f.change("b")) == {s ^ {"b"} for s in x}
    assert members(f.join(g)) == {s | t for s in x for t in y}
    assert members(f.meet(g)) == {s & t for s in x for t in y}
    assert members(f.quotient(g)) == where(lambda s: all(not s & t and s | t in x for t in y))
    assert f.remainder(g) == f - g.join(f.quotient(g))
    assert members(f.minimal()) == {s for s in x if not any(t < s for t in x)}
    assert members(f.maximal()) == {s for s in x if not any(t > s for t in x)}
    assert members(f.subsets(g)) == {s for s in x if any(s <= t for t in y)}
    assert members(f.supersets(g)) == {s for s in x if any(s >= t for t in y)}
    assert (f.non_subsets(g), f.non_supersets(g)) == (f - f.subsets(g), f - f.supersets(g))
    assert members(f.of_size(2)) == {s for s in x if len(s) == 2}


def test_counts_and_optima(case):
    dd, x, _, f, _ = case
    assert f.count() == sum(f.count_by_size()) == len(x)
    assert dd.variable("a").count(["a", "b"]) == 2
    assert f.count_per_variable() == {v: sum(v in s for s in x) for v in NAMES}
    exact = f.weighted_count({"a": (2, 10**30)})
    assert type(exact) is int and exact == sum(10**30 if "a" in s else 2 for s in x)
    chance = f.probability({"a": Fraction(1, 3)})
    assert chance == sum(Fraction(1 if "a" in s else 2, 48) for s in x) and type(chance) is Fraction
    assert f.probability([0.5] * 5) == pytest.approx(len(x) / 32)
    weights = dict(zip(NAMES, [4, -1, 2, 8, -16]))
    ordered = sorted(((s, sum(weights[v] for v in s)) for s in x), key=lambda pair: pair[1])
    assert list(f.lightest_first(weights)) == ordered == list(f.heaviest_first(weights))[::-1]
    assert (f.lightest(weights), f.heaviest(weights.values())) == (ordered[0], ordered[-1])
    assert dd.zero().lightest(weights) is None
    ways = {"zeros": lambda n: 1, "some_one": lambda n: 2**n - 1, "any": lambda n: 2**n}
    assert f.fold(int, lambda run, how, n: ways[how](len(run)) * n, int.__add__) == len(x)


def test_ranks_and_samples(case):
    dd, x, _, f, _ = case
    ranking = chaindd.Ranking(f)
    assert [ranking.unrank(i) for i in range(ranking.size())] == list(f.solutions())
    assert [ranking.rank(s) for s in f.solutions()] == list(range(len(x)))
    assert f.sample(600, seed=1) == ranking.sample(600, seed=1) != f.sample(600) or len(x) == 1
    assert set(f.sample(600, seed=1)) == x


def test_constraints(case):
    dd = case[0]
    assert members(dd.at_most("a b c".split(), 1)) == where(lambda s: len(s - set("de")) <= 1)
    assert members(dd.at_least(NAMES, 4)) == where(lambda s: len(s) >= 4)
    assert dd.exactly(NAMES, 2).count() == math.comb(5, 2)
    assert dd.linear({"a": 3, "b": -2}, ">=", 2) == dd.cube({"a": True, "b": False})
    heavy = dd.exactly(NAMES, 2).of_weight({"a": 10**15, "b": 1}, ">=", 10**15 + 1)
    assert list(heavy.solutions()) == [{"a", "b"}]


def test_other_managers_and_orders(case):
    dd, x, _, f, _ = case
    for kind in chaindd.KINDS:
        other = chaindd.Manager(kind, dd.order())
        g = other.import_(f)
        assert (members(g), g.node_count(), g != f) == (x, f.node_count(kind), True)
    before = {f: "found"}
    dd.group(dd.order()[:2])
    dd.sift()
    dd.collect()
    assert before[dd.from_sets(x)] == "found"
    assert dd.import_diagram(chaindd.Diagram([f, ~f])) == [f, ~f]
    dd.add_variables(["f"], absent=True)
    assert f.count() == len(x)
    assert dd.add_variables(2) == 6 and f.count() == 4 * len(x)


def test_copies_and_pickles_join_their_manager(case):
    _, _, _, f, g = case
    assert copy.copy(f) is f and copy.deepcopy([f])[0] is f
    assert pickle.loads(pickle.dumps([f, g])) == [f, g]


def test_a_pickle_outlives_its_manager():
    dd = chaindd.Manager("zdd", 2)
    dd.add_variables(["c"])
    dd.set_order(["c", 1, 0])
    data = [pickle.dumps(dd.variable(v)) for v in (0, "c")]
    del dd
    f, g = map(pickle.loads, data)
    assert members(f & g) == {frozenset([0, "c"]), frozenset([0, 1, "c"])}
    assert (f.manager.kind, f.manager.order()) == ("zdd", ["c", 1, 0])


def test_counts_have_any_size_and_iterators_are_lazy():
    everything = chaindd.Manager("czdd", 50_000).one()
    assert everything.count() == 2**50_000
    assert list(itertools.islice(everything.solutions(), 2)) == [set(), {49_999}]
    assert chaindd.Ranking(everything).unrank(2**49_999) == {0}


def test_nodes_can_be_described_and_read():
    builder = chaindd.Builder("cbdd", 3)
    diagram = builder.finish([builder.chain(0, 2, builder.leaf(False), builder.leaf(True))])
    (f,) = chaindd.Manager("cbdd", 3).import_diagram(diagram)
    (node,) = chaindd.Diagram(f).nodes()
    assert (f.count(), node.top, node.bottom, node.lo.leaf, node.hi.index) == (7, 0, 2, False, None)


@pytest.mark.parametrize(
    "call, error, words",
    [
        ("f and f", TypeError, "write &"),
        ("f & 1", TypeError, "unsupported"),
        ("f & Manager('bdd', 2).one()", ValueError, "different managers"),
        ("Manager('bbd')", ValueError, "choose from bdd"),
        ("Manager('tbdd')", ValueError, "sizes only"),
        ("Manager('bdd', 'abc')", TypeError, "list of names"),
        ("Manager('bdd', ['a', 'a'])", ValueError, "'a'"),
        ("Manager('bdd', -1)", ValueError, "negative"),
        ("Manager('bdd', 2**32)", ValueError, "variables"),
        ("Function()", TypeError, "cannot create"),
        ("dd.variable('z')", ValueError, "'z'"),
        ("dd.variable(-1)", ValueError, "-1"),
        ("dd.variable(2**32)", ValueError, "no variable"),
        ("dd.variable(1.0)", TypeError, "float"),
        ("dd.variable('\\ud800')", ValueError, "no variable"),
        ("dd.cube({'a': 'False'})", ValueError, "True or False"),
        ("dd.cube(['a'])", TypeError, "mapping"),
        ("dd.set_order(['a'])", ValueError, "order"),
        ("dd.linear({'a': 1}, '<', 1)", ValueError, "'<='"),
        ("f.exists(~f)", ValueError, "just that variable"),
        ("f.compose({'a': 1})", TypeError, "Function"),
        ("f.probability([0.5, 2])", ValueError, "between 0 and 1"),
        ("f.probability([0.5])", ValueError, "2, not 1"),
        ("f.lightest(itertools.count())", ValueError, "more values"),
        ("f.weighted_count([1, 2])", TypeError, "pair"),
        ("dd.zero().sample(1)", ValueError, "solution"),
        ("node_count([])", ValueError, "at least one"),
    ],
)
def test_misuse_is_explained(call, error, words):
    dd = chaindd.Manager("cbdd", ["a", "b"])
    names = dict(vars(chaindd), dd=dd, f=dd.variable("a"), itertools=itertools)
    with pytest.raises(error, match=words) as caught:
        eval(call, names)
    assert error is not ValueError or isinstance(caught.value, chaindd.UsageError)
    assert dd.variable("a").count() == 2
