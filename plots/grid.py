"""A table for print, whatever its markup: a row per setting and a column per kind or package."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from cells import FAILING_VERDICTS, Experiment, in_words, outcome, with_commas
from laws import log10_of, rounded_text
from numerals import is_numeral
from roles import failure, has_result, is_noisy, varying_settings
from series import default_y, series_name, without_remarks
from table import PlotError, Row, Table, distinct, grouped

MOST_DIGITS = 15
NAMES = {"tbdd": "Tagged BDD", "rexbdd": "RexBDD", "buddy": "BuDDy", "oxidd": "OxiDD"}
NAMES |= {"ruddy": "ruddy", "sylvan": "Sylvan", "chaindd": "chaindd"}
KNOWN_KINDS = "bdd cbdd zdd czdd bdd-ce cbdd-ce esrbdd cudd abc".split()


@dataclass
class Entry:
    text: str = ""
    is_bold: bool = False
    is_italic: bool = False
    note: int = 0  # From 1.


@dataclass
class Grid:
    label_count: int  # The first columns name a row, and are repeated if the table is split.
    head: list[str]
    legend: str
    rows: list[list[Entry]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> int:
        self.notes = distinct([*self.notes, text]) if text else self.notes
        return self.notes.index(text) + 1 if text else 0


def printed_name(name: str) -> str:
    """Of a kind, a package, or a package and a kind. Any other text stays as it is."""
    words = name.split(" ")
    if all(word in NAMES or word in KNOWN_KINDS for word in words):
        return " ".join(NAMES.get(word, word.upper()) for word in words)
    return name


def experiment_grid(experiment: Experiment) -> Grid:
    compares = any(cell["published"] for cell in experiment.table.rows)
    differs = any(cell["verdict"] == "differs" for cell in experiment.table.rows)
    legend = "A value in bold differs from the expected one." * differs
    grid = Grid(1 + compares, [""] * (1 + compares) + experiment.columns(), legend)

    def measured(cell: Row | None) -> Entry:
        if cell is None:
            return Entry()
        text = with_commas(cell["measured"]) or outcome(cell)
        is_wrong = bool(cell["measured"]) and cell["verdict"] in FAILING_VERDICTS
        return Entry(text, is_wrong, not cell["measured"], grid.note(cell["note"]))

    for label, cells in experiment.grid().items():
        grid.rows.append([Entry(label), *[Entry("ours")] * compares, *map(measured, cells)])
        published = [Entry(with_commas(cell["published"]) if cell else "") for cell in cells]
        if any(entry.text for entry in published):
            grid.rows.append([Entry(), Entry("paper"), *published])
    return grid


def value_text(table: Table, row: Row, y: str) -> str:
    value = table.exact(row, y) if is_numeral(row[y]) else None
    if value is None:
        return row[y]
    if is_noisy(y) and 0 < value < 1000:  # Three digits, without an exponent.
        return f"{float(value):.{min(2 - math.floor(log10_of(value)), 6)}f}"
    if is_noisy(y):
        return f"{float(value):,.0f}"
    if value.denominator == 1 and abs(value) < 10**MOST_DIGITS:
        return f"{int(value):,}"
    return rounded_text(value)


def best_lines(table: Table, rows: Iterable[Row], y: str) -> set[int]:
    """None where all are equal."""
    values = {r.line: table.exact(r, y) or 0 for r in rows if is_numeral(r[y]) and not failure(r)}
    best = (max if y in ("speedup", "gain") else min)(values.values(), default=0)
    lines = {line for line, value in values.items() if value == best}
    return lines if len(lines) < len(values) or any(map(failure, rows)) else set()


def measurement_grid(table: Table, y: str) -> Grid:
    if has_result(table, "speedup"):  # The benchmark's columns after these are all figures.
        settings = ["group", "workload", "threads", "processes"]
    else:
        settings = varying_settings(table, table.rows, y) or ["workload"]
    columns = distinct(series_name(row) for row in table.rows)
    has_peers = any(row["package"] not in ("", "chaindd") for row in table.rows)
    names = [f"chaindd {name}" if has_peers and " " not in name else name for name in columns]
    head = [setting.replace("_", " ") for setting in settings]
    legend = f"Cells give {y.replace('_', ' ')}. The best of each row is in bold."
    grid = Grid(len(settings), head + [printed_name(name) or y for name in names], legend)

    def entry(row: Row | None, best: set[int]) -> Entry:
        if row is None:
            return Entry()
        if failure(row):
            return Entry(in_words(failure(row)), is_italic=True, note=grid.note(row["message"]))
        note = grid.note(row["note"]) if has_result(table, "note") else 0
        return Entry(value_text(table, row, y), row.line in best, note=note)

    for labels, rows in grouped(table.rows, settings).items():
        best = best_lines(table, rows, y)
        # Rows that nothing tells apart, as from two runs, get a line each.
        by_column = [[row for row in rows if series_name(row) == name] for name in columns]
        for index in range(max(map(len, by_column))):
            line = [own[index] if index < len(own) else None for own in by_column]
            grid.rows.append([*map(Entry, labels), *(entry(row, best) for row in line)])
    return grid


def grid_of(table: Table, y: str | None) -> Grid:
    table = without_remarks(table)
    if has_result(table, "measured") and y is None:
        return experiment_grid(Experiment("", "", "", False, "", table))
    y = table.column(y) if y else default_y(table)
    if not any(row[y] or failure(row) for row in table.rows):
        raise PlotError(f"{table.name}: column {y} is empty")
    return measurement_grid(table, y)
