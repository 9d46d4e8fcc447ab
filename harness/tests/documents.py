"""Reads pictures and documents back with the programs that their users have."""

import subprocess
import unicodedata
import xml.etree.ElementTree as ElementTree


def tool(*words, text=None, cwd=None):
    """The output of a program that must succeed without a warning."""
    done = subprocess.run(
        list(map(str, words)), input=text, text=True, capture_output=True, cwd=cwd, errors="replace"
    )
    assert (done.returncode, done.stderr) == (0, ""), done.stdout[-2000:]
    return done.stdout


def svg_texts(svg):
    return [
        node.text for node in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    ]


def pdf_text(path):
    return unicodedata.normalize("NFC", tool("pdftotext", path, "-"))


def compile_tex(path):
    # TeX reports on standard error when it first makes a font.
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name],
        cwd=path.parent,
        capture_output=True,
    )
    assert done.returncode == 0 and b"(1 page," in done.stdout.replace(b"\n", b""), done.stdout[
        -2000:
    ]
    return pdf_text(path.with_suffix(".pdf"))


def compile_in_article(path):
    """The text of a default article that inputs the file, where nothing may overflow."""
    paper = path.with_name("paper.tex")
    paper.write_text(
        rf"\documentclass{{article}}\begin{{document}}\input{{{path.name}}}\end{{document}}"
    )
    log = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", paper.name],
        cwd=path.parent,
        capture_output=True,
    )
    assert log.returncode == 0 and b"Overfull" not in log.stdout, log.stdout[-2000:]
    return " ".join(pdf_text(paper.with_suffix(".pdf")).split())
