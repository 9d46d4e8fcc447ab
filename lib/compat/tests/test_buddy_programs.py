"""Debian's BuDDy programs print on the layer what they print on BuDDy."""

import itertools
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from calls import BIN, KINDS, LAYERS

HERE = Path(__file__).parent
EXAMPLES = Path("/usr/share/doc/libbdd-dev/examples")
# Table statistics and times are each package's own, and so are sifted sizes.
OWN = r"Garbage coll.*\n|Nodes  .*|Nodenum.*|Decision time.*| in \d+ms.*"


def output_of(command, library_folder="", kind="", lines=None):
    """With `lines`, it stops the program after so many."""
    environment = os.environ | {"LD_LIBRARY_PATH": str(library_folder), "CHAINDD_KIND": kind}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        kept = (re.sub(OWN, "", line) for line in process.stdout)
        text = "".join(itertools.islice(filter(None, kept), lines))
        if lines:
            process.kill()
    assert text and (lines or process.returncode == 0)
    return text.partition("Sizes after reordering")[0]


@pytest.mark.skipif(not EXAMPLES.is_dir(), reason="the examples of libbdd-dev are not installed")
@pytest.mark.parametrize(
    "line",
    ["adder 8 sift", f"bddcalc {EXAMPLES}/bddcalc/examples/c432.cal", "bddtest", "cmilner 16"]
    + ["fdd", "milner 16", "money", "queen 7", "solitare"],
    ids=lambda line: line.split()[0],
)
def test_an_example_as_it_is_and_recompiled(line, tmp_path):
    name, *arguments = line.split()
    sources = sorted((EXAMPLES / name).glob("*.cxx")) or sorted((EXAMPLES / name).glob("*.c"))
    compiler = ["c++" if sources[0].suffix == ".cxx" else "cc", "-w", *sources, "-lbdd", "-lm"]
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    subprocess.run([*compiler, "-o", theirs], check=True)
    subprocess.run([*compiler, f"-I{HERE.parent}/include/buddy", "-o", ours], check=True)
    lines = 12 if name == "solitare" else None  # Its whole search takes minutes.
    expected = output_of([theirs, *arguments], lines=lines)
    assert output_of([theirs, *arguments], LAYERS, lines=lines) == expected
    assert output_of([ours, *arguments], LAYERS, "cbdd-ce", lines) == expected


@pytest.mark.skipif(not shutil.which("maude"), reason="maude is not installed")
@pytest.mark.parametrize("kind", KINDS)
def test_maude(kind):
    command = ["maude", "-no-banner", "-no-advise", "-batch", HERE / "proofs.maude"]
    expected = output_of(command)
    assert "Unifier 9" in expected and "counterexample" in expected
    assert output_of(command, LAYERS, kind) == expected


@pytest.mark.parametrize(
    "line, answer",
    [
        ("scheduler 9", f"{9 * 2**10} states"),
        ("counter 9", "512 states within 511 steps"),
        ("solitaire 4 4", "states"),
        ("network 10 40", "components"),
        ("tiny 20000", "nodes"),
    ],
)
def test_the_loops_of_the_benchmarks(line, answer):
    command = [BIN / "chaindd-loops", *line.split()]
    debian = subprocess.check_output(["cc", "-print-file-name=libbdd.so"], text=True).strip()
    expected = output_of(command, Path(debian).parent)
    assert answer in expected
    assert all(output_of(command, LAYERS, kind) == expected for kind in KINDS)
