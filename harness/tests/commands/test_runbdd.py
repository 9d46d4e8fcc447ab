"""The commands of runbdd that count over the support, and that store and load."""
from pathlib import Path

import pytest
from program import chaindd, column, parse_csv, refusal

SAMPLES = Path(__file__).parent.parent / "formats/samples"
FUNCTION = "var a b c d e\nor f a b c\nxor f f e\nand f f !d\n"


def run(folder, script, *options, runner=chaindd):
    return runner("run", "-", "--input-format", "cmd", *options, input=script, cwd=folder)


def test_allvars_chooses_what_is_counted_also_after_converting(tmp_path):
    (tmp_path / "a.cmd").write_text("option echo 0 allvars 0\nvar a b c d\nor f a b\ncount f\n"
                                    "count f c\noption allvars 1\ncount f\ninfo f")
    chaindd("convert", tmp_path / "a.cmd", "--output", tmp_path / "b.cmd")
    for name in ("a.cmd", "b.cmd"):
        notes = chaindd("run", tmp_path / name, "--kind", "zdd").stderr.splitlines()
        assert [note.split("count: ")[1] for note in notes] == ["3", "6 4", "12"]


@pytest.mark.parametrize("name", ["bdd", "zdd", "add"])
def test_what_runbdd_stored_with_chains_loads(name):
    assert "equal: yes" in run(SAMPLES, f"{FUNCTION}load g {name}.stored\nequal f g").stderr
    assert "has not declared variable 4" in run(
        SAMPLES, f"var a b c d\nload g {name}.stored", runner=refusal)


def test_one_script_loads_what_another_stored_in_another_order(tmp_path):
    (tmp_path / "order").write_text("e c a d b")
    script = f"{FUNCTION}store !f f.bdd\ndelete f\nload g ./f.bdd\ncount g\ninfo g"
    assert "count: 24" in run(tmp_path, script, "--order", "order").stderr
    assert "equal: yes" in run(tmp_path, f"{FUNCTION}load g f.bdd\nequal g !f").stderr
    assert "the last one stored" in run(tmp_path, f"{FUNCTION}load g f.bdd\nstore f f.bdd").stderr
    assert "leaves it alone" in run(tmp_path, "store one order", runner=refusal)


def test_a_converted_script_stores_the_same_function(tmp_path):
    (tmp_path / "order").write_text("e c a d b")
    (tmp_path / "a.cmd").write_text(f"{FUNCTION}store f f.bdd\ninfo f")
    chaindd("convert", "a.cmd", "--order", "order", "--output", "b.cmd", cwd=tmp_path)
    sizes = [chaindd("run", *words, "--format", "csv", cwd=tmp_path).stdout
             for words in (["a.cmd", "--order", "order"], ["b.cmd"])]
    assert column(parse_csv(sizes[0]), "nodes") == column(parse_csv(sizes[1]), "nodes")
    assert "equal: yes" in run(tmp_path, f"{FUNCTION}load g f.bdd\nequal g f").stderr
