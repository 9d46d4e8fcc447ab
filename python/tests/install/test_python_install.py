"""Installs the package as its users do. Each build starts from nothing."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[3]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
ENVIRONMENT["SKBUILD_CMAKE_BUILD_TYPE"] = "None"  # Optimising would double the time.
USE = """
import importlib.metadata, pathlib, re, chaindd, chaindd.dd
f = chaindd.parse("a & !b | d", "czdd")
assert f.count() == 5 and b"<svg" in chaindd.draw(f).data
assert chaindd.draw(f, format="png").data.startswith(b"\\x89PNG")
assert chaindd.__version__ == importlib.metadata.version("chaindd")
assert pathlib.Path(chaindd.__file__).with_name("py.typed").exists()
print(*set(re.findall(r"/\\S*lib(?:gmp|tbb|gvc|gvplugin|fmt)\\S*", open("/proc/self/maps").read())))
"""


def run(*words, cwd, status=0, **variables):
    done = subprocess.run(
        words, cwd=cwd, env=ENVIRONMENT | variables, text=True, capture_output=True
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done


@pytest.fixture
def python(tmp_path):
    run(sys.executable, "-m", "venv", "clean", cwd=tmp_path)
    return tmp_path / "clean/bin/python"


@pytest.fixture
def clone(tmp_path):
    ignore = shutil.ignore_patterns(".git", "build", "out")
    return shutil.copytree(CHECKOUT, tmp_path / "clone", ignore=ignore)


def test_pip_installs_from_a_git_url(python, clone, tmp_path):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for words in (("init",), ("add", "."), (*identity, "commit", "-m", "Snapshot")):
        run("git", *words, cwd=clone)
    run(python, "-m", "pip", "install", f"git+{clone.as_uri()}", cwd=tmp_path)
    shutil.rmtree(clone)
    assert "libgmp" in run(python, "-c", USE, cwd=tmp_path).stdout


def test_a_missing_library_is_named(python, clone):
    hidden = "-DCMAKE_IGNORE_PATH=/usr/include"
    done = run(python, "-m", "pip", "install", ".", cwd=clone, status=1, CMAKE_ARGS=hidden)
    assert "apt-get install" in done.stderr and "libtbb-dev" in done.stderr


def test_the_wheel_needs_no_compiler_and_brings_its_libraries(python, tmp_path):
    run("make", "wheel", cwd=CHECKOUT)
    (wheel,) = (shutil.move(path, tmp_path) for path in CHECKOUT.glob("build/wheel/*.whl"))
    assert all(name.startswith("chaindd") for name in zipfile.ZipFile(wheel).namelist())
    run(python, "-m", "pip", "install", "--no-index", wheel, cwd=tmp_path, PATH="")
    done = run(python, "-c", USE, cwd=tmp_path, PATH="")
    libraries = done.stdout.split()
    assert libraries and all(path.startswith(str(tmp_path)) for path in libraries), libraries
    assert done.stderr == ""
