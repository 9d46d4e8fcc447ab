"""A table of `reproduce` as the paper prints it: rows by columns, measured beside published."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from table import Row, Table, distinct, read_table

FAILING_VERDICTS = {"differs", "failed"}


@dataclass
class Experiment:
    name: str
    title: str
    description: str
    beyond_paper: bool
    command: str
    table: Table
    # By row and column, the commits of the cells that an earlier build measured.
    earlier: dict[tuple[str, str], str] = field(default_factory=dict)

    def columns(self) -> list[str]:
        return distinct(cell["column"] for cell in self.table.rows)

    def grid(self) -> dict[str, list[Row | None]]:
        cells = {(cell["row"], cell["column"]): cell for cell in self.table.rows}
        columns = self.columns()
        return {row: [cells.get((row, column)) for column in columns] for row, _ in cells}

    def notes(self) -> list[str]:
        return distinct(cell["note"] for cell in self.table.rows if cell["note"])


def read_experiments(folder: Path) -> list[Experiment]:
    earlier = read_table(folder / "earlier.csv").rows
    return [
        Experiment(
            row["name"],
            row["title"],
            row["description"],
            row["beyond_paper"] == "yes",
            row["command"],
            read_table(folder / f"{row['name']}.csv"),
            {(c["row"], c["column"]): c["commit"] for c in earlier if c["table"] == row["name"]},
        )
        for row in read_table(folder / "experiments.csv").rows
    ]


def with_commas(number: str) -> str:
    if re.fullmatch(r"\d+\.\d{4,}", number):
        return f"{float(number):.3f}"
    return f"{int(number):,}" if re.fullmatch(r"\d{1,30}", number) else number


def outcome(cell: Row) -> str:
    """The verdict, or for a failure its cause."""
    return in_words(cell["status"] or "failed" if cell["verdict"] == "failed" else cell["verdict"])


def reference(cell: Row) -> str:
    """What the cell is compared with: the paper's value, or else an independent one."""
    if cell["published"]:
        return "paper " + with_commas(cell["published"])
    return "expected " + with_commas(cell["expected"]) if cell["expected"] else ""


def in_words(verdict: str) -> str:
    return verdict.replace("-", " ")
