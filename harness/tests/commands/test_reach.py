"""chaindd reach: known counts, traces that Yosys replays, limits and refusals."""
import signal
import subprocess
from pathlib import Path

import pytest
from program import DATA, KINDS, chaindd, column, needs_data, parse_csv, read_csv, refusal
from program import start

SAMPLES = Path(__file__).parent.parent / "formats/samples"

# From 3 it counts up to 12 while `up` is 1, but is assumed never to be told to at 9.
COUNTER = """
module counter(input clk, up, clear, output reg [3:0] n = 3, output seven);
  always @(posedge clk) if (clear) n <= 2; else if (up && n < 12) n <= n + 1;
  assign seven = n == 7;
`ifdef FORMAL
  always @* begin assume(!(up && n == 9)); assert(n != 8); assert(n != 10); end
`endif
endmodule
"""


ENDLESS = "OUTPUT(q0)\nOUTPUT(q1)\nc0 = vdd\n" + "".join(
    f"q{i} = DFF(d{i})\nd{i} = XOR(q{i}, c{i})\nc{i + 1} = AND(q{i}, c{i})\n" for i in range(60)
)


def reach(*words, **options):
    return parse_csv(chaindd("reach", *words, "--format", "csv", **options).stdout)


def findings(*words, **options):
    (row,) = reach(*words, **options)
    return row["states"], row["depth"], row["bad_depth"], row["complete"]


def yosys(folder, script):
    (folder / "c.v").write_text(COUNTER)
    return subprocess.run(["yosys", "-p", script], cwd=folder, check=True, capture_output=True,
                          text=True).stdout


@needs_data
@pytest.mark.parametrize("row", read_csv(Path(__file__).with_name("reach.csv")),
                         ids=lambda row: row["file"])
def test_iscas89(row):
    kinds = KINDS if int(row["depth"]) < 1000 else ["bdd-ce"]
    rows = reach(Path(DATA, row["file"]), "--kind", ",".join(kinds))
    assert column(rows, "states") == [row["states"]] * len(kinds)
    assert column(rows, "depth") == [row["depth"]] * len(kinds)


def test_yosys_replays_the_witness(tmp_path):
    read = "read_verilog -formal c.v; prep; "
    yosys(tmp_path, read + "techmap; dffunmap; aigmap; opt_clean; delete -output counter/*; "
          "write_aiger -map c.map c.aig")
    assert findings(tmp_path / "c.aig", "--witness", tmp_path / "all") == ("8", "6", "5", "yes")
    blocks = sorted((tmp_path / "all").read_text().split(".\n"))
    assert [block[:1] for block in blocks] == ["", "0", "1"]
    (tmp_path / "c.aiw").write_text(blocks[2] + ".\n")
    replayed = yosys(tmp_path, read + "sim -clock clk -r c.aiw -map c.map")
    assert "Assert" in replayed and "failed" in replayed and "Assumption" not in replayed


def test_blif_resets_and_chosen_bad_outputs(tmp_path):
    yosys(tmp_path, "read_verilog c.v; synth; write_blif cells.blif; dffunmap; write_blif c.blif")
    assert findings(tmp_path / "c.blif") == ("11", "9", "", "yes")
    assert findings(tmp_path / "c.blif", "--outputs", "seven") == ("11", "9", "4", "yes")
    assert findings(tmp_path / "cells.blif") == ("16", "0", "", "yes")
    steps = chaindd("reach", tmp_path / "c.blif", "--save-order", tmp_path / "order").stderr
    assert steps.count("step ") == 10 and "step 9: 11 states" in steps
    assert findings(tmp_path / "c.blif", "--order", tmp_path / "order")[0] == "11"


def test_a_limit_gives_the_states_so_far():
    (row,) = reach("-", "--input-format", "bench", "--time-limit", 2, input=ENDLESS, status=3)
    assert (row["status"], row["complete"]) == ("timeout", "no") and "incomplete" in row["message"]
    assert int(row["states"]) == int(row["depth"]) + 1


@pytest.mark.parametrize("ending", ["ctrl-c", "full disk", "until bad"])
def test_all_that_was_found_is_kept(tmp_path, ending):
    (tmp_path / "c.bench").write_text(ENDLESS)
    words = ["reach", "c.bench", "--outputs", "q1", "--witness", "w", "--save-order", "order", "-o"]
    if ending == "ctrl-c":
        process = start(*words, "rows.csv", cwd=tmp_path)
        while "is reached" not in process.stderr.readline():
            pass
        process.send_signal(signal.SIGINT)
        assert "was interrupted" in process.communicate()[1]
    elif ending == "full disk":
        chaindd(*words, "/dev/full", "--until-bad", cwd=tmp_path, status=2)
    else:
        chaindd(*words, "rows.csv", "--until-bad", cwd=tmp_path)
    assert (tmp_path / "w").read_text() == "1\nb1\n" + "0" * 60 + "\n\n\n\n.\n"
    assert len((tmp_path / "order").read_text().split()) == 60
    if ending != "full disk":
        (row,) = read_csv(tmp_path / "rows.csv")
        assert (row["bad_depth"], row["complete"]) == ("2", "no")
        assert ending == "ctrl-c" or (row["status"], row["depth"]) == ("ok", "2")


def test_a_witness_names_a_bad_state_as_the_file_does(tmp_path):
    circuit = Path(__file__).with_name("cases") / "witness-index.aag"
    chaindd("reach", circuit, "--outputs", "hit", "--witness", tmp_path / "w")
    assert (tmp_path / "w").read_text().split()[:2] == ["1", "b1"]


def test_what_has_no_states_is_refused(tmp_path):
    assert "no latches" in refusal("reach", SAMPLES / "adder.bench")
    assert "not a circuit" in refusal("reach", SAMPLES / "sum.cnf")
    assert "with latches" in refusal("reach", "example")
    (tmp_path / "t.bench").write_text("q = DFF(d)\nd = NOT(q)\n")
    assert "--outputs" in refusal("reach", tmp_path / "t.bench", "--witness", tmp_path / "w")
