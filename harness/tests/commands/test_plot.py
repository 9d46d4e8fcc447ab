import sys

from documents import svg_texts, tool
from program import chaindd, refusal

ROWS = """workload,n,kind,status,nodes,seconds
queens,4,bdd,ok,31,0.001
queens,8,bdd,ok,2453,0.25
queens,12,bdd,timeout,,
"""


def test_a_spreadsheets_copy_gives_the_same_picture(tmp_path):
    (tmp_path / "clean.csv").write_text(ROWS)
    resaved = "sep=;\n" + ROWS.replace(",", ";").replace(".", ",").replace("2453", "2.453")
    (tmp_path / "resaved.csv").write_bytes(resaved.replace("\n", "\r\n").encode("utf-16"))
    for name in ("clean", "resaved"):
        chaindd("plot", tmp_path / f"{name}.csv", "--output", tmp_path / f"{name}.svg")
    picture = (tmp_path / "clean.svg").read_text()
    assert picture == (tmp_path / "resaved.svg").read_text()
    assert {"queens", "n", "nodes", "BDD", "timeout"} <= set(svg_texts(picture))


def test_an_error_keeps_the_old_picture(tmp_path):
    (tmp_path / "rows.csv").write_text(ROWS)
    old = tmp_path / "old.png"
    old.write_text("old")
    assert "did you mean 'seconds'" in refusal(
        "plot", tmp_path / "rows.csv", "--y", "second", "--output", old
    )
    assert old.read_text() == "old"


def test_without_matplotlib_it_says_what_to_install(tmp_path, monkeypatch):
    tool(sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare")
    monkeypatch.setenv("CHAINDD_PYTHON", str(tmp_path / "bare/bin/python"))
    (tmp_path / "rows.csv").write_text(ROWS)
    assert "python3-matplotlib" in refusal(
        "plot", tmp_path / "rows.csv", "--output", tmp_path / "rows.svg"
    )
    done = chaindd("reproduce", "--only", "worst-cases", "--out", tmp_path / "out")
    assert "python3-matplotlib" in done.stderr
    assert "There are no plots" in (tmp_path / "out/report.html").read_text()
