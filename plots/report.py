"""Writes the plots, the LaTeX tables and report.html from what `reproduce` left in a folder."""

import base64
import shlex
from collections.abc import Iterable
from html import escape
from pathlib import Path

from cells import (
    FAILING_VERDICTS,
    Experiment,
    outcome,
    read_experiments,
    reference,
    with_commas,
)
from files import write_whole
from findings import Finding, findings_of, published_finding
from grid import experiment_grid
from latex import latex_table
from table import Row, distinct, read_table

PAPER = (
    "Randal E. Bryant, <cite>Chain Reduction for Binary and Zero-Suppressed Decision "
    "Diagrams</cite>, TACAS 2018"
)


MEASURE_WORDS = {
    "nodes": "the nodes of the finished diagram, leaves included",
    "peak_nodes": "the most nodes held on the way",
    "operations": "steps of apply, which belong to a program and are not compared",
    "seconds": "times, which belong to a machine and are not compared",
    "ratio": "one column divided by another",
}


def tone(verdict: str) -> str:
    return (
        "good"
        if verdict in ("match", "misprint")
        else "bad" if verdict in FAILING_VERDICTS else "neutral"
    )


def command_html(command: str) -> str:
    return f"<pre><code>{escape(command)}</code></pre>"


def image_html(svg: bytes, description: str) -> str:
    source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
    return f'<img src="{source}" alt="{escape(description)}">'


def figure_html(svg: bytes, caption: str, command: str) -> str:
    return (
        f"<figure>{image_html(svg, caption)}"
        f"<figcaption>{escape(caption)}</figcaption>{command_html(command)}</figure>"
    )


def table_html(head: list[str], rows: list[list[str]]) -> str:
    """The cells are HTML already, and the first of each row is its heading."""
    header = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    body = "\n".join(
        f'<tr><th scope="row">{row[0]}</th>'
        + "".join(f"<td>{cell}</td>" for cell in row[1:])
        + "</tr>"
        for row in rows
    )
    return (
        f'<div class="scrolls" tabindex="0"><table><thead><tr>{header}</tr></thead>\n'
        f"<tbody>{body}</tbody></table></div>"
    )


def cell_html(cell: Row | None, experiment: Experiment) -> str:
    if cell is None:
        return ""
    lines = [escape(with_commas(cell["measured"])) or "–"]
    if reference(cell) and (cell["published"] or cell["verdict"] != "match"):
        lines.append(f'<span class="published">{escape(reference(cell))}</span>')
    if cell["verdict"] != "shown":
        lines.append(
            f'<span class="verdict {tone(cell["verdict"])}">{escape(outcome(cell))}</span>'
        )
    if commit := experiment.earlier.get((cell["row"], cell["column"])):
        lines.append(f'<span class="published">build {escape(commit[:7])}</span>')
    notes = experiment.notes()
    mark = f"<sup>{notes.index(cell['note']) + 1}</sup>" if cell["note"] else ""
    return "<br>".join(lines) + mark


def badge_html(experiment: Experiment, number: str | None) -> str:
    figure = number and f"the paper's Figure {number}"
    text = "beyond the paper" if experiment.beyond_paper else figure
    return f' <span class="badge">{text}</span>' if text else ""


def write_plot(folder: Path, experiment: Experiment) -> str:
    from experiments import plot_experiment
    from style import picture_bytes

    figure = plot_experiment(experiment.table)
    if figure is None or not any(cell["measured"] for cell in experiment.table.rows):
        return ""
    pictures = {suffix: picture_bytes(figure, suffix) for suffix in ("svg", "pdf")}
    for suffix, picture in pictures.items():
        write_whole(folder / "plots" / f"{experiment.name}.{suffix}", picture)
    command = ["chaindd", "plot", f"{experiment.name}.csv", "--output", f"{experiment.name}.pdf"]
    return figure_html(pictures["svg"], experiment.title, shlex.join(command))


def is_left_out(cells: Iterable[Row | None]) -> bool:
    return all(cell["verdict"] in ("not-run", "input-absent") for cell in cells if cell)


def folded_html(summary: str, content: str) -> str:
    return f"<details><summary>{summary}</summary>{content}</details>"


def how_to_read(experiment: Experiment) -> str:
    cells = experiment.table.rows
    measures = distinct(MEASURE_WORDS.get(cell["measure"], "facts of the input") for cell in cells)
    under = ""
    if any(cell["published"] for cell in cells):
        under += " Under our value stands the paper's."
    if any(cell["expected"] and not cell["published"] for cell in cells):
        under += " A “match” on its own means that a formula or another program gives that value."
    if experiment.earlier:
        under += " A cell that names a build was not measured now, but by that earlier build."
    return f"<b>How to read it.</b> Cells give {'; or '.join(measures)}.{under}"


def experiment_html(experiment: Experiment, plot: str, number: str | None) -> str:
    notes = experiment.notes()
    head = ["", *(escape(name) for name in experiment.columns())]
    shown: list[list[str]] = []
    folded: list[list[str]] = []
    for label, cells in experiment.grid().items():
        row = [escape(label), *(cell_html(cell, experiment) for cell in cells)]
        (folded if is_left_out(cells) else shown).append(row)
    footnotes = "".join(f"<li>{escape(note)}</li>" for note in notes)
    return "\n".join(
        [
            f'<section id="{escape(experiment.name)}">',
            f"<h3>{escape(experiment.title)}{badge_html(experiment, number)}</h3>",
            f"<p>{escape(experiment.description)}</p>",
            f'<p class="reading">{how_to_read(experiment)}</p>',
            table_html(head, shown or folded),
            (
                folded_html(f"Rows that did not run: {len(folded)}", table_html(head, folded))
                if shown and folded
                else ""
            ),
            f'<ol class="notes">{footnotes}</ol>' if notes else "",
            command_html(experiment.command),
            plot,
            "</section>",
        ]
    )


