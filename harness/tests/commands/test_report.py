import html
import json
import os
import re
import shlex
import subprocess

from documents import compile_tex
from program import chaindd, read_csv

# A frame has exactly the width asked for, which a headless window does not.
MEASURE = """<body><script>
const results = {};
for (const width of [1400, 360]) {
  const frame = document.createElement("iframe");
  frame.width = width;
  frame.srcdoc = PAGE;
  frame.onload = () => {
    const page = frame.contentDocument, root = page.documentElement;
    results[width] = {
      overflow: root.scrollWidth - root.clientWidth,
      images: [...page.images].filter(image => image.naturalWidth > 0).length,
      text: page.body.innerText};
    document.title = JSON.stringify(results);
  };
  document.body.append(frame);
}
</script>"""


def measure_in_chromium(page, folder):
    (folder / "measure.html").write_text(
        MEASURE.replace("PAGE", json.dumps(page).replace("<", "\\u003c"))
    )
    flags = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync --dump-dom
        --disable-background-networking --disable-component-update""".split()
    flags += ["--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={folder / 'profile'}"]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    dom = subprocess.run(
        ["chromium", *flags, (folder / "measure.html").as_uri()],
        capture_output=True,
        text=True,
        check=True,
        timeout=120,
    ).stdout
    return json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1]))


def test_the_report_stands_alone_and_fits_any_screen(tmp_path):
    out = tmp_path / "out"
    chaindd("reproduce", "--only", "worst-cases", "--out", out)
    page = (out / "report.html").read_text()
    assert not re.findall(r'(?:src|href)="(?!data:|#)|url\(|<script|<link', page)
    cells = read_csv(out / "worst-cases.csv")
    matches = sum(cell["verdict"] == "match" for cell in cells)
    largest = max(int(cell["measured"]) for cell in cells if cell["measure"] == "nodes")

    results = measure_in_chromium(page, tmp_path)
    for width in ("1400", "360"):
        assert (results[width]["overflow"], results[width]["images"]) == (0, 7 + 1)
        assert f"{matches} of {matches} compared cells match" in results[width]["text"]
        assert f"{largest:,}" in results[width]["text"]

    assert f"{largest:,}" in compile_tex(out / "tables/worst-cases.tex")
    for suffix in ("dot", "svg", "pdf"):
        assert len(list(out.glob(f"figures/*.{suffix}"))) == 7
    commands = re.findall(r"<code>chaindd ((?:plot|figure) .*?)</code>", page)
    assert len(commands) == 7 + 1
    for command in commands:
        words = shlex.split(html.unescape(command))
        chaindd(*words, cwd=out)
        assert (out / words[-1]).read_bytes().startswith(b"%PDF")
