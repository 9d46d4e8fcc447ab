"""Reading files: public ones, ours as editors save them, and ones that ask for too much."""
import gzip
import subprocess
from pathlib import Path

import pytest
from program import DATA, PROGRAM, chaindd, column, needs_data, parse_csv, read_csv, run_rows

FORMATS = Path(__file__).parent.parent / "formats"
SAMPLES = FORMATS / "samples"
TEXT_SAMPLES = ["adder.isc", "adder.bench", "adder.blif", "adder.aag", "adder.pla", "adder.dddmp",
                "adder.expr", "adder.cmd", "sum.cnf", "sum.set", "adder.buddy", "adder-zdd.dddmp",
                "adder-esop.pla", "adder-off.pla", "adder-mux.bench"]
PUBLIC_FILES = read_csv(FORMATS / "public_files.csv")

RESAVED = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf16-unmarked": lambda text: text.encode("utf-16-be"),
    "no-final-newline": lambda text: text.rstrip().encode(),
    "spacing": lambda text: ("\n" + text).replace(" ", " \t").replace("\n", " \n\n ").encode(),
    "pasted": lambda text: text.replace(" ", "\u00a0").encode(),
    "upper": lambda text: text.upper().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def results(*arguments):
    return [(row["variables"], row["outputs"], row["solutions"]) for row in run_rows(*arguments)]


def adder(name):
    return [("2", "2", "2 1") if name.startswith("adder") else ("2", "1", "2")]


@needs_data
@pytest.mark.parametrize("row", PUBLIC_FILES, ids=lambda row: row["file"])
def test_public_file_in_every_kind(row):
    expected = (row["variables"], row["outputs"], row["solutions"])
    assert results(Path(DATA, "formats") / row["file"], "--kind", "all") == [expected] * 6


@pytest.mark.parametrize("name", TEXT_SAMPLES)
def test_sample_however_it_is_saved(tmp_path, name):
    for way, resave in RESAVED.items():
        path = tmp_path / (name.upper() + (".gz" if way == "gzip" else ""))
        path.write_bytes(resave((SAMPLES / name).read_text()))
        assert results(path, "--kind", "czdd") == adder(name), way


@pytest.mark.parametrize("way", RESAVED)
def test_a_recording_keeps_its_order_however_it_is_saved(tmp_path, way):
    (tmp_path / "run.cmd").write_bytes(
        RESAVED[way]((FORMATS / "cases/trailing_space.cmd").read_text()))
    (tmp_path / "outer.cmd").write_text("var above\nsource run.cmd\n")
    for name in ("run.cmd", "outer.cmd"):
        done = chaindd("run", tmp_path / name, "--kind", "bdd", "--format", "csv")
        assert (column(parse_csv(done.stdout), "nodes"), done.stderr) == (["6"], "")


@pytest.mark.parametrize("name", TEXT_SAMPLES + ["adder.aig", "adder.bdd"])
def test_standard_input_serves_every_kind(name):
    command = [PROGRAM, "run", "-", "--input-format", name.split(".")[1], "--format", "csv"]
    piped = gzip.compress((SAMPLES / name).read_bytes())
    output = subprocess.run(command, input=piped, capture_output=True, check=True).stdout.decode()
    assert column(parse_csv(output), "solutions") == [adder(name)[0][2]] * 4


def test_outputs_are_chosen_by_name():
    for name in ["adder.bench", "adder.dddmp", "adder.cmd"]:
        assert results(SAMPLES / name, "--kind", "bdd", "--outputs", "carry,sum") == [
            ("2", "2", "1 2")]
    assert "'carry'" in chaindd("run", SAMPLES / "adder.pla", "--outputs", "cary", status=2).stderr


def test_scripts_source_files_beside_them(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/my step.cmd").write_text("xor f f a\nsource last.cmd\n")
    (tmp_path / "parts/last.cmd").write_text("or f f b\n")
    (tmp_path / "main.cmd").write_text("var a b\nor f\n" + "source parts/my step.cmd\n" * 2
                                       + "info f\n")
    assert results(tmp_path / "main.cmd", "--kind", "bdd") == [("2", "1", "2")]


def test_scripts_that_source_without_end_are_refused(tmp_path):
    (tmp_path / "loop.cmd").write_text("var a\nsource ./loop.cmd\n")
    assert "loop.cmd:2: './loop.cmd' sources itself" in chaindd(
        "run", tmp_path / "loop.cmd", status=2).stderr
    for i in range(40):
        (tmp_path / f"{i}.cmd").write_text(f"source {i + 1}.cmd\n" * 2 if i < 39 else "status\n")
    assert "limit" in chaindd("run", tmp_path / "0.cmd", status=2).stderr


def test_broken_and_endless_gzip_is_refused(tmp_path):
    path = tmp_path / "formula.cnf.gz"
    path.write_bytes(gzip.compress(b"p cnf 1 1\n1 0\n")[:-3])
    assert "cut short" in chaindd("run", path, status=2).stderr
    path.write_bytes(gzip.compress(b" " * 2**20) * 5000)
    assert "limit" in chaindd("run", path, status=2).stderr
