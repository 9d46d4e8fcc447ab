"""Writes the plots, the LaTeX tables and report.html from what `reproduce` left in a folder."""

import base64
import shlex
from collections import Counter
from collections.abc import Iterable
from html import escape
from pathlib import Path

from cells import (
    FAILING_VERDICTS,
    Experiment,
    in_words,
    outcome,
    read_experiments,
    reference,
    with_commas,
)
from files import write_whole
from latex import latex_table
from table import Row, read_table

PAPER = (
    "Randal E. Bryant, <cite>Chain Reduction for Binary and Zero-Suppressed Decision "
    "Diagrams</cite>, TACAS 2018"
)


def tone(verdict: str) -> str:
    return (
        "good"
        if verdict in ("match", "misprint")
        else "bad"
        if verdict in FAILING_VERDICTS
        else "neutral"
    )


def command_html(command: str) -> str:
    return f"<pre><code>{escape(command)}</code></pre>"


def figure_html(svg: bytes, caption: str, command: str) -> str:
    source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
    return (
        f'<figure><img src="{source}" alt="{escape(caption)}">'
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


def cell_html(cell: Row | None, notes: list[str]) -> str:
    if cell is None:
        return ""
    lines = [escape(with_commas(cell["measured"])) or "–"]
    if reference(cell):
        lines.append(f'<span class="published">{escape(reference(cell))}</span>')
    if cell["verdict"] != "shown":
        lines.append(
            f'<span class="verdict {tone(cell["verdict"])}">{escape(outcome(cell))}</span>'
        )
    mark = f"<sup>{notes.index(cell['note']) + 1}</sup>" if cell["note"] else ""
    return "<br>".join(lines) + mark


def badge_html(experiment: Experiment) -> str:
    return ' <span class="badge">beyond the paper</span>' if experiment.beyond_paper else ""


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


def experiment_html(experiment: Experiment, plot: str) -> str:
    notes = experiment.notes()
    rows = [
        [escape(label), *(cell_html(cell, notes) for cell in cells)]
        for label, cells in experiment.grid().items()
    ]
    footnotes = "".join(f"<li>{escape(note)}</li>" for note in notes)
    return "\n".join(
        [
            f'<section id="{escape(experiment.name)}">',
            f"<h3>{escape(experiment.title)}{badge_html(experiment)}</h3>",
            f"<p>{escape(experiment.description)}</p>",
            table_html(["", *(escape(name) for name in experiment.columns())], rows),
            f'<ol class="notes">{footnotes}</ol>' if notes else "",
            command_html(experiment.command),
            plot,
            "</section>",
        ]
    )


def tally(experiments: Iterable[Experiment]) -> Counter[str]:
    return sum((experiment.verdicts() for experiment in experiments), Counter[str]())


def headline_html(subject: str, total: Counter[str]) -> str:
    matches = total["match"] + total["misprint"]
    compared = matches + total["differs"]
    parts = [
        (compared, f"{matches:,} of {compared:,} compared cells match"),
        (not compared, "no cell was compared"),
        (total["failed"], f"{total['failed']:,} failed"),
        (total["not-run"], f"{total['not-run']:,} were not run"),
        (total["input-absent"], f"{total['input-absent']:,} lack their input"),
    ]
    mood = "bad" if total["failed"] or total["differs"] else "good" if compared else "neutral"
    text = "; ".join(part for applies, part in parts if applies)
    return f'<p class="headline {mood}">{subject}: {text}.</p>' if total else ""


def summary_html(experiments: list[Experiment], folder: Path) -> str:
    total = tally(experiments)
    verdicts = ["match", "differs"] + sorted(set(total) - {"match", "differs"})

    def counts(counter: Counter[str]) -> list[str]:
        return [
            f'<span class="{tone(v)}">{counter[v]}</span>' if counter[v] else "–" for v in verdicts
        ]

    rows = [
        [f'<a href="#{escape(e.name)}">{escape(e.title)}</a>{badge_html(e)}', *counts(e.verdicts())]
        for e in experiments
    ]
    machine = "".join(
        f"<dt>{escape(row['key'].replace('_', ' '))}</dt><dd>{escape(row['value'])}</dd>"
        for row in read_table(folder / "machine.csv").rows
    )
    return "\n".join(
        [
            '<h2 id="summary">Summary</h2>',
            headline_html(
                "The paper's tables", tally(e for e in experiments if not e.beyond_paper)
            ),
            headline_html("Beyond the paper", tally(e for e in experiments if e.beyond_paper)),
            table_html(
                ["", *(escape(in_words(v)) for v in verdicts)],
                rows + [["All tables", *counts(total)]],
            ),
            f"<dl>{machine}</dl>",
        ]
    )


def figures_html(folder: Path) -> str:
    return "\n".join(
        figure_html((folder / f"{row['name']}.svg").read_bytes(), row["caption"], row["command"])
        for row in read_table(folder / "figures.csv").rows
    )


def write_report(folder: Path, with_plots: bool) -> None:
    experiments = read_experiments(folder)
    sections = []
    for experiment in experiments:
        write_whole(folder / "tables" / f"{experiment.name}.tex", latex_table(experiment).encode())
        sections.append(
            experiment_html(experiment, write_plot(folder, experiment) if with_plots else "")
        )
    no_plots = (
        "" if with_plots else "<p>There are no plots, because matplotlib is not installed.</p>"
    )
    page = f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Chain reduction, reproduced</title>
<style>{Path(__file__).with_name("report.css").read_text()}</style></head>
<body><main><h1>Chain reduction, reproduced</h1>
<p>The tables and figures of {PAPER}, as chaindd measures and draws them.</p>
<nav><a href="#summary">Summary</a> <a href="#tables">Tables and plots</a>
<a href="#figures">Figures</a></nav>
{summary_html(experiments, folder)}
<h2 id="tables">Tables and plots</h2>
<p>Each cell has the measured value, then the paper's and a verdict. Where the paper has none, the
expected value comes from elsewhere. Node counts include leaves. Operations and times belong to a
program and a machine, so they are only shown.
The commands for plots run in this report's folder.</p>
{no_plots}{"".join(sections)}
<h2 id="figures">Figures</h2>
{figures_html(folder / "figures")}
</main></body></html>
"""
    write_whole(folder / "report.html", page.encode())
