"""Numbers, mappings, copies and messages, as Python users expect them."""

import collections
import copy
import io
import pickle
import weakref
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

import chaindd
import chaindd.dd


def test_numpy_values_are_taken_exactly():
    dd = chaindd.Manager("cbdd", numpy.array(["a", "b"]))
    dd.add_variables(numpy.int8(1))
    f = dd.variable(numpy.int64(0)) & dd.variable("b")
    assert f.exists(numpy.int64(0)) == dd.variable("b") and f.exists(numpy.arange(2)).is_one()
    assert f.weighted_count(numpy.full((3, 2), 2**40)) == 2**121
    bdd = chaindd.dd.BDD({"x": 0})
    assert bdd.count(bdd.var("x"), numpy.int64(70)) == 2**69
    assert bdd.let({"x": numpy.True_}, bdd.var("x")) == bdd.true


@pytest.mark.parametrize("unit", [1, 10**30, Fraction(1, 3)])
def test_optima_of_exact_weights_are_exact(unit):
    dd = chaindd.Manager("zdd", 60)
    f = dd.from_sets([{59, 0}, {59, 1}, {59, 2}])
    weights = [unit * 2**i for i in range(60)]
    assert f.lightest(weights) == ({59, 0}, unit * (2**59 + 1))
    assert f.heaviest(weights) == ({59, 2}, unit * (2**59 + 4))
    assert [min(member) for member, _ in f.heaviest_first(weights)] == [2, 1, 0]
    assert type(f.lightest(weights)[1]) is type(unit)


@pytest.mark.parametrize("kind", chaindd.KINDS)
def test_float_counts_leave_the_range_only_if_their_result_does(kind):
    dd = chaindd.Manager(kind, 1100)
    f = dd.variable(0)
    assert f.weighted_count({0: (1.0, 0.0)}) == 0
    assert f.weighted_count({0: (1.0, 2.0**-1000)}) == 2.0**99
    assert f.count_per_variable({0: (1.0, 2.0**-1000)})[1] == 2.0**98
    assert f.weighted_count([(1, 2.0**1000)] + [(0.25, 0.25)] * 1099) == 2.0**-99
    assert f.weighted_count({0: (1.0, 1.0)}) == float("inf")


def test_a_mapping_is_read_with_its_values_and_its_default():
    dd = chaindd.Manager("czdd", ["a", "b"])
    member = {"a": True, "b": False}
    assert list(dd.from_sets([member]).solutions()) == [{"a"}]
    assert chaindd.Ranking(dd.one()).rank(member) == 2
    ones = collections.defaultdict(lambda: 1, a=0)
    assert ones in dd.variable("b") and dd.linear(ones, ">=", 1) == dd.variable("b")
    assert dd.one().heaviest(ones) == ({"b"}, 1) and ones == {"a": 0}
    assert dd.one().weighted_count(collections.defaultdict(lambda: (2, 3))) == 25


def test_a_deep_copy_is_independent_and_settings_travel():
    bdd = chaindd.dd.BDD({"x": 0, "y": 1}, kind="czdd")
    bdd.configure(reordering=False, max_memory=1 << 30, max_swaps=7)
    bdd.group({"x": 2})
    other, u = copy.deepcopy((bdd, bdd.add_expr("x & ~y")))
    other.declare("z")
    assert u.bdd is other and u == other.add_expr("x & ~y") and bdd.vars == {"x", "y"}
    settings, data = bdd.configure(), pickle.dumps(bdd)
    del bdd
    for manager in other, pickle.loads(data):
        assert manager.configure() == settings and manager.groups() == [["x", "y"]]


def test_a_pickle_of_release_0_2_loads():
    f, u = pickle.loads(Path(__file__).with_name("release-0.2.0.pickle").read_bytes())
    assert (f.manager.kind, f.manager.order()) == ("czdd", ["c", "a", "b"])
    assert set(f.solutions()) == {frozenset("a"), frozenset("bc")}
    assert u == u.bdd.add_expr(r"x /\ ~ y") and u.bdd.configure()["reordering"]


def test_constants_weak_references_and_huge_counts():
    f = chaindd.parse("a | b")
    assert [f & True, False | f, True - f] == [f, f, ~f] and f.compose({"a": True}).is_one()
    reference = weakref.ref(f)
    assert reference() is f
    del f
    assert reference() is None
    found = chaindd.count(io.StringIO("p cnf 20000 0\n"), format="cnf")
    assert repr(found).startswith(f"Count(type='mc', total={Decimal(2**20000)},")


@pytest.mark.parametrize(
    "argument, options",
    [
        ("format", {}),
        ("top", {"format": "expr", "top": "main"}),
        ("outputs", {"format": "expr", "outputs": "g"}),
        ("variables", {"format": "expr", "variables": "b"}),
    ],
)
def test_messages_name_the_arguments_of_python(argument, options):
    with pytest.raises(chaindd.InputError, match=f"`{argument}`") as caught:
        chaindd.load(io.StringIO("a"), **options)
    assert "--" not in str(caught.value)


def test_a_recording_replays(tmp_path):
    dd = chaindd.Manager("zdd", ["a", "b", "c"])
    with chaindd.record(dd, tmp_path / "run.cmd.gz"):
        f = (dd.variable("a") ^ dd.from_sets([{"b"}, {"a", "c"}])).exists("c")
    assert f in chaindd.load(tmp_path / "run.cmd.gz", manager=dd).outputs
