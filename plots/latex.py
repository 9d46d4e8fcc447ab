"""Writes a table of `reproduce` as LaTeX."""

from cells import FAILING_VERDICTS, Experiment, outcome, with_commas
from table import Row

MOST_COLUMNS = 7

PREAMBLE = r"""% Compile this file with pdflatex, or \input it. It uses booktabs if that is loaded.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\chainddend{}%
\else
  \documentclass{article}
  \usepackage[a3paper,margin=12mm]{geometry}
  \IfFileExists{booktabs.sty}{\usepackage{booktabs}}{}
  \pagestyle{empty}
  \def\chainddend{\end{document}}
  \begin{document}\small\noindent
\fi
\providecommand\toprule{\hline}\providecommand\midrule{\hline}%
\providecommand\bottomrule{\hline}%"""


def tex(text: str) -> str:
    def character(c: str) -> str:
        if c in '"\\_{}<>|^~$':
            return rf"{{\ttfamily\char{ord(c)}}}"
        return "\\" + c if c in "#%&" else "{[}" if c == "[" else c

    return "".join(map(character, " ".join(text.split())))


def measured_text(cell: Row | None) -> str:
    if cell is None:
        return ""
    if not cell["measured"]:
        return rf"\textit{{{tex(outcome(cell))}}}"
    number = tex(with_commas(cell["measured"]))
    return rf"\textbf{{{number}}}" if cell["verdict"] in FAILING_VERDICTS else number


def tabular(experiment: Experiment, part: slice) -> list[str]:
    columns = experiment.columns()[part]
    compares = any(cell["published"] for cell in experiment.table.rows)

    def line(label: str, source: str, cells: list[str]) -> str:
        return " & ".join([tex(label)] + [source] * compares + cells) + r" \\"

    lines = [
        rf"\begin{{tabular}}{{l{'l' * compares}{'r' * len(columns)}}}",
        r"\toprule",
        line("", "", [tex(column) for column in columns]),
        r"\midrule",
    ]
    for label, cells in experiment.grid().items():
        lines.append(line(label, "measured", [measured_text(cell) for cell in cells[part]]))
        published = [tex(with_commas(cell["published"])) if cell else "" for cell in cells[part]]
        if any(published):
            lines.append(line("", "published", published) + "[3pt]")
    return lines + [r"\bottomrule", r"\end{tabular}%"]


def latex_table(experiment: Experiment) -> str:
    remarks = [
        experiment.title,
        "A value in bold differs from the expected one.",
        *experiment.notes(),
    ]
    lines = ["% " + " ".join(remark.split()) for remark in remarks] + [PREAMBLE]
    for start in range(0, len(experiment.columns()), MOST_COLUMNS):
        lines += [r"\par\bigskip\noindent"] if start else []
        lines += tabular(experiment, slice(start, start + MOST_COLUMNS))
    return "\n".join(lines + [r"\chainddend", ""])
