"""Files as Yosys, ABC, BuDDy and OxiDD really write them."""
import re
import subprocess
from pathlib import Path

import pytest
from program import chaindd, parse_csv, read_csv, run_rows

FORMATS = Path(__file__).parent.parent / "formats"

# Modules are written in alphabetical order unless one is marked as the top.
DESIGN = """
module add(input x, y, z, output s, c); assign {c, s} = x + y + z; endmodule
module top(input [2:0] a, b, input pick, output [3:0] sum, output [2:0] chosen, output less, one);
  wire c0, c1;
  add first(a[0], b[0], 1'b0, sum[0], c0), second(a[1], b[1], c0, sum[1], c1);
  add third(a[2], b[2], c1, sum[2], sum[3]);
  assign chosen = pick ? a & b : a | ~b, less = a < b, one = 1;
endmodule
"""


def design_counts():
    counts = {}
    for a, b, pick in ((a, b, pick) for a in range(8) for b in range(8) for pick in (0, 1)):
        chosen = a & b if pick else a | ~b
        values = {"less": a < b, "one": 1, **{f"sum[{i}]": (a + b) >> i & 1 for i in range(4)},
                  **{f"chosen[{i}]": chosen >> i & 1 for i in range(3)}}
        counts = {name: counts.get(name, 0) + value for name, value in values.items()}
    return counts


def tool(*words, cwd):
    return subprocess.run(words, cwd=cwd, check=True, capture_output=True, text=True).stdout


def solutions(*arguments):
    return run_rows(*arguments, "--kind", "cbdd")[0]["solutions"]


def assert_is_the_design(path):
    counts = design_counts()
    assert solutions(path, "--outputs", ",".join(counts)) == " ".join(map(str, counts.values()))


@pytest.mark.parametrize("row", read_csv(FORMATS / "cases.csv"), ids=lambda row: row["file"])
def test_small_case(row):
    done = chaindd(*row["arguments"].split(), FORMATS / "cases" / row["file"], "--format", "csv")
    assert {found[row["column"]] for found in parse_csv(done.stdout)} == {row["value"]}
    assert row["note_mentions"] in done.stderr.replace(row["file"], "")


@pytest.mark.parametrize("name, script", [
    ("d.blif", "synth; write_blif"),
    ("d.blif", "synth -top top; write_blif -conn -attr -param -cname -iname -iattr"),
    ("d.blif", "hierarchy; proc; techmap; write_blif -icells -impltf"),
    ("d.blif", "synth -flatten -top top; abc -g all; write_blif -icells -gates"),
    ("d.blif", "synth -top top; abc -lut 4; write_blif -noalias"),
    ("d.aig", "synth -flatten -top top; aigmap; write_aiger -symbols"),
    ("d.aag", "synth -flatten -top top; aigmap; write_aiger -symbols -ascii")])
def test_what_yosys_writes(tmp_path, name, script):
    (tmp_path / "d.v").write_text(DESIGN)
    tool("yosys", "-p", f"read_verilog d.v; {script} {name}", cwd=tmp_path)
    assert_is_the_design(tmp_path / name)
    if script == "synth; write_blif":
        assert solutions(tmp_path / name, "--top", "add") == "4 4"


def test_what_abc_writes(tmp_path):
    (tmp_path / "d.v").write_text(DESIGN)
    tool("yosys", "-p", "read_verilog d.v; synth -top top; write_blif d.blif", cwd=tmp_path)
    tool("berkeley-abc", "-q", "read d.blif; write_hie d.blif hierarchy.blif; strash; "
         "write_aiger -s a.aig; write_bench -l gates.bench; &get; &exorcism esop.pla; if -K 4; "
         "write_bench luts.bench; write_blif flat.blif; collapse; write_pla a.pla", cwd=tmp_path)
    for name in ["hierarchy.blif", "a.aig", "gates.bench", "luts.bench", "flat.blif", "a.pla"]:
        assert_is_the_design(tmp_path / name)
    assert solutions(tmp_path / "esop.pla") == solutions(tmp_path / "a.aig")


def test_every_cell_of_yosys_means_what_yosys_makes_of_it(tmp_path):
    """Yosys rewrites its cells into covers and plain latches, and both must be equivalent."""
    known = re.findall(r"(\$_(\w+?)_(?:[NP01]+_)?) +\((.*)\)",
                       tool("yosys", "-p", "help -cells", cwd=tmp_path))
    others = {"MUX8", "MUX16", "TBUF", "SR", "DLATCH", "DLATCHSR"}
    cells = [(cell, pins.split(", ")) for cell, family, pins in known if family not in others]
    cells = [(cell, list("ABCDY") if "I4" in cell else pins) for cell, pins in cells]
    assert len(cells) > 100
    inputs = sorted({pin for _, pins in cells for pin in pins} - {"Y", "Q"})
    lines = [".model m", ".inputs " + " ".join(inputs)]
    for i, (cell, pins) in enumerate(cells):
        lines += [f".outputs o{i}", f".subckt {cell} " + " ".join(
            f"{pin}={pin if pin in inputs else f'o{i}'}" for pin in pins)]
    (tmp_path / "cells.blif").write_text("\n".join(lines + [".end\n"]))
    tool("yosys", "-p", "read_blif cells.blif; async2sync; dffunmap; opt_clean; aigmap; "
         "techmap -autoproc -map +/simcells.v t:$_MUX4_; techmap; write_blif plain.blif",
         cwd=tmp_path)
    for name in ["cells", "plain"]:
        chaindd("convert", tmp_path / f"{name}.blif", "--output", tmp_path / f"{name}-bdd.blif")
    assert "are equivalent" in tool(
        "berkeley-abc", "-q", "read cells-bdd.blif; init -z; write a.blif; read plain-bdd.blif; "
        "init -z; write b.blif; dsec a.blif b.blif", cwd=tmp_path)


def test_coarse_cells_of_yosys_are_refused_with_advice(tmp_path):
    (tmp_path / "d.v").write_text(DESIGN)
    tool("yosys", "-p", "read_verilog d.v; prep -top top; write_blif d.blif", cwd=tmp_path)
    assert "run 'synth'" in chaindd("run", tmp_path / "d.blif", status=2).stderr


def test_what_buddy_and_oxidd_wrote():
    for name in ["adder.buddy", "adder-zdd.dddmp"]:
        assert solutions(FORMATS / "samples" / name) == "2 1"
