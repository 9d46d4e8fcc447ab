import html
import re
import shlex

from documents import compile_tex, pdf_text
from program import chaindd, read_csv


def test_the_report_stands_alone_and_fits_any_screen(tmp_path, visit):
    out = tmp_path / "out"
    done = chaindd("reproduce", "--only", "worst-cases,complement-edges", "--out", out)
    cells = read_csv(out / "worst-cases.csv")
    largest = max(int(cell["measured"]) for cell in cells if cell["measure"] == "nodes")

    for width in (1400, 360):
        page = visit(out / "report.html", width=width)
        assert page.evaluate("document.documentElement.scrollWidth") == width
        assert page.evaluate("[...document.images].filter(i => i.naturalWidth).length") == 2 + 3 + 7
    findings, _, rest = page.inner_text("main").partition("Contents")
    assert f"worst-3x reaches {6002 / 2003:.3f} at k = 1,000" in findings
    published, further = done.stdout.splitlines()[-2:]
    assert "prints: 0 match" in published and published in findings and further in rest
    assert "has 4k + 3 (the paper: 4k + 3)" in findings
    assert f"{largest:,}" in rest and "How to read it" in rest
    assert "Figure 6. Worst case 3x" in rest and not page.is_visible("#complement-edges")
    page.get_by_text("Tables that did not run").click()
    assert "the paper's Figure 14" in page.inner_text("#complement-edges h3")

    explorer = page.frame_locator("iframe")
    explorer.get_by_role("button", name="All 0").click()
    assert explorer.locator("#outputs").inner_text() == "f = 0"
    page.pdf(path=tmp_path / "report.pdf")
    assert "The bounds are tight" in pdf_text(tmp_path / "report.pdf").split("\f")[0]

    assert f"{largest:,}" in compile_tex(out / "tables/worst-cases.tex")
    for suffix in ("dot", "svg", "pdf"):
        assert len(list(out.glob(f"figures/*.{suffix}"))) == (7 + 3 if suffix == "svg" else 7)
    commands = re.findall(r"<code>chaindd ((?:plot|figure) .*?)</code>", page.content())
    assert len(commands) == 7 + 1
    for command in commands:
        words = shlex.split(html.unescape(command))
        chaindd(*words, cwd=out)
        assert (out / words[-1]).read_bytes().startswith(b"%PDF")
