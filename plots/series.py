"""Sorts the rows of `run` and `sweep` into series, and prepares them for plots, laws and tables."""

import functools
import re
import statistics
import sys
from dataclasses import dataclass, replace
from fractions import Fraction

from fitting import law_of
from laws import Law
from numerals import is_numeral
from roles import SERIES, asked_columns, failure, has_result, is_noisy, varying_settings
from table import PlotError, Row, Table, distinct, grouped

MEASURES = ["nodes", "peak_nodes", "seconds", "operations", "memory_mb"]


def is_numeric(rows: list[Row], column: str) -> bool:
    texts = [row[column] for row in rows if row[column]]
    return bool(texts) and all(map(is_numeral, texts))


def most_swept(rows: list[Row], settings: list[str]) -> str | None:
    numeric = [c for c in settings if is_numeric(rows, c)]
    return max(numeric, key=lambda c: len({row[c] for row in rows})) if numeric else None


def refuse_stray_text(table: Table, rows: list[Row], settings: list[str]) -> None:
    """Names the cell that keeps a column of numbers from being one."""
    for column in settings:
        stray = [row for row in rows if row[column] and not is_numeral(row[column])]
        if 0 < 2 * len(stray) < len(rows):
            place, text = f"{table.name}:{stray[0].line}", stray[0][column][:40]
            raise PlotError(f"{place}: '{text}' in column {column} is not a number")


def default_y(table: Table) -> str:
    known = [c for c in MEASURES if has_result(table, c)]
    found = known or [c for c in reversed(table.columns) if is_numeric(table.rows, c)]
    if not found:
        raise PlotError(f"{table.name} has no column of numbers to plot")
    return found[0]


def series_name(row: Row) -> str:
    """The kind, after the package if that is a peer."""
    return row["kind"] if row["package"] in ("", "chaindd") else f"{row['package']} {row['kind']}"


def without_remarks(table: Table) -> Table:
    """Leaves out the totals and notes that people add under the rows."""
    rows = table.rows
    if "kind" in table.columns and not has_result(table, "measured"):
        rows = [row for row in rows if row["kind"]]
        if remarks := [row.line for row in table.rows if not row["kind"]]:
            print(
                f"{table.name}:{remarks[0]}: left out {len(remarks)} line(s) without a kind",
                file=sys.stderr,
            )
    if not rows:
        raise PlotError(f"{table.name} has no rows under its header")
    return replace(table, rows=rows)


def warn_of_spellings(table: Table) -> None:
    for column in SERIES + asked_columns(table):
        first: dict[str, str] = {}
        for label, (row, *_) in grouped(table.rows, [column]).items():
            other = first.setdefault(re.sub(r"[\s_-]", "", label[0]).casefold(), label[0])
            if other != label[0] and not is_numeral(other):
                print(
                    f"{table.name}:{row.line}: '{label[0]}' and '{other}' in column {column} "
                    "differ only in spelling, but are kept apart",
                    file=sys.stderr,
                )


def numbered_by_name(table: Table) -> Table:
    """Makes a family of files such as perm2.cnf and perm3.cnf one workload with a column k."""
    parts = [re.split(r"(\d+)", row["workload"]) for row in table.rows]
    if "k" in table.columns or len({tuple(part[::2]) for part in parts}) > 1:
        return table
    varying = [i for i in range(1, len(parts[0]), 2) if len({part[i] for part in parts}) > 1]
    if len(varying) != 1:
        return table
    place = varying[0]
    family = "".join(parts[0][:place] + ["{k}"] + parts[0][place + 1:])
    rows = [
        Row(row.line, {**row.cells, "workload": family, "k": part[place]})
        for row, part in zip(table.rows, parts)
    ]
    return replace(table, columns=["k", *table.columns], rows=rows)


def base_rows(table: Table, y: str, base: str) -> dict[int, Row]:
    """By line, the row with the same settings in the kind or package `base`, where there is one."""
    column = next((c for c in ("kind", "package") if any(r[c] == base for r in table.rows)), None)
    if column is None:
        known = distinct(row[c] for c in ("kind", "package") for row in table.rows if row[c])
        raise PlotError(f"{table.name} has no kind or package '{base}'; it has {', '.join(known)}")
    other = "package" if column == "kind" else "kind"
    found = {}
    for rows in grouped(table.rows, ["workload", *varying_settings(table, table.rows, y)]).values():
        bases = [row for row in rows if row[column] == base]
        for row in rows if bases else []:
            found[row.line] = next((b for b in bases if b[other] == row[other]), bases[0])
    return found


def points_of(
    table: Table, rows: list[Row], x: str, y: str
) -> tuple[list[tuple[float, Fraction]], bool]:
    """Rows with the same x count as their median. Also whether a law of them may be exact."""
    values: dict[float, list[Fraction]] = {}
    for row in rows:
        at, value = table.number(row, x), None if failure(row) else table.exact(row, y)
        if at is not None and value is not None:
            values.setdefault(at, []).append(value)
    agree = all(len(set(same)) == 1 for same in values.values())
    points = [(at, statistics.median(values[at])) for at in sorted(values)]
    return points, agree and not is_noisy(y)


def law_of_rows(table: Table, rows: list[Row], x: str, y: str) -> Law | None:
    return law_of(*points_of(table, rows, x, y))


@dataclass
class Family:
    """The rows of one workload and input."""

    rows: list[Row]
    swept: str | None  # The number that varies along each curve.
    apart: list[str]  # The other settings, each of whose values gets a curve.


def families_of(table: Table, x: str | None, y: str) -> list[Family]:
    families = []
    for workload in grouped(table.rows, ["workload"]).values():
        inputs = grouped(workload, ["input"] if "input" in asked_columns(table) else [])
        for rows in inputs.values():
            settings = varying_settings(table, rows, y)
            swept = x if x in settings else most_swept(rows, settings)
            if x in asked_columns(table) and x not in settings:
                swept = None  # A result follows what was swept, but another parameter does not.
            apart = ["input"] * (len(inputs) > 1) + [c for c in settings if c != swept]
            families.append(Family(rows, swept, apart))
    return families


@dataclass
class Series:
    labels: dict[str, str]
    x: str
    points: list[tuple[float, Fraction]]
    may_be_exact: bool

    @functools.cached_property
    def law(self) -> Law | None:
        return law_of(self.points, self.may_be_exact)


def fitted_series(table: Table, x: str | None, y: str) -> list[Series]:
    def fitted(rows: list[Row], along: str, labels: list[str]) -> list[Series]:
        apart = [column for column in table.columns if column in SERIES + labels]
        return [
            Series(dict(zip(apart, values)), along, *points_of(table, own, along, y))
            for values, own in grouped(rows, apart).items()
        ]

    families = families_of(table, x, y)
    found = []
    for family in families:
        if family.swept:
            found += fitted(family.rows, x or family.swept, ["workload", *family.apart])
        elif x is None:
            refuse_stray_text(table, family.rows, family.apart)
            workload = family.rows[0]["workload"]
            print(f"{table.name}: no number varies in {workload}", file=sys.stderr)
    if not found and x is not None:  # Each workload or input is one point.
        found = fitted(table.rows, x, [c for f in families for c in f.apart if c != "input"])
    if not found:
        raise PlotError(f"{table.name} has no series; name a column of numbers in --x")
    return found
