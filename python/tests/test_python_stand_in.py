"""chaindd.dd against the package dd, and under two of that package's clients."""

import importlib
import json
import os
import pickle
import random
import subprocess
import sys
import textwrap

import dd._copy
import dd.autoref
import pytest

import chaindd
import chaindd.dd

NAMES = ["a", "b", "c'", "d_1", "e", "f"]
INFIX = ["/\\", "\\/", "&", "||", "=>", "->", "<=>", "<->", "#", "^", "-"]
try:
    PEERS = [dd.autoref, importlib.import_module("dd.cudd")]
except ImportError:  # dd's wheel has CUDD only for some releases of Python.
    PEERS = [dd.autoref]


def formula(rng, depth, can_rename):
    def part():
        return formula(rng, depth - 1, can_rename)

    x, y = rng.sample(NAMES, 2)
    if depth == 0:
        return rng.choice([*NAMES * 3, "TRUE", "False"])
    shapes = [lambda: f"{part()} {rng.choice(INFIX)} {part()}"] * 6 + [
        lambda: f"({part()})",
        lambda: f"{rng.choice('~!')} {part()} (* note *)",
        lambda: f"ite({part()}, {part()}, \\* note\n {part()})",
        lambda: f"\\{rng.choice('AE')} {x}, {y}: {part()}",
        lambda: f"\\S {x} / {y}: {part()}" if can_rename else part(),
    ]
    return rng.choice(shapes)()


def sorted_picks(picks):
    return sorted(sorted(pick.items()) for pick in picks)


def trace(module, seed, can_rename, **options):
    """All that a random program can see."""
    rng = random.Random(seed)
    bdd, other = module.BDD(**options), module.BDD(**options)
    bdd.configure(reordering=False)
    bdd.declare(*NAMES)
    other.declare("extra", *reversed(NAMES))
    pool = [bdd.add_expr(formula(rng, 3, can_rename)) for _ in range(6)]
    seen = []
    for _ in range(40):
        u, v, w = rng.choices(pool, k=3)
        x, y = rng.sample(NAMES, 2)
        made = rng.choice(
            [
                lambda: bdd.add_expr(formula(rng, 3, can_rename)),
                lambda: bdd.add_expr(f"{u} # {x} /\\ ~ {v}"),
                lambda: bdd.apply(rng.choice([*INFIX, "xor", "diff", "equiv"]), u, v),
                lambda: bdd.apply(rng.choice(["\\A", "exists"]), bdd.var(x), v),
                lambda: bdd.ite(u, v, ~w),
                lambda: u.implies(v) & ~u.equiv(w),
                lambda: bdd.let({x: True, y: False}, u),
                lambda: u.let(**{x: y, y: x}),
                lambda: bdd.let({x: v, y: w}, u),
                lambda: bdd.quantify(u, {x, y}, forall=rng.random() < 0.5),
                lambda: bdd.cube({x: False, y: True}) | u.exist(x),
                lambda: bdd.reorder(dict(zip(rng.sample(NAMES, 6), range(6)))) or u,
            ]
        )()
        pool.append(made)
        children = [child is not None and bdd.to_expr(child) for child in (made.low, made.high)]
        seen += [bdd.to_expr(made), made.var, made.negated, children, made.support, bdd.var_levels]
        seen += [made.var and made.level, made.count(), bdd.count(made, 9), made <= u, made > v]
        seen += [sorted_picks(bdd.pick_iter(made, care)) for care in (None, {x}, set(NAMES))]
        seen += [other.to_expr(bdd.copy(made, other)), bdd.pick(made) is None]
        if options.get("kind", "bdd-ce") == "bdd-ce":
            assert len(made) == len(bdd.add_expr(bdd.to_expr(made)))
    return seen, [len(u) for u in pool]


@pytest.mark.parametrize("peer", PEERS, ids=lambda peer: peer.__name__)
@pytest.mark.parametrize("seed", range(5))
def test_random_programs_see_what_they_see_in_dd(peer, seed):
    can_rename = peer is dd.autoref
    seen, sizes = trace(peer, seed, can_rename)
    assert trace(chaindd.dd, seed, can_rename) == (seen, sizes)
    for kind in chaindd.KINDS:
        assert trace(chaindd.dd, seed, can_rename, kind=kind)[0] == seen


