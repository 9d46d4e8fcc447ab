"""Every download here names a mirror on this machine."""
import functools
import http.server
import os
import shutil
import socket
import threading
from pathlib import Path

import pytest
from program import DATA, chaindd, column, needs_data, refusal, run_rows


def files_in(folder):
    paths = [Path(folder, "words.list"), *Path(folder).glob("iscas85/*")]
    return {path.name: path.read_bytes() for path in paths}


@pytest.fixture
def server(tmp_path):
    (tmp_path / "mirror").mkdir()
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path / "mirror")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as running:
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}"
        running.shutdown()


@pytest.fixture(autouse=True)
def private_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("CHAINDD_DATA", raising=False)


@needs_data
def test_a_mirror_of_the_repository_fills_the_cache(tmp_path, server):
    mirror = tmp_path / "mirror"
    shutil.copytree(Path(DATA, "iscas85"), mirror / "benchmarks/iscas85/isc")
    shutil.copytree(Path(DATA, "iscas85"), mirror / "iscas85")
    (mirror / "benchmarks/dictionary").mkdir()
    shutil.copy(Path(DATA, "words.list"), mirror / "benchmarks/dictionary")
    chaindd("fetch-data", "--from", server)
    assert files_in(tmp_path / "cache/chaindd") == files_in(DATA)
    assert column(run_rows("iscas85/c17.isc", "--kind", "bdd", cwd=tmp_path), "nodes") == ["10"]


@needs_data
def test_only_missing_or_damaged_files_are_fetched_again(tmp_path):
    words = ("fetch-data", "--from", Path(DATA).resolve().as_uri(), "--data-dir", tmp_path)
    chaindd(*words)
    os.truncate(tmp_path / "iscas85/c17.isc", 5)
    assert chaindd(*words).stderr.count("fetched") == 1
    assert files_in(tmp_path) == files_in(DATA)


@needs_data
def test_the_further_inputs_are_fetched_if_the_mirror_has_them(tmp_path, server):
    model = Path(DATA, "feature-models/busybox.dimacs")
    if not model.exists():
        pytest.skip("the feature models are not in CHAINDD_DATA")
    shutil.copytree(Path(DATA, "iscas85"), tmp_path / "mirror/iscas85")
    shutil.copy(Path(DATA, "words.list"), tmp_path / "mirror")
    folder = tmp_path / "mirror/feature_models/dimacs/systems_software/BusyBox"
    folder.mkdir(parents=True)
    shutil.copy(model, folder / "Knüppel2017-1.18.0.dimacs")
    assert "the mirror lacks" in chaindd("fetch-data", "--from", server).stderr
    assert os.listdir(tmp_path / "cache/chaindd/feature-models") == [model.name]
    (folder / "Knüppel2017-1.18.0.dimacs").write_text("p cnf 0 0\n")
    os.truncate(tmp_path / "cache/chaindd/feature-models/busybox.dimacs", 5)
    assert "checksum differs" in refusal("fetch-data", "--from", server)


def test_a_file_with_the_wrong_checksum_is_not_kept(tmp_path, server):
    (tmp_path / "mirror/words.list").write_text("not\nthe\nlist\n")
    assert "checksum differs" in refusal("fetch-data", "--from", server)
    assert os.listdir(tmp_path / "cache/chaindd") == []


def test_a_mirror_without_the_file_is_named(server):
    message = refusal("fetch-data", "--from", server)
    assert f"{server}/benchmarks/dictionary/words.list" in message and "404" in message


def reproduce_c17(folder, *more):
    (folder / "table.toml").write_text(
        'title = "T"\ndescription = "D"\nposition = 1\ncolumn = [{label = "BDD", kind = "bdd"}]\n'
        'row = [{label = "c17", source = "iscas85/c17.isc", published = 10}]\n'
    )
    return chaindd("reproduce", "--experiments", ".", "--no-report", *more, cwd=folder)


@needs_data
def test_reproduce_fetches_just_what_its_tables_lack(tmp_path, server):
    shutil.copytree(Path(DATA, "iscas85"), tmp_path / "mirror/iscas85")
    assert "downloading" not in reproduce_c17(tmp_path, "--from", server).stderr
    done = reproduce_c17(tmp_path, "--fetch", "--from", server)
    assert "downloading 1 missing inputs" in done.stderr and "1 match" in done.stdout
    assert "downloading" not in reproduce_c17(tmp_path, "--fetch", "--from", server).stderr


def test_reproduce_goes_on_when_the_server_is_silent(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        mirror = f"http://127.0.0.1:{silent.getsockname()[1]}"
        done = reproduce_c17(tmp_path, "--fetch", "--from", mirror)
    assert "going on without them" in done.stderr and "T: not run" in done.stdout


def test_a_path_is_no_mirror(tmp_path):
    assert "file://" in refusal("fetch-data", "--from", tmp_path)
