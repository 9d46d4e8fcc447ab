"""Reads chaindd's CSV files, also after a spreadsheet has saved them again."""

import csv
import difflib
import io
import itertools
import math
import re
import sys
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

from numerals import bare, decimal_marks, is_numeral, other_mark, to_number

WHOLE_NUMBERS = {
    "k",
    "n",
    "threads",
    "variables",
    "outputs",
    "nodes",
    "peak_nodes",
    "operations",
    "solutions",
}
KNOWN_COLUMNS = WHOLE_NUMBERS | {"workload", "kind", "status", "seconds", "memory_mb"}
# `run` gives no parameter one of these names.
RUN_RESULTS = KNOWN_COLUMNS - {"workload", "kind", "k", "n", "threads"} | {"message", "commit"}
KEYWORD_COLUMNS = set("kind package status encoding alphabet method peak".split())
NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-"}

csv.field_size_limit(sys.maxsize)
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

Key = TypeVar("Key", bound=Hashable)


class PlotError(Exception):
    """Bad input, with a message for the user."""


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


def distinct(values: Iterable[Key]) -> list[Key]:
    """In order of first appearance."""
    return list(dict.fromkeys(values))


def grouped(rows: Iterable[Row], columns: list[str]) -> dict[tuple[str, ...], list[Row]]:
    groups: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row[column] for column in columns), []).append(row)
    return groups


@dataclass
class Table:
    name: str
    columns: list[str]
    rows: list[Row]
    delimiter: str = ","
    _marks: dict[str, str | None] = field(default_factory=dict)

    def column(self, typed: str) -> str:
        spellings = {column_name(column): column for column in self.columns}
        name = column_name(typed)
        name = typed if typed in self.columns else spellings.get(name, name)
        if name not in self.columns:
            near = difflib.get_close_matches(name, self.columns, 1)
            hint = f"did you mean '{near[0]}'?" if near else "it has " + ", ".join(self.columns)
            raise PlotError(f"{self.name} has no column '{typed}'; {hint}")
        return name

    def number(self, row: Row, column: str) -> float | None:
        text = row[column]
        if text.lower() in NO_VALUE:
            return None
        if column not in self._marks:
            self._marks[column] = self._decimal_mark(column)
        mark = self._marks[column]
        value = to_number(text, mark or ".")
        if value is None:
            problem = "is not a number"
        elif math.isinf(value):
            problem = "is too large to plot"
        elif mark is None and "," in text:
            problem = "is ambiguous; save the file without thousands separators"
        else:
            return value
        raise PlotError(f"{self.name}:{row.line}: '{text[:40]}' in column {column} {problem}")

    def exact(self, row: Row, column: str) -> Fraction | None:
        """With every digit of a whole number, at any magnitude."""
        text = bare(row[column])
        if re.fullmatch(r"-?\d+|-?\d\.\d+e[+-]\d{3,6}", text, re.ASCII):
            return Fraction(text)
        value = self.number(row, column)
        digits = re.sub("[.,]", "", text)
        if value is not None and digits.isdecimal() and len(digits) > 15 and float(digits) == value:
            return Fraction(digits)
        return None if value is None else Fraction(str(value))

    def _decimal_mark(self, column: str) -> str | None:
        texts = [row[column] for row in self.rows if is_numeral(row[column])]
        proven = decimal_marks(texts)
        marks = {mark for text in texts for mark in ".," if mark in text}
        if not proven and len(marks) == 1 and column in WHOLE_NUMBERS:
            mark = marks.pop()
            return mark if all(text.endswith(mark + "000") for text in texts) else other_mark(mark)
        if not proven and marks:
            others = [c for c in self.columns if c in ("seconds", "memory_mb", "speedup")]
            proven = decimal_marks(row[c] for row in self.rows for c in others)
        if len(proven) == 1:
            return proven.pop()
        return "," if not proven and marks == {","} and self.delimiter == ";" else None


def column_name(text: str) -> str:
    return re.sub(r"[\s-]+", "_", text.strip().lower())


def header_names(record: list[str]) -> list[str]:
    """In a header as chaindd writes it, parameters keep their spelling, since N is not n."""
    kept = record.index("kind") if {"workload", "kind", "status"} <= set(record) else 0
    return [c if i < kept and c.isidentifier() else column_name(c) for i, c in enumerate(record)]


def records(text: str, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """Those that are not blank, with their line numbers."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for record in reader:
            if any(cell.strip() for cell in record):
                yield reader.line_num, [cell.strip() for cell in record]
    except csv.Error as error:
        raise PlotError(f"{name}:{reader.line_num}: {error}") from error


def find_header(text: str, name: str) -> tuple[str, int, list[str]]:
    """The delimiter, line and names of the header, which a title or a `sep=` line may precede."""
    candidates = [
        (delimiter, line, header_names(record))
        for delimiter in ",;\t|"
        for line, record in itertools.islice(records(text, delimiter, name), 20)
    ]
    if not candidates:
        raise PlotError(f"{name} is empty")
    return max(
        candidates, key=lambda c: (sum(n in KNOWN_COLUMNS for n in c[2]), sum(map(bool, c[2])))
    )


def cell_text(column: str, text: str) -> str:
    # The apostrophe keeps a spreadsheet from running a name as a formula.
    text = re.sub(r"^'(?=[=+@-])", "", text)
    return text.lower() if column in KEYWORD_COLUMNS else text


def parse_table(text: str, name: str) -> Table:
    delimiter, header_line, header = find_header(text, name)
    columns = [column for column in header if column]
    for column in columns:
        if columns.count(column) > 1:
            raise PlotError(f"{name}:{header_line}: two columns are named '{column}'")
    rows = []
    for line, record in records(text, delimiter, name):
        if line <= header_line or header_names(record) == header:
            continue
        if any(itertools.islice(record, len(header), None)):
            raise PlotError(
                f"{name}:{line}: {len(record)} fields, but the header has {len(header)}"
            )
        rows.append(Row(line, {c: cell_text(c, cell) for c, cell in zip(header, record) if c}))
    # Some spreadsheets drop empty fields at the end of a line, but not from the last line alone.
    short = [row for row in rows if len(row.cells) < len(columns) and row["kind"]]
    if len(rows) > 1 and short == rows[-1:]:
        raise PlotError(f"{name}:{rows[-1].line}: fields are missing; is the file cut short?")
    return Table(name, columns, rows, delimiter)


def read_table(path: Path) -> Table:
    return parse_table(path.read_text(encoding="utf-8", errors="replace"), str(path))
