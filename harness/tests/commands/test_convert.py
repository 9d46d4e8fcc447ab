"""chaindd convert: what it writes means the same to us and to ABC."""
import contextlib
import resource
import shutil
import subprocess
from pathlib import Path

import pytest
from program import DATA, KINDS, chaindd, needs_data, run_rows, start, wait_until

SAMPLES = Path(__file__).parent.parent / "formats" / "samples"
AWKWARD = "f = a | b | c & !d; g = 0; h = 1; i = !a; j = a ^ d; k = j; l = c"


def columns(*arguments, names=("variables", "nodes", "solutions")):
    return [[row[name] for name in names] for row in run_rows(*arguments, "--kind", "all")]


def as_blif(*arguments):
    return chaindd("convert", *arguments, "--output-format", "blif").stdout


@pytest.mark.parametrize("extension", ["cdd", "dddmp", "blif", "cmd"])
@pytest.mark.parametrize("source", [("expr", AWKWARD), ("set", "0001,0011,1000"), ("expr", "1")])
def test_reading_back_gives_the_same_functions(tmp_path, source, extension):
    path = tmp_path / f"saved.{extension}"
    chaindd("convert", *source, "--output", path)
    assert as_blif(path, "--order", "file") == as_blif(*source)


def test_every_kind_loads_as_every_other(tmp_path):
    source = ("queens", "-n", "5", "--order", "center-first")
    for kind in KINDS:
        chaindd("convert", *source, "--kind", kind, "--output", tmp_path / "saved.cdd")
        assert columns(tmp_path / "saved.cdd") == columns(*source)
        assert as_blif(tmp_path / "saved.cdd", "--kind", kind) == as_blif(*source)


@pytest.mark.parametrize("extension", ["cdd", "dddmp", "cmd"])
def test_the_order_is_saved_and_can_be_changed(tmp_path, extension):
    source = ("expr", "a & b | c & d | e & f")
    (tmp_path / "apart").write_text("e c a, b d f")
    (tmp_path / "paired").write_text("a b c d e f")
    path = tmp_path / f"saved.{extension}"
    chaindd("convert", *source, "--order", tmp_path / "apart", "--output", path)
    assert columns(path)[0] == ["6", "16", "37"]
    assert columns(path, "--order", tmp_path / "paired") == columns(*source)


def test_a_script_replays_the_same_operations(tmp_path):
    names = ("nodes", "solutions", "operations")
    for source in [("queens", "-n", "6"), ("multiplier", "-n", "4")]:
        chaindd("convert", *source, "--output", tmp_path / "saved.cmd")
        assert columns(tmp_path / "saved.cmd", names=names) == columns(
            *source, names=names)


@pytest.mark.parametrize("extension", ["dddmp", "blif", "cmd"])
def test_names_that_a_format_cannot_hold_stay_distinct(tmp_path, extension):
    names = ["a b", "a_b", "#c", "!d", "one", "n0", "e\\"]
    source = tmp_path / "names.aag"
    source.write_text("aag 8 7 0 2 1\n2\n4\n6\n8\n10\n12\n14\n16\n11\n16 2 5\no0 n0\no1 one\n"
                      + "".join(f"i{i} {name}\n" for i, name in enumerate(names)))
    path = tmp_path / f"saved.{extension}"
    assert "'a b' is written as" in chaindd("convert", source, "--output", path).stderr
    assert columns(path) == columns(source)


def test_blif_keeps_latches_unless_outputs_are_chosen(tmp_path):
    source = tmp_path / "counter.blif"
    source.write_text(".inputs a\n.outputs q\n.latch d q re clock 1\n.names a q d\n10 1\n01 1\n")
    assert ".inputs a\n.outputs q\n.latch d q 1\n" in as_blif(source)
    assert ".inputs a q\n.outputs d\n.names" in as_blif(source, "--outputs", "d")


def test_a_damaged_cdd_is_refused(tmp_path):
    path = tmp_path / "saved.cdd"
    chaindd("convert", "example", "--output", path)
    good = path.read_bytes()
    for damaged in [b"", good[:-1], good + b"\n", good[:24] + b"\xff" + good[25:]]:
        path.write_bytes(damaged)
        assert "saved.cdd: " in chaindd("run", path, status=2).stderr


def test_a_failure_leaves_the_old_output(tmp_path):
    path = tmp_path / "saved.cdd"
    path.write_text("old")
    chaindd("convert", "expr", "a &", "--output", path, status=2)
    chaindd("convert", "queens", "-n", "13", "--time-limit", "0.01", "--output", path, status=3)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]
    assert ".cdd" in chaindd("convert", "example", "--output", tmp_path / "x.y", status=2).stderr
    full = ("--output", "/dev/full", "--output-format", "cdd")
    assert "space" in chaindd("convert", "example", *full, status=2).stderr


@pytest.mark.parametrize("extension", ["cdd", "dddmp", "blif", "cmd"])
def test_a_write_that_fails_halfway_leaves_the_old_output(tmp_path, extension):
    path = tmp_path / f"saved.{extension}"
    path.write_text("old")
    chaindd("convert", "queens", "-n", "8", "--output", path, status=2,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


def test_a_kill_while_writing_leaves_the_old_or_the_whole_output(tmp_path):
    def has_written():
        with contextlib.suppress(OSError):
            return any(file.stat().st_size > 0 for file in Path(f"/proc/{process.pid}/fd").iterdir()
                       if file.readlink().parent == tmp_path)

    path = tmp_path / "saved.blif"
    path.write_text("old")
    process = start("convert", "or-chain", "-k", "200000", "--output", path)
    wait_until(lambda: has_written() or process.poll() is not None)
    process.kill()
    process.communicate()
    assert path.read_text()[-5:] in ("old", ".end\n")


def assert_equivalent(source, folder):
    abc = shutil.which("berkeley-abc") or pytest.skip("berkeley-abc is not installed")
    shutil.copy(source, folder / f"source{source.suffix}")
    chaindd("convert", source, "--output", folder / "ours.blif")
    script = f"cec source{source.suffix} ours.blif"
    verdict = subprocess.run([abc, "-s", "-c", script], cwd=folder, capture_output=True, text=True)
    assert "Networks are equivalent" in verdict.stdout


@pytest.mark.parametrize("name", ["adder.blif", "adder.pla", "adder.aig"])
def test_abc_finds_our_blif_equivalent(tmp_path, name):
    assert_equivalent(SAMPLES / name, tmp_path)


@pytest.mark.parametrize("name, content", [("wide.pla", b".i 11\n.o 1\n1---------0 1\n.e\n"),
                                           ("wide.aig", b"aig 12 11 0 1 1\n24\n\2\x13")])
def test_abc_pairs_ports_that_have_no_names(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    assert_equivalent(tmp_path / name, tmp_path)


@needs_data
@pytest.mark.parametrize("name", ["bench/s27.bench", "bench/ctrl_abc_lut.bench", "blif/router.blif",
                                  "blif/int2float.blif", "aiger/ctrl.aig", "pla/bw.pla"])
def test_abc_finds_our_blif_of_public_circuits_equivalent(tmp_path, name):
    assert_equivalent(Path(DATA, "formats") / name, tmp_path)
