"""Installs the build, and uses it the way that other projects and people do."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

BUILD = Path(os.environ["CHAINDD_PROGRAM"]).parents[1]
CHECKOUT = Path(__file__).parents[3]
# (x0 & !x1) | x3 has five decision nodes and two leaves as a CZDD, and 8 + 2 solutions.
APP_OUTPUT = "7 10\n"
ADDER = CHECKOUT / "harness/tests/formats/samples/adder.blif"
LOADER_OUTPUT = "2 2\n"
NO_EXTRAS = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("fmt", "ZLIB", "PkgConfig")]


def run(*words, cwd=None, **variables):
    environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
    done = subprocess.run(
        list(map(str, words)), cwd=cwd, env=environment, text=True, capture_output=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Moved after installing, so nothing can rely on where it first was."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


@pytest.fixture
def consumer(tmp_path):
    return shutil.copytree(Path(__file__).with_name("consumer"), tmp_path / "consumer")


def build_consumer(consumer, *options):
    run("cmake", "-GNinja", "-S", consumer, "-B", consumer / "build", *options)
    run("cmake", "--build", consumer / "build")
    assert run(consumer / "build/app") == APP_OUTPUT


def test_the_diagrams_alone_need_nothing_more(prefix, consumer):
    build_consumer(consumer, f"-DCMAKE_PREFIX_PATH={prefix}", *NO_EXTRAS)


def test_find_package(prefix, consumer):
    build_consumer(consumer, f"-DCMAKE_PREFIX_PATH={prefix}", "-DLOADER=ON")
    assert run(consumer / "build/loader", ADDER) == LOADER_OUTPUT
    assert ">a:c<" in run(consumer / "build/picture")


def test_pkg_config(prefix, consumer):
    def compile_and_run(name, package, *arguments):
        path = next(prefix.glob("**/pkgconfig"))
        flags = shlex.split(run("pkg-config", "--cflags", "--libs", package, PKG_CONFIG_PATH=path))
        run("c++", "-std=c++20", f"{name}.cpp", "-o", name, *flags, cwd=consumer)
        return run(consumer / name, *arguments, LD_LIBRARY_PATH=path.parent)

    assert compile_and_run("app", "chaindd") == APP_OUTPUT
    assert compile_and_run("loader", "chaindd-io", ADDER) == LOADER_OUTPUT
    assert ">a:c<" in compile_and_run("picture", "chaindd-viz")


@pytest.mark.parametrize("layer, compiler", [("buddy", "cc"), ("cudd", "c++")])
def test_a_program_of_another_package_runs_on_its_layer(prefix, consumer, layer, compiler):
    build_consumer(consumer, f"-DCMAKE_PREFIX_PATH={prefix}", "-DLAYERS=ON", *NO_EXTRAS)
    path = next(prefix.glob("**/pkgconfig"))
    flags = run("pkg-config", "--cflags", "--libs", f"chaindd-{layer}", PKG_CONFIG_PATH=path)
    run(compiler, *consumer.glob(f"on_{layer}.*"), *shlex.split(flags), cwd=consumer)
    for program in consumer / "a.out", consumer / f"build/on_{layer}":
        recording = program.with_suffix(".cmd")
        assert run(program, CHAINDD_RECORD=recording) == "6\n" and recording.exists()
    assert not [*prefix.glob("include/*.h"), *prefix.glob("lib/libbdd*")]


def test_fetch_content_builds_only_what_is_linked(consumer, tmp_path):
    repository = tmp_path / "repository"
    shutil.copytree(CHECKOUT, repository, ignore=shutil.ignore_patterns(".git", "build", "out"))
    run("git", "init", "--initial-branch=main", cwd=repository)
    run("git", "add", ".", cwd=repository)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "commit",
        "-m",
        "Snapshot",
        cwd=repository,
    )
    build_consumer(consumer, f"-DREPOSITORY={repository.as_uri()}", *NO_EXTRAS)
    cache = (consumer / "build/CMakeCache.txt").read_text()
    extras = r"(?im)^(?!chaindd_build_)(?:boost|fmt|\w*graphviz|\w*python|gtest)\w*:"
    assert not re.findall(extras, cache)
    assert not (consumer / "build/picture").exists()
    build_consumer(consumer, "-UCMAKE_DISABLE_FIND_PACKAGE_*")
    assert not list(consumer.glob("build/**/libchaindd-io.*"))
    build_consumer(consumer, "-DLOADER=ON")
    assert run(consumer / "build/loader", ADDER) == LOADER_OUTPUT


def test_the_program_works_from_its_own_files(prefix, tmp_path):
    copy = shutil.copytree(prefix, tmp_path / "copy")
    program = copy / "bin/chaindd"
    # Neither this experiment nor this style is in the checkout.
    experiments = copy / "share/chaindd/experiments"
    shutil.copy(experiments / "worst-cases.toml", experiments / "installed.toml")
    (copy / "share/chaindd/plots/report.css").write_text("/* installed */")
    run(program, "reproduce", "--only", "installed", cwd=tmp_path)
    assert "/* installed */" in (tmp_path / "out/report.html").read_text()
    run(program, "plot", "out/installed.csv", "--output", "plot.png", cwd=tmp_path)
    run(program, "draw", "example", "--output", "example.png", cwd=tmp_path)
    for name in ("plot.png", "example.png"):
        assert (tmp_path / name).read_bytes().startswith(b"\x89PNG")


def test_manual_page_and_completion_are_installed(prefix):
    for what, path in (
        ("man", "man/man1/chaindd.1"),
        ("bash-completion", "bash-completion/completions/chaindd"),
    ):
        assert (prefix / "share" / path).read_text() == run(
            prefix / "bin/chaindd", "generate", what
        )


def test_debian_package(tmp_path, consumer):
    run("cpack", "-G", "DEB", "-B", tmp_path, cwd=BUILD)
    (package,) = tmp_path.glob("chaindd_*.deb")
    depends = {
        item.split()[0] for item in run("dpkg-deb", "--field", package, "Depends").split(",")
    }
    assert {"libc6", "libgvc6", "libgmp-dev", "libtbb-dev", "python3-matplotlib"} <= depends
    assert {"libfmt-dev", "zlib1g-dev"} <= depends
    run("dpkg-query", "--show", *depends)
    run("dpkg-deb", "--extract", package, tmp_path / "root")
    assert "czdd" in run(tmp_path / "root/usr/bin/chaindd", "run", "example")
    assert (tmp_path / "root/usr/share/chaindd/plots/main.py").exists()
    build_consumer(consumer, f"-DCMAKE_PREFIX_PATH={tmp_path}/root/usr", "-DLOADER=ON")
    assert run(consumer / "build/loader", ADDER) == LOADER_OUTPUT
