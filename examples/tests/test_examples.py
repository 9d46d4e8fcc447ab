import os
import re
import subprocess
from pathlib import Path

KINDS = ["bdd", "cbdd", "zdd", "czdd", "bdd-ce", "cbdd-ce"]


def output_of(example):
    program = Path(os.environ["CHAINDD_PROGRAM"]).with_name(f"example_{example}")
    return subprocess.run([program], check=True, capture_output=True, text=True).stdout


def answer_of_every_kind(output):
    lines = re.findall(r"^([a-z-]+): [1-9]\d* nodes, (.*)$", output, re.MULTILINE)
    assert [kind for kind, _ in lines] == KINDS
    (answer,) = {answer for _, answer in lines}
    return answer


def test_philosophers_reach_a_pell_lucas_number_of_states():
    before, states = 2, 2
    for _ in range(23):
        before, states = states, 2 * states + before
    assert answer_of_every_kind(output_of("reachability")) == f"{states} states, 1 deadlock"


def test_the_counterexample_needs_the_missing_carry_cell():
    answer = answer_of_every_kind(output_of("adders"))
    assert "are equal" in answer
    a, b = map(int, re.findall(r"\d+", answer))

    def carry_out_of_bit_20(lowest):
        size = 1 << (21 - lowest)
        return (a >> lowest) % size + (b >> lowest) % size >= size

    assert carry_out_of_bit_20(0) and not carry_out_of_bit_20(5)


def test_independent_sets():
    output = output_of("independent_sets")
    assert answer_of_every_kind(output).startswith("660647962955 sets")
    grids = [block.splitlines()[1:] for block in output.split("\n\n")[1:]]
    for rows in grids:
        assert not any("##" in line for line in rows + ["".join(c) for c in zip(*rows)])
    assert ["".join(rows).count("#") for rows in grids[1:]] == [32, 16]


def test_the_tutorial_passes_its_own_assertions():
    assert output_of("tutorial")
