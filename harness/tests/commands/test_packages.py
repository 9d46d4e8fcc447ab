"""`--package`: the same programs on the peers that are set up."""
import csv
import json
import os
import random
import subprocess

import pytest
from program import chaindd, column, read_csv, refusal, run_rows

KINDS_OF = {
    "buddy": ["bdd"],
    "cudd": ["zdd", "bdd-ce"],
    "oxidd": ["bdd", "zdd", "bdd-ce"],
    "ruddy": ["bdd"],
    "sylvan": ["bdd-ce"],
}
SET_UP = set(column(run_rows("example", "--package", "all"), "package"))


def needs(peer):
    return pytest.mark.skipif(peer not in SET_UP, reason=f"{peer} is not set up")


each_peer = pytest.mark.parametrize("peer", [pytest.param(p, marks=needs(p)) for p in KINDS_OF])


def random_script(seed, commands):
    chance = random.Random(seed)
    variables = [f"v{i}" for i in range(7)]
    values, lines = list(variables), ["var " + " ".join(variables)]

    def some(count):
        return [chance.choice(["", "!"]) + chance.choice(values[-12:]) for _ in range(count)]

    for step in range(150):
        old, new = chance.sample(variables, 2), chance.sample(variables, 2)
        command = chance.choice(commands + ["xor"] * 3)
        operands = {
            "ite": some(3),
            "xor": some(2) + old[:1],
            "cofactor": some(1) + [old[0], "!" + old[1]],
            "equant": some(1) + old[:1],
            "uquant": some(1) + old[:1],
            "shift": some(1) + [new[0], old[0], new[1], old[1]],
            "relprod": some(2) + old,
            "compose": some(1) + [old[0], *some(1), old[1], *some(1)],
        }.get(command, some(2))
        lines.append(" ".join([command, f"f{step}", *operands]))
        values.append(f"f{step}")
    return "\n".join(lines + ["count f70 f71", "info " + " ".join(values)])


def compare(peer, *source, **options):
    rows = run_rows(*source, "--package", f"chaindd,{peer}", **options)
    ours = {row["kind"]: row for row in rows if row["package"] == "chaindd"}
    theirs = [row for row in rows if row["package"] == peer]
    assert column(theirs, "kind") == KINDS_OF[peer]
    for row in theirs:
        assert row["status"] == "ok" and row["settings"] and row["operations"] == ""
        for name in ("nodes", "peak_nodes", "solutions"):
            assert row[name] == ours[row["kind"]][name]


@each_peer
@pytest.mark.parametrize("form", ["split", "shared"])
def test_every_operation_gives_our_sizes_and_counts(peer, form):
    commands = "and or ite cofactor equant uquant shift relprod compose".split()
    script = random_script(f"{peer} {form}", commands)
    compare(peer, "-", "--input-format", "cmd", "--peer-settings", f"form={form}", input=script)


@pytest.mark.parametrize("peer", [pytest.param(p, marks=needs(p)) for p in ("buddy", "cudd")])
@pytest.mark.parametrize("seed", range(4))
def test_care_sets_give_the_scripts_functions_in_any_order(tmp_path, peer, seed):
    script = random_script(seed, ["and", "or", "simplify", "simplify", "constrain"])
    script = script.replace("\ninfo", "\nconstrain uncared one zero\ninfo uncared")
    (tmp_path / "order").write_text("v3 v6 v0 v5 v1 v4 v2")
    source = ("-", "--input-format", "cmd", "--kind", KINDS_OF[peer][-1])
    (own,) = column(run_rows(*source, input=script), "solutions")
    for options in ([], ["--order", tmp_path / "order"], ["--reorder", "auto"]):
        rows = run_rows(*source, "--package", f"chaindd,{peer}", *options, input=script)
        assert column(rows, "solutions") == [own, own]


@each_peer
@pytest.mark.parametrize(
    "source", ["queens -n 6 --order center-first --peak", "worst-3x -k 3", "expr 0", "expr a|!a"]
)
def test_orders_peaks_and_finished_diagrams(peer, source):
    compare(peer, *source.split())


@needs("cudd")
def test_an_operation_that_a_package_lacks_fails_only_its_row():
    script = random_script(1, ["and", "constrain"])
    words = ("-", "--input-format", "cmd", "--package", "chaindd,cudd", "--kind", "zdd,bdd-ce")
    rows = run_rows(*words, input=script, status=2)
    assert column(rows, "status") == ["ok", "ok", "error", "ok"]
    assert "constrain" in rows[2]["message"] and rows[1]["nodes"] == rows[3]["nodes"]