def headline_html(tally: Row) -> str:
    is_bad = tally["failed"] != "0" or tally["differs"] != "0"
    mood = "bad" if is_bad else "neutral" if tally["match"] == "0" else "good"
    return f'<p class="headline {mood}">{escape(tally["text"])}</p>'


def summary_html(tallies: list[Row], folder: Path) -> str:
    machine = "".join(
        f"<dt>{escape(row['key'].replace('_', ' '))}</dt><dd>{escape(row['value'])}</dd>"
        for row in read_table(folder / "machine.csv").rows
    )
    return f"""<h2 id="summary">Verdicts</h2>{"".join(map(headline_html, tallies))}
<p>Unless a cell names another build, it was measured with this one:</p><dl>{machine}</dl>"""


def figures_html(index: Path) -> str:
    return "\n".join(
        figure_html(
            index.with_name(f"{row['name']}.svg").read_bytes(),
            (f"Figure {row['number']}. " if row["number"] else "") + row["caption"],
            row["command"],
        )
        for row in read_table(index).rows
        if row["caption"]
    )


def finding_html(finding: Finding, with_plots: bool) -> str:
    image = ""
    if with_plots and finding.ratios:
        from finding_plots import plot_finding
        from style import picture_bytes

        image = image_html(picture_bytes(plot_finding(finding), "svg"), finding.title)
    text = f"<div><h3>{escape(finding.title)}</h3><p>{escape(finding.text)}</p></div>"
    return f'<section class="finding" id="finding-{finding.key}">{text}{image}</section>'


def contents_html(experiments: list[Experiment]) -> str:
    tables = "".join(
        f'<li><a href="#{escape(e.name)}">{escape(e.title)}</a></li>' for e in experiments
    )
    return f"""<nav><h2>Contents</h2><ol>
<li><a href="#explorer">The idea, to try out</a></li>
<li><a href="#profiles">Why chains help, and why not</a></li>
<li><a href="#tables">Tables and plots</a><ul>{tables}</ul></li>
<li><a href="#summary">Verdicts</a></li>
<li><a href="#figures">The paper's figures</a></li></ol></nav>"""


def explorer_html(page: Path) -> str:
    fit = (
        "const page = this.contentDocument.documentElement; new ResizeObserver(() => "
        "requestAnimationFrame(() => this.style.height = page.offsetHeight + 1 + 'px'))"
        ".observe(page)"
    )
    source = escape(page.read_text(encoding="utf-8"))
    return f"""<section id="explorer"><h2>The idea, to try out</h2>
<p>The paper's example, the set S = {{0001, 0011, 0101, 0111, 1000}}.</p>
<iframe title="The explorer" onload="{fit}" srcdoc="{source}"></iframe>
{command_html("chaindd draw example --output example.html")}</section>"""


def write_report(folder: Path, with_plots: bool) -> None:
    experiments = read_experiments(folder)
    ran = [e for e in experiments if not is_left_out(e.table.rows)]
    figures = read_table(folder / "figures" / "figures.csv").rows
    numbers = {row["name"]: row["number"] for row in figures if not row["caption"]}
    sections: list[str] = []
    left_out: list[str] = []
    for experiment in experiments:
        latex = latex_table(experiment_grid(experiment))
        write_whole(folder / "tables" / f"{experiment.name}.tex", latex.encode())
        plot = write_plot(folder, experiment) if with_plots else ""
        section = experiment_html(experiment, plot, numbers.get(experiment.name))
        (sections if experiment in ran else left_out).append(section)
    if left_out:
        sections.append(folded_html(f"Tables that did not run: {len(left_out)}", "".join(left_out)))
    tallies = read_table(folder / "tally.csv").rows
    published = "".join(row["text"] for row in tallies if row["group"] == "published")
    findings = [published_finding(experiments, published), *findings_of(experiments)]
    no_plots = (
        "" if with_plots else "<p>There are no plots, because matplotlib is not installed.</p>"
    )
    page = f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Chain reduction, reproduced</title>
<style>{Path(__file__).with_name("report.css").read_text()}</style></head>
<body><main><h1>Chain reduction, reproduced</h1>
<p>What chaindd found when it rebuilt the tables of {PAPER}.</p>
{no_plots}{"".join(finding_html(finding, with_plots) for finding in findings)}
{contents_html(ran)}
{explorer_html(folder / "figures" / "example.html")}
<h2 id="profiles">Why chains help, and why not</h2>
<p>A profile counts the nodes on each level. Its shaded part is what chains save.</p>
{figures_html(folder / "figures" / "profiles.csv")}
<h2 id="tables">Tables and plots</h2>
<p>The commands for plots run in this report's folder.</p>
{"".join(sections)}
{summary_html(tallies, folder)}
<h2 id="figures">The paper's figures</h2>
<p>They are numbered as in the paper's version on arXiv, whose further figures are tables.</p>
{figures_html(folder / "figures" / "figures.csv")}
</main></body></html>
"""
    write_whole(folder / "report.html", page.encode())
