"""Files that Graphillion and dd have saved, against those packages' own answers."""

import io
import itertools
import json
import random

import pytest

import chaindd

EDGES = [(1, 2), (1, 3), (2, 4), (3, 4), (3, 5), (4, 5)]


def test_graphillions_dumps_have_its_members():
    graphs = pytest.importorskip("graphillion").GraphSet
    graphs.set_universe(EDGES, traversal="as-is")
    names = [f"{u}-{v}" for u, v in EDGES]
    families = [graphs.paths(1, 5), graphs.cycles(), graphs({}), graphs(), graphs([[]])]
    families.append(graphs([EDGES[:1]]))
    text = "".join(family.dumps() for family in families)
    model = chaindd.load(io.StringIO(text), "bdd", format="graphillion", variables=names)
    for family, f in zip(families, model.outputs, strict=True):
        members = {frozenset(f"{u}-{v}" for u, v in graph) for graph in family}
        assert set(map(frozenset, f.solutions())) == members
    dd = chaindd.Manager("cbdd", names)
    last = chaindd.load(io.StringIO(families[-1].dumps()), manager=dd, format="zdd")
    assert last.outputs == [dd.from_sets([{"1-2"}])]


@pytest.mark.filterwarnings("ignore:.*how dd.cudd saves TRUE")
@pytest.mark.parametrize("module", ["dd.autoref", "dd.cudd"])
def test_dds_json_has_its_truth_tables(tmp_path, monkeypatch, module):
    monkeypatch.chdir(tmp_path)  # dd makes a folder here.
    chance = random.Random(module)
    names = ["rain", "Größe", "no\u00a0break", "x'", "roots"]
    bdd = pytest.importorskip(module).BDD()
    bdd.declare(*chance.sample(names, 5))
    pool = [bdd.var(name) for name in names]
    for _ in range(25):
        pool.append(bdd.apply(chance.choice(["and", "xor"]), ~pool[-1], chance.choice(pool[:-1])))
    roots = {"true": bdd.true, "false": bdd.false} | {f"u{i}": u for i, u in enumerate(pool)}
    bdd.dump("saved.json", roots)
    with open("saved.json") as saved, open("tidy.json", "w") as tidy:
        json.dump(json.load(saved), tidy, indent=2, sort_keys=True)
    for path, outputs in [("saved.json", list(roots)), ("tidy.json", sorted(roots))]:
        model = chaindd.load(path, "czdd")
        assert model.output_names == outputs
        assert model.manager.order() == sorted(names, key=bdd.level_of_var)
        for bits in itertools.product([False, True], repeat=5):
            values = dict(zip(names, bits))
            for name, u in roots.items():
                assert (values in model[name]) == (bdd.let(values, u) == bdd.true)


HEAD = '{"level_of_var": {"a": 0, "b": 1},\n"roots": [3],\n'


@pytest.mark.parametrize(
    "format, text, message",
    [
        ("zdd", "2 2 B T\n4 1 2 T\n", ":2: the final '.' is missing"),
        ("zdd", "2 1 B T\n4 1 2 T\n.", ":2: node '4' does not lie above"),
        ("zdd", "2 0 B T\n.", ":1: expected Graphillion's"),
        ("zdd", "2 1 B 8\n.", ":1: node '8' is used"),
        ("zdd", "2 99999999 B T\n.", "above the limit"),
        ("json", "[" * 100_000, ":1: this is not the JSON"),
        ("json", '{"name": "a"}', "'level_of_var' is missing"),
        ("json", '{"level_of_var": {"a": 0, "b": 0}}', "'b' needs a level of its own"),
        ("json", HEAD + '"3": [0, "F", "T"]', ":3: broken JSON"),
        ("json", HEAD + '"3": [2, "F", "T"]}', ":3: '3' is not"),
        ("json", HEAD + '"3": [0, "F", 3]}', ":3: node '3' is used"),
        ("json", HEAD + '"3": [0, "F", "T"],\n"3": [1, "F", "T"]}', "defined twice"),
        ("json", HEAD + '"4": [0, "F", "T"]}', ":2: node '3' is used"),
    ],
    ids=lambda value: value[-20:],
)
def test_broken_files_are_refused(format, text, message):
    with pytest.raises(chaindd.InputError, match=message):
        chaindd.load(io.StringIO(text), format=format)