@needs("cudd")
def test_all_leaves_out_a_package_that_lacks_an_operation():
    script = random_script(1, ["and", "constrain"])
    rows = run_rows("-", "--input-format", "cmd", "--package", "all", input=script)
    kinds = [row["kind"] for row in rows if row["package"] == "cudd"]
    assert kinds == ["bdd-ce"] and set(column(rows, "status")) == {"ok"}


@needs("cudd")
def test_cudds_variable_map_renames_only_what_it_can():
    script = """var a b c d
        and f a !c
        xor g a b c
        relprod h g f b d
        shift p h b a d c
        shift q g b a d c
        shift r p a b c d
        and s q !d
        count p q r s"""
    compare("cudd", "-", "--input-format", "cmd", input=script)


@needs("cudd")
def test_cudds_zdds_get_further_variables_after_reordering():
    formula = "(or(i in 1..k: x[i] & y[i])) ^ (xor(i in 1..k: z[i] & !x[i]))"
    words = ("expr", formula, "-k", 13, "--variables", "x[1..k],y[1..k],z[1..k]", "--kind", "zdd")
    ours, theirs = run_rows(*words, "--package", "chaindd,cudd", "--reorder", "auto")
    assert theirs["solutions"] == ours["solutions"] and int(theirs["nodes"]) < 2**13


def test_a_race_gives_every_row_one_thread_unless_told():
    assert set(column(run_rows("example", "--package", "all"), "threads")) == {"1"}
    told = run_rows("example", "--package", "chaindd", "--threads", 2)
    assert set(column(told, "threads")) == {"2"}


@each_peer
@pytest.mark.parametrize("megabytes, statuses", [(3000, {"ok"}), (150, {"ok", "out-of-memory"})])
def test_a_limit_on_addresses_gives_a_clean_status(peer, megabytes, statuses):
    words = ["run", "multiplier", "-n", "9", "--package", peer, "--threads", "2", "--format", "csv"]
    limit = ["prlimit", f"--as={megabytes << 20}", os.environ["CHAINDD_PROGRAM"]]
    output = subprocess.run(limit + words, capture_output=True, text=True).stdout
    found = {row["status"] for row in csv.DictReader(output.splitlines())}
    assert found and found <= statuses


@pytest.mark.parametrize("peer", [pytest.param(p, marks=needs(p)) for p in ("buddy", "cudd")])
def test_a_peers_own_sifting_gives_an_order_that_we_can_read(tmp_path, peer):
    source = ("expr", "a&x | b&y | c&z", "--variables", "a,b,c,x,y,z", "--kind", KINDS_OF[peer][-1])
    order = tmp_path / "order"
    (sifted,) = run_rows(*source, "--package", peer, "--reorder", "sift", "--save-order", order)
    assert int(sifted["nodes"]) <= 8
    assert column(run_rows(*source, "--order", order), "nodes") == [sifted["nodes"]]


@each_peer
@pytest.mark.parametrize(
    "limit, status", [("--time-limit=0.3", "timeout"), ("--max-memory=40M", "out-of-memory")]
)
def test_limits_hold(peer, limit, status):
    words = ("multiplier", "-n", 30, "--package", peer, "--kind", KINDS_OF[peer][-1], limit)
    assert column(run_rows(*words, status=3), "status") == [status]


@needs("buddy")
def test_a_size_that_differs_is_status_1(tmp_path):
    spec = '[[run]]\nsource = "example"\nkind = "bdd"\npackage = ["chaindd", "buddy"]'
    (tmp_path / "spec.toml").write_text(spec)
    words = ("sweep", tmp_path / "spec.toml", "--out", tmp_path, "--no-plots")
    chaindd(*words)
    assert column(read_csv(tmp_path / "results.csv"), "nodes") == ["7", "7"]
    for path in tmp_path.glob("rows/*.json"):
        record = json.loads(path.read_text())
        record["cells"]["nodes"] = "8" if record["row"]["package"] == "buddy" else "7"
        path.write_text(json.dumps(record))
    assert "nodes is '8', but chaindd has '7'" in chaindd(*words, status=1).stderr
    assert "only bdd" in refusal("run", "example", "--package", "buddy", "--kind", "zdd")


def test_a_missing_peer_says_how_to_get_it(tmp_path):
    env = {**os.environ, "CHAINDD_PEERS": str(tmp_path)}
    assert "make peers" in refusal("run", "example", "--package", "ruddy", env=env)
    assert set(column(run_rows("example", "--package", "all", env=env), "package")) == {"chaindd"}