@pytest.mark.parametrize("kind", ["bdd-ce", "czdd"])
@pytest.mark.parametrize("peer", PEERS, ids=lambda peer: peer.__name__)
def test_files_and_copies_pass_both_ways(peer, kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = r"~ (x /\ ~ y) # z"
    for name in ("f.json", "f.p" if peer is dd.autoref else "f.dddmp"):
        ours, theirs = chaindd.dd.BDD(kind=kind), peer.BDD()
        for source, target in ((ours, theirs), (theirs, ours)):
            source.declare("x", "y", "z")
            target.declare("x", "y", "z")
            source.dump(name, [source.add_expr(text)])
            assert list(target.load(name)) == [target.add_expr(text)]
    assert ours.copy(ours.add_expr(text), theirs) == theirs.add_expr(text)
    assert dd._copy.copy_bdd(theirs.add_expr(text), ours) == ours.add_expr(text)
    ours.dump("named.json", {"f": ours.add_expr(text), "no": ours.false})
    fresh = chaindd.dd.BDD()
    assert fresh.load("named.json") == {"f": fresh.add_expr(text), "no": fresh.false}
    chaindd.dd.dump(ours.add_expr(text), "both")
    assert chaindd.dd.load("both", fresh) == fresh.add_expr(text)


def test_broken_files_are_named_and_a_pickle_runs_no_code(tmp_path):
    (tmp_path / "code.p").write_bytes(pickle.dumps(os.getcwd))
    (tmp_path / "cut.json").write_text('{"level_of_var": {"x": 0},')
    loop = {"level_of_var": {"x": 0}, "roots": [2], "2": [0, 2, "T"]}
    (tmp_path / "loop.json").write_text(json.dumps(loop))
    for path in tmp_path.iterdir():
        with pytest.raises(chaindd.InputError, match=path.name):
            chaindd.dd.BDD().load(path)


@pytest.mark.parametrize("name", ["dd.cudd", "chaindd.dd"])
def test_references_are_counted_as_in_cudd(name):
    bdd = pytest.importorskip(name).BDD()
    bdd.declare("x", "y")
    u = bdd.var(var="x") & bdd.var("y")
    bdd.incref(u)
    assert u.ref == 2
    bdd.decref(u)
    bdd.decref(u, recursive=True)
    assert len(bdd) == 0
    with pytest.raises(RuntimeError):
        bdd.decref(u)


def test_the_modules_functions():
    bdd = chaindd.dd.BDD({"x": 0, "y": 1, "z": 2})
    x, y, z = map(bdd.var, "xyz")
    assert bdd.vars == {"x", "y", "z"} and dict(bdd.vars) == {"x": 0, "y": 1, "z": 2}
    assert chaindd.dd.and_exists(x | y, ~x, {"x"}) == y == chaindd.dd.or_forall(x, y, {"x"})
    assert chaindd.dd.image(x.equiv(~y), x, {"y": "x"}, {"x"}) == ~x
    assert chaindd.dd.preimage(y.equiv(x & z), x, {"x": "y"}, {"y"}) == x & z
    assert (len(bdd), chaindd.dd.count_nodes([x & y, y]), x.ref) == (4, 3, 1)
    assert chaindd.dd.count_nodes_per_level(bdd) == {"x": 1, "y": 1, "z": 1}
    assert pickle.loads(pickle.dumps(x)) == x


@pytest.mark.parametrize(
    "text", ["", "x y", "(x", "x)", "ite(x, x)", "x, x", "\\E : x", "x + x", "x (* x", "@", "~"]
)
def test_a_syntax_error_has_its_place(text):
    with pytest.raises(RuntimeError, match="line 1, column"):
        chaindd.dd.BDD({"x": 0}).add_expr(text)


def test_depth_has_no_limit():
    bdd = chaindd.dd.BDD()
    names = [f"x{i}" for i in range(2000)]
    bdd.declare(*reversed(names))
    u = bdd.add_expr("(" * 1999 + " & ".join([names[0], *(name + ")" for name in names[1:])]))
    assert bdd.add_expr(bdd.to_expr(u)) == u == bdd.cube(names)


def with_dd_replaced(kind, script):
    """Runs a client of dd on dd itself, or with the stand-in in its place."""
    replace = f"""
        import functools, sys, dd, chaindd.dd
        chaindd.dd.BDD.__init__ = functools.partialmethod(chaindd.dd.BDD.__init__, kind={kind!r})
        dd.cudd = dd.autoref = sys.modules["dd.cudd"] = sys.modules["dd.autoref"] = chaindd.dd
        """
    text = textwrap.dedent(replace if kind else "") + textwrap.dedent(script)
    done = subprocess.run([sys.executable, "-c", text], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    package, answer = done.stdout.split(maxsplit=1)
    assert package.startswith("chaindd." if kind else "dd.")
    return answer


def test_omega_solves_a_game():
    script = r"""
        from omega.games import gr1
        from omega.symbolic import temporal
        game = temporal.Automaton()
        game.declare_variables(x=(1, 3), y=(-3, 3))
        game.varlist.update(env=["x"], sys=["y"])
        game.init.update(env="x = 1", sys="y = 2")
        game.action["env"] = r"x \in 1..2 /\ x' \in 1..2"
        game.action["sys"] = r"y \in -3..3 /\ y' = x - 3"
        game.win["<>[]"] = game.bdds_from("x = 2")
        game.win["[]<>"] = game.bdds_from("y != -1")
        game.qinit, game.moore, game.plus_one = r"\E \A", True, True
        print(type(game.bdd).__module__)
        winning, *layers = gr1.solve_streett_game(game)
        gr1.make_streett_transducer(winning, *layers, game)
        print(sorted(sorted(state.items()) for state in game.pick_iter(winning)))
        print(int(game.count(game.action["impl"])), gr1.is_realizable(winning, game))
        """
    expected = with_dd_replaced(None, script)
    assert expected.endswith("True\n")
    assert with_dd_replaced("bdd-ce", script) == expected == with_dd_replaced("czdd", script)


def test_py_aiger_bdd_counts_and_converts_back():
    script = """
        import aiger, aiger_bdd
        x, y, z = aiger.atoms("x", "y", "z")
        circuit = (x ^ y) | ~(y & z)
        u, bdd, _ = aiger_bdd.to_bdd(circuit, renamer=lambda _, name: name)
        again = aiger_bdd.to_bdd(aiger_bdd.from_bdd(u), manager=bdd, renamer=lambda _, name: name)
        print(type(bdd).__module__, aiger_bdd.count(circuit, fraction=True), again[0] == u)
        """
    assert with_dd_replaced("cbdd", script) == "7/8 True\n"


@pytest.mark.skipif(len(PEERS) < 2, reason="dd has no CUDD here")
def test_restrict_is_that_of_cudd():
    def results(module, **options):
        rng = random.Random(1)
        bdd = module.BDD(**options)
        bdd.declare(*NAMES)
        pool = [bdd.add_expr(formula(rng, 3, False)) for _ in range(30)]
        return [sorted_picks(bdd.pick_iter(module.restrict(u, v))) for u in pool for v in pool]

    assert results(chaindd.dd, kind="czdd") == results(PEERS[1])
    assert chaindd.dd.DEFAULT_MEMORY == PEERS[1].DEFAULT_MEMORY


def test_the_forms_of_autoref_and_a_large_dot_file(tmp_path):
    bdd = chaindd.dd.BDD()
    bdd.configure(reordering=False)
    bdd.declare(*"abcdefghABCDEFGH")
    u = bdd.add_expr(" & ".join(f"({name} <=> {name.upper()})" for name in "abcdefgh"))
    assert bdd.exist("abcdefgh", u) == bdd.true == ~bdd.forall(qvars={"a"}, u=u)
    number = int(u.low)
    bdd.reorder(bdd.var_levels)
    assert u.node == int(u) and int(u.low) != number
    bdd.dump(tmp_path / "u.dot", [u])
    assert (tmp_path / "u.dot").read_text().count('class="decision"') == len(u) - 1 > 500


def test_the_environment_picks_the_kind_and_records(tmp_path):
    script = """if True:
        from chaindd.dd import BDD
        first, second = BDD({"x": 0, "y": 1}), BDD({"z": 0}, kind="bdd")
        u = first.add_expr("x # y")
        print(first.kind, first.threads(), second.kind)
        """
    asked = {"KIND": "czdd", "THREADS": "2", "RECORD": str(tmp_path / "run.cmd")}
    environment = os.environ | {f"CHAINDD_{name}": value for name, value in asked.items()}
    said = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert said == "czdd 2 bdd\n" and (tmp_path / "run.2.cmd").exists()
    model = chaindd.load(tmp_path / "run.cmd")
    assert model.outputs == [chaindd.parse("x ^ y", manager=model.manager)]
