"""Writes a grid as Markdown."""

import re

from grid import Entry, Grid


def markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$#!@]", lambda sign: "\\" + sign[0], " ".join(text.split()))


def entry_text(entry: Entry) -> str:
    mark = "**" if entry.is_bold else "*" if entry.is_italic else ""
    return mark + markdown(entry.text) + mark + (f" ({entry.note})" if entry.note else "")


def markdown_table(grid: Grid) -> str:
    rule = ["---"] * grid.label_count + ["--:"] * (len(grid.head) - grid.label_count)
    rows = [list(map(markdown, grid.head)), rule, *(list(map(entry_text, r)) for r in grid.rows)]
    notes = [f"({number}) {markdown(note)}" for number, note in enumerate(grid.notes, 1)]
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return "\n\n".join(filter(None, [table, markdown(grid.legend), *notes])) + "\n"
