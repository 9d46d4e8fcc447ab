"""Picks the plot that suits a CSV file."""

import re
import sys
from collections.abc import Iterator
from dataclasses import replace

from matplotlib.figure import Figure

from benchmark import plot_benchmark
from experiments import plot_experiment
from measurements import plot_measurements, split_into_panels
from roles import has_result
from series import numbered_by_name, warn_of_spellings, without_remarks
from style import Wishes
from table import PlotError, Table, grouped

MOST_SWEEP_PLOTS = 20


def plot_table(table: Table, x: str | None, y: str | None, wishes: Wishes = Wishes()) -> Figure:
    table = without_remarks(table)
    warn_of_spellings(table)
    if (wishes.fits and not x) or x == "k":
        table = numbered_by_name(table)
    if not (x or y or wishes.fits or wishes.relative_to or wishes.scale):
        if has_result(table, "speedup"):
            return plot_benchmark(table)
        if has_result(table, "measured") and (figure := plot_experiment(table)):
            return figure
    return plot_measurements(table, x and table.column(x), y and table.column(y), wishes)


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
