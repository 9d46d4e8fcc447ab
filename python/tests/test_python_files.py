"""Files, pictures and notebooks."""

import io
import xml.etree.ElementTree as ElementTree
from decimal import Decimal
from pathlib import Path

import pytest

import chaindd

ADDER = """.model half
.inputs a b
.outputs sum carry
.names a b sum
10 1
01 1
.names a b carry
11 1
.end
"""
S = [[3], [2, 3], [1, 3], [1, 2, 3], [0]]


@pytest.fixture
def adder(tmp_path):
    (tmp_path / "half.blif").write_text(ADDER)
    return tmp_path / "half.blif"


@pytest.mark.parametrize("extension", ["cdd", "dddmp", "blif", "cmd"])
def test_what_is_saved_loads_into_the_same_manager(adder, extension):
    model = chaindd.load(adder, kind="czdd")
    a, b = map(model.manager.variable, "ab")
    assert (model.outputs, model["carry"], model.manager.kind) == ([a ^ b, a & b], a & b, "czdd")
    chaindd.save(adder.with_name(f"copy.{extension}"), model)
    again = chaindd.load(str(adder.with_name(f"copy.{extension}")), manager=model.manager)
    assert again.outputs == model.outputs


def test_options_of_load(adder):
    model = chaindd.load(io.StringIO(ADDER), format="blif", order=["b", "a"], outputs="carry")
    assert (model.manager.order(), model.output_names) == (["b", "a"], ["carry"])
    assert chaindd.load(adder, order=model.manager).manager.order() == ["b", "a"]
    f = chaindd.parse("a & !c", manager=model.manager)
    assert f.support() == {"a", "c"} and model.manager.variables()[-1] == "c"
    with pytest.raises(ZeroDivisionError):
        chaindd.load(adder, progress=lambda statistics: 1 / 0)


def test_faults_name_their_place_and_notes_are_warnings(tmp_path):
    with pytest.raises(FileNotFoundError):
        chaindd.load(tmp_path / "none.cnf")
    path = tmp_path / "f.cnf"
    path.write_text("p cnf 2 1\n1 x 0\n")
    with pytest.raises(chaindd.InputError) as caught:
        chaindd.load(path)
    assert (caught.value.filename, caught.value.lineno) == (str(path), 2)
    path.write_text("p cnf 2 5\n1 2 0\n")
    with pytest.warns(chaindd.Note) as notes:
        assert chaindd.load(path).outputs[0].count() == 3
    assert notes[0].filename == __file__


def test_count_answers_what_the_file_asks():
    def count(comments):
        text = io.StringIO(f"p cnf 3 2\n{comments}\n1 2 0\n-1 3 0\n")
        return chaindd.count(text, format="cnf", per_variable=True)

    assert (count("").total, list(count("").per_variable.values())) == (4, [2, 3, 3])
    assert (count("c p show 1 2 0").type, count("c p show 1 2 0").total) == ("pmc", 3)
    assert count("c p weight 1 1e-400 0\nc p weight -1 0 0").total == Decimal("2e-400")


def test_reach_finds_the_states_of_a_shift_register_and_a_trace():
    # The input passes through three latches, and the last one is the bad state.
    shift = "aag 4 1 3 0 0 1\n2\n4 2\n6 4\n8 6\n8\nl0 a\nl1 b\nl2 c\nb0 full\n"
    found = chaindd.reach(io.StringIO(shift), "czdd", format="aiger", traces=True)
    assert (found.status, found.count, found.depth) == ("ok", 8, 3)
    assert found.states.is_one() and found.states.manager.variables() == ["a", "b", "c"]
    (bad,) = found.bad
    assert (bad.name, bad.depth, bad.initial_state, bad.inputs[0]) == ("full", 3, "000", "1")
    assert found.witness.startswith("1\nb0\n000\n1\n")
    with pytest.warns(chaindd.Note, match="incomplete"):
        stopped = chaindd.reach(io.StringIO(shift), format="aiger", order="file", time_limit=1e-9)
    assert stopped.status == "timeout" and stopped.count < 8
    with pytest.raises(chaindd.InputError, match="no latches.*`chaindd.load`"):
        chaindd.reach(io.StringIO("INPUT(a)\nOUTPUT(a)\n"), format="bench")


def test_compare_gives_the_papers_sizes():
    rows = chaindd.compare(chaindd.Manager("zdd", 4).from_sets(S))
    assert [row["kind"] for row in rows] == [*chaindd.KINDS, "tbdd", "esrbdd", "rexbdd"]
    assert [row["nodes"] for row in rows[:4]] == [7, 5, 6, 4]
    assert min(row["ratio"] for row in rows) == 1


def test_a_small_function_shows_a_picture_and_a_large_one_its_profile():
    dd = chaindd.Manager("bdd", ["<b>&", *map(str, range(99))])
    picture = dd.variable(0)._repr_mimebundle_(include=None, exclude=None)["image/svg+xml"]
    assert "<b>&" in "".join(ElementTree.fromstring(picture).itertext())
    half = dd.exactly(range(100), 50)
    text, profile = half._repr_mimebundle_().values()
    assert "2,602 nodes" in text and "about 10^29.00 solutions" in text
    assert half.profile() == [min(level + 1, 101 - level) for level in range(100)]
    assert "BDD: 2,600 inner nodes" in profile and b"2,600 inner" in chaindd.explore(half).data


def test_draw_writes_files(tmp_path):
    f = chaindd.Manager("zdd", 4).from_sets(S)
    chaindd.draw({"S": f}, tmp_path / "f.PNG", kinds=["levelized", "czdd"])
    assert (tmp_path / "f.PNG").read_bytes().startswith(b"\x89PNG")
    assert chaindd.draw(f, kinds="czdd", format="dot").data.count(b'class="decision"') == 2
    with pytest.raises(chaindd.TooLargeError):
        chaindd.draw(f, tmp_path / "large.svg", max_size=2)
    assert not (tmp_path / "large.svg").exists()


def test_the_explorer_sits_in_a_frame_of_its_own():
    explorer = chaindd.explore(chaindd.Manager("bdd", ['"></iframe>']).variable(0))
    frame = ElementTree.fromstring(
        explorer._repr_html_().replace("\n", "&#10;").replace("\t", "&#9;")
    )
    assert frame.get("srcdoc") == explorer.data.decode() and b"<script" in explorer.data


def test_the_manual_runs(tmp_path, monkeypatch, adder):
    monkeypatch.chdir(tmp_path)
    top = Path(__file__).parents[2]
    for page in (top / "docs/python.md", top / "README.md"):
        blocks = [block.split("```")[0] for block in page.read_text().split("```python")[1:]]
        assert blocks
        exec("".join(blocks), {})


def test_parameters_pick_the_member_of_a_family(tmp_path):
    for k in (2, 3):
        (tmp_path / f"or{k:02}.cnf").write_text(f"p cnf {k} 1\n1 2 0\n")
        pattern = tmp_path / "or{k:02}.cnf"
        assert chaindd.load(pattern, parameters={"k": k}).outputs[0].count() == 3 << (k - 2)
        assert chaindd.count(pattern, parameters={"k": k}).total == 3 << (k - 2)
        assert chaindd.parse("exactly(m, i in 1..k: x[i])", k=k, m=1).count() == k
    with pytest.raises(FileNotFoundError, match="or04.cnf"):
        chaindd.load(pattern, parameters={"k": 4})
    with pytest.raises(chaindd.InputError, match="'k'"):
        chaindd.parse("or(i in 1..k: x[i])")
