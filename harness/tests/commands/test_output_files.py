"""Where --output points at something other than an ordinary file."""
import json
import subprocess

import pytest
from program import PROGRAM, chaindd, parse_csv

COMMAND = f"'{PROGRAM}' convert example --output-format cmd --output"


def script():
    return chaindd("convert", "example", "--output-format", "cmd").stdout


@pytest.mark.parametrize("target", ["/dev/fd/1 >>log", "/dev/stdout >>log", "/dev/stderr 2>>log",
                                    "/proc/self/fd/7 7>>log", "link >>log"])
def test_an_open_descriptor_keeps_its_place(tmp_path, target):
    (tmp_path / "log").write_text("before\n")
    (tmp_path / "link").symlink_to("/dev/stdout")
    subprocess.run(f"{COMMAND} {target}", shell=True, check=True, cwd=tmp_path)
    assert (tmp_path / "log").read_text() == "before\n" + script()


@pytest.mark.parametrize(
    "command, key, value",
    [
        ("run or-chain -k 300", "solutions", str(2**300 - 1)),
        ("count example", "count", "5"),
        ("bounds -n 2", "verdict", None),
        ("solutions example", "solution", "0001"),
    ],
)
def test_a_files_name_chooses_its_format(tmp_path, command, key, value):
    for name, parse in (("rows.CSV", parse_csv), ("rows.json", json.loads)):
        chaindd(*command.split(), "-o", tmp_path / name)
        first = parse((tmp_path / name).read_text())[0]
        assert first[key] == value if value else key in first
    assert "plain text" in chaindd(*command.split(), "-o", tmp_path / "rows.tex").stderr


def test_a_mounted_file_is_overwritten(tmp_path):
    (tmp_path / "outside").write_text("old " * 1000)
    (tmp_path / "inside").touch()
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = "mount --bind outside inside"
    if subprocess.run(private + [mount], cwd=tmp_path, capture_output=True).returncode != 0:
        pytest.skip("this user may not mount files")
    subprocess.run(private + [f"{mount} && {COMMAND} inside"], check=True, cwd=tmp_path)
    assert (tmp_path / "outside").read_text() == script()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["inside", "outside"]
