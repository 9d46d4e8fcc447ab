"""Picks the plot that suits a CSV file."""

import re
import sys
from collections.abc import Iterator
from dataclasses import replace

from matplotlib.figure import Figure

from benchmark import plot_benchmark
from experiments import plot_experiment
from measurements import plot_measurements, split_into_panels
from table import PlotError, Table, grouped

MOST_SWEEP_PLOTS = 20


def without_remarks(table: Table) -> Table:
    """Leaves out the totals and notes that people add under the rows."""
    if "kind" not in table.columns or "measured" in table.columns:
        return table
    remarks = [row.line for row in table.rows if not row["kind"]]
    if remarks:
        print(
            f"{table.name}:{remarks[0]}: left out {len(remarks)} line(s) without a kind",
            file=sys.stderr,
        )
    return replace(table, rows=[row for row in table.rows if row["kind"]])


def plot_table(table: Table, x: str | None, y: str | None) -> Figure:
    table = without_remarks(table)
    if not table.rows:
        raise PlotError(f"{table.name} has no rows under its header")
    if not x and not y:
        if "speedup" in table.columns:
            return plot_benchmark(table)
        if "measured" in table.columns and (figure := plot_experiment(table)):
            return figure
    return plot_measurements(table, x and table.column(x), y and table.column(y))


def plots_of_sweep(table: Table) -> Iterator[tuple[str, Figure]]:
    """Size and time for each workload that sweeps a number, and for all the others together."""
    parts: dict[str, Table] = {}
    for (workload,), rows in grouped(table.rows, ["workload"]).items():
        is_swept = split_into_panels(replace(table, rows=rows), None, "nodes")[0].x is not None
        name = re.sub(r"[^\w-]+", "-", workload).strip("-")[-80:] if is_swept else "workloads"
        parts.setdefault(name, replace(table, rows=[])).rows.extend(rows)
    if len(parts) > MOST_SWEEP_PLOTS:
        print(
            f"plotted only the first {MOST_SWEEP_PLOTS} of {len(parts)} workloads", file=sys.stderr
        )
    for name, part in list(parts.items())[:MOST_SWEEP_PLOTS]:
        try:
            for column in ("nodes", "seconds"):
                yield f"{name}-{column}", plot_measurements(part, y=column)
        except PlotError as error:
            print(error, file=sys.stderr)
