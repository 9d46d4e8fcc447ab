"""Writes a table of `reproduce` as LaTeX."""

from cells import FAILING_VERDICTS, Experiment, in_words, with_commas
from table import Row

PREAMBLE = r"""% Compile this file with pdflatex, or \input it. It uses booktabs if that is loaded.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\chainddend{}%
\else
  \documentclass{article}
  \usepackage[a4paper,landscape,margin=12mm]{geometry}
  \IfFileExists{booktabs.sty}{\usepackage{booktabs}}{}
  \pagestyle{empty}
  \def\chainddend{\end{document}}
  \begin{document}\small\noindent
\fi
\providecommand\toprule{\hline}\providecommand\midrule{\hline}\providecommand\bottomrule{\hline}%
"""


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
        return rf"\textit{{{tex(in_words(cell['verdict']))}}}"
    number = tex(with_commas(cell["measured"]))
    return rf"\textbf{{{number}}}" if cell["verdict"] in FAILING_VERDICTS else number


def latex_table(experiment: Experiment) -> str:
    columns = experiment.columns()
    compares = any(cell["published"] for cell in experiment.table.rows)
    lines = []

    def add(label: str, source: str, cells: list[str]) -> None:
        lines.append(" & ".join([tex(label)] + [source] * compares + cells) + r" \\")

    add("", "", [tex(column) for column in columns])
    lines.append(r"\midrule")
    for label, cells in experiment.grid().items():
        add(label, "measured", [measured_text(cell) for cell in cells])
        published = [tex(with_commas(cell["published"])) if cell else "" for cell in cells]
        if any(published):
            add("", "published", published)
            lines[-1] += "[3pt]"
    return "\n".join(
        [
            f"% {' '.join(experiment.title.split())}. A measured value in bold differs from the published one.",
            PREAMBLE + rf"\begin{{tabular}}{{l{'l' * compares}{'r' * len(columns)}}}",
            r"\toprule",
            *lines,
            r"\bottomrule",
            r"\end{tabular}%",
            r"\chainddend",
            "",
        ]
    )
