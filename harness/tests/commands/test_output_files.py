"""Where --output points at something other than an ordinary file."""
import subprocess

import pytest
from program import PROGRAM, chaindd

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
