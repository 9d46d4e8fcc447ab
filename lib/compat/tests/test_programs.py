"""Each C program in `programs` has beside it what the real package prints."""

import os
import subprocess
from pathlib import Path

import pytest
from calls import KINDS, LAYERS

HERE = Path(__file__).parent
LIBRARIES = {"buddy": "-lbdd", "cudd": "-lchaindd-cudd"}


@pytest.mark.parametrize("source", sorted(HERE.glob("programs/*.c")), ids=lambda path: path.stem)
def test_a_program_prints_the_same_in_every_kind(source, tmp_path):
    package, program = source.name.split("_")[0], tmp_path / "program"
    flags = [f"-I{HERE.parent}/include/{package}", f"-L{LAYERS}", LIBRARIES[package]]
    subprocess.run(["cc", source, *flags, "-o", program], check=True)
    for kind in KINDS:
        environment = os.environ | {"LD_LIBRARY_PATH": str(LAYERS), "CHAINDD_KIND": kind}
        # One of them does more when it has an argument.
        for arguments in [[], ["big"]] if source.stem == "buddy_unreferenced" else [[]]:
            output = subprocess.check_output([program, *arguments], env=environment, text=True)
            assert output == source.with_suffix(".txt").read_text(), kind
