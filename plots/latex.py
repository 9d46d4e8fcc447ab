"""Writes a grid as LaTeX that fits the text of a default `article`, with no package needed."""

import re
import unicodedata

from grid import Entry, Grid

# In points, for \footnotesize. A digit has 4.25, and its bold form 4.9.
TEXT_WIDTH = 345
COLUMN_GAP = 8
WIDEST_LABEL = 90
WIDEST_VALUE = 110
MOST_LINES = 44

PREAMBLE = r"""% Compile this file with pdflatex, or \input it. It uses booktabs if that is loaded.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\chainddend{}%
\else
  \documentclass{article}
  \IfFileExists{booktabs.sty}{\usepackage{booktabs}}{}
  \pagestyle{empty}
  \def\chainddend{\end{document}}
  \begin{document}
\fi
\begingroup\footnotesize\setlength\tabcolsep{4pt}%
\providecommand\toprule{\hline}\providecommand\midrule{\hline}%
\providecommand\bottomrule{\hline}%"""

GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi".split()
GREEK += "o pi rho varsigma sigma tau upsilon phi chi psi omega".split()
ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c\u0327\u030a", "`'^~\"vcr"))
SIGNS = {"ß": r"\ss{}", "ø": r"\o{}", "æ": r"\ae{}", "ł": r"\l{}", "–": "--", "—": "---"}


def tex_character(c: str) -> str:
    letter, *marks = list(unicodedata.normalize("NFD", c))
    if c in '"\\_{}<>|^~$`':
        return rf"{{\ttfamily\char{ord(c)}}}"
    if c.isascii() and c.isprintable():
        return "\\" + c if c in "#%&" else f"{{{c}}}" if c in "[*" else c
    if letter.isascii() and len(marks) == 1 and marks[0] in ACCENTS:
        return f"\\{ACCENTS[marks[0]]}{{{letter}}}"
    if "α" <= c <= "ω" and c != "ο":
        return f"$\\{GREEK[ord(c) - ord('α')]}$"
    return SIGNS.get(c, f"{{[}}U+{ord(c):04X}]")


def tex(text: str, may_break_anywhere: bool = False) -> str:
    """A line may break inside a long word, such as a path, or with the flag inside any."""

    def word_text(word: str) -> str:
        glue = r"\allowbreak{}" if may_break_anywhere or len(word) > 16 else ""
        return glue.join(map(tex_character, word)).replace("-", "-{}")

    return " ".join(map(word_text, unicodedata.normalize("NFC", text).split()))


def width_of(text: str, is_bold: bool = False) -> float:
    """At least the true width."""

    def letter_width(c: str) -> float:
        if not c.isascii():
            return 43 if "U+" in tex_character(c) else 9
        return (
            2.9
            if c in " .,:;'il"
            else 8.8 if c in "MWmw@%#&" else 6.7 if c.isupper() or c in "+=" else 4.8
        )

    digits = sum(map(str.isdigit, text))
    return (sum(map(letter_width, text)) - 0.5 * digits) * (1.16 if is_bold else 1)


def entry_width(entry: Entry) -> float:
    return width_of(entry.text, entry.is_bold or entry.is_italic) + 8 * bool(entry.note)


def column_widths(grid: Grid) -> list[float]:
    """A heading may take several lines, and so may a cell that is too wide."""
    label_room = min(WIDEST_LABEL, (TEXT_WIDTH - WIDEST_VALUE) / grid.label_count - COLUMN_GAP - 2)
    widths = []
    for index, name in enumerate(grid.head):
        words = re.split(r"(?<=[ :])", name)
        widest = max([*map(width_of, words), *(entry_width(row[index]) for row in grid.rows)])
        widths.append(min(widest, label_room if index < grid.label_count else WIDEST_VALUE))
    return widths


def cell_text(entry: Entry, width: float, is_label: bool) -> str:
    longest_word = max(map(width_of, re.split(r"(?<=[ :])", entry.text)))
    text = tex(entry.text, longest_word * (1.16 if entry.is_bold else 1) > width)
    text = (
        rf"\textbf{{{text}}}"
        if entry.is_bold
        else rf"\textit{{{text}}}" if entry.is_italic else text
    )
    text += rf"\textsuperscript{{{entry.note}}}" if entry.note else ""
    if entry_width(entry) <= width:
        return text
    side = r"\raggedright" if is_label else r"\raggedleft"
    text = text.replace(":", r":\allowbreak{}")
    return rf"\parbox[t]{{{width:.1f}pt}}{{{side}\strut {text}\strut}}"


def tabular(grid: Grid, rows: list[list[Entry]], columns: list[int], widths: list[float]) -> str:
    def line(row: list[Entry]) -> str:
        cells = (cell_text(row[i], widths[i], i < grid.label_count) for i in columns)
        return " & ".join(cells) + r" \\"

    sides = "".join("l" if i < grid.label_count else "r" for i in columns)
    start = rf"\noindent\begin{{tabular}}{{@{{}}{sides}@{{}}}}"
    head = line([Entry(name) for name in grid.head])
    body = [start, r"\toprule", head, r"\midrule", *map(line, rows), r"\bottomrule"]
    return "\n".join(body + [r"\end{tabular}\par\medskip"])


def column_parts(grid: Grid, widths: list[float]) -> list[list[int]]:
    """Those that do not fit beside each other go to further tabulars."""
    labels = list(range(grid.label_count))
    parts: list[list[int]] = []
    for index in range(grid.label_count, len(widths)):
        if not parts or sum(widths[i] + COLUMN_GAP for i in parts[-1]) + widths[index] > TEXT_WIDTH:
            parts.append(list(labels))
        parts[-1].append(index)
    return parts


def row_parts(grid: Grid, widths: list[float]) -> list[list[list[Entry]]]:
    """A tabular cannot go on over a page's end."""
    parts: list[list[list[Entry]]] = [[]]
    lines = 0
    for row in grid.rows:
        height = max(
            1 if entry_width(e) <= w else 2 + int(entry_width(e) / w) for e, w in zip(row, widths)
        )
        if lines + height > MOST_LINES and parts[-1]:
            parts.append([])
            lines = 0
        parts[-1].append(row)
        lines += height
    return parts


def latex_table(grid: Grid) -> str:
    widths = column_widths(grid)
    tabulars = [
        tabular(grid, rows, columns, widths)
        for columns in column_parts(grid, widths)
        for rows in row_parts(grid, widths)
    ]
    notes = [rf"\textsuperscript{{{i}}}{tex(note)}" for i, note in enumerate(grid.notes, 1)]
    remarks = [
        rf"{{\raggedright\noindent {text}\par}}" for text in [tex(grid.legend), *notes] if text
    ]
    return "\n".join([PREAMBLE, *tabulars, *remarks, r"\endgroup\chainddend", ""])
