"""The stubs, the docstrings and the notebooks."""

import inspect
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

import chaindd
import chaindd.dd

FOLDER = Path(__file__).parents[1]


def test_the_stubs_are_those_of_the_module(tmp_path):
    words = [
        "-m",
        "chaindd._core",
        "-P",
        "-p",
        FOLDER / "stubs.pattern",
        "-o",
        tmp_path / "made.pyi",
    ]
    subprocess.run([sys.executable, "-m", "nanobind.stubgen", *words], check=True)
    made = (tmp_path / "made.pyi").read_text()
    assert made == (FOLDER / "chaindd/_core.pyi").read_text(), "run `make stubs`"


@pytest.mark.parametrize("package", [chaindd, chaindd.dd])
def test_every_public_name_has_a_docstring(package):
    things = {name: getattr(package, name) for name in package.__all__}
    for owner, cls in list(things.items()):
        if inspect.isclass(cls):
            things |= {f"{owner}.{name}": m for name, m in vars(cls).items() if name[0] != "_"}
    for name, thing in things.items():
        if callable(thing) or isinstance(thing, property):
            # nanobind puts the signature first.
            lines = (thing.__doc__ or "").splitlines()
            assert len(lines) > (
                "nanobind" in str(type(thing)) and not inspect.isclass(thing)
            ), name


@pytest.mark.parametrize("name", ["chain-reduction", "feature-model"])
def test_a_notebook_runs_and_shows_a_picture(name):
    notebook = nbformat.read(FOLDER / f"notebooks/{name}.ipynb", as_version=4)
    place = {"metadata": {"path": FOLDER / "notebooks"}}
    nbclient.NotebookClient(notebook, timeout=120, resources=place).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/svg+xml" in output.get("data", {}) for output in outputs)
    assert not [output for output in outputs if output.get("name") == "stderr"]
