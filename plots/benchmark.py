"""Plots the benchmark against its peers: median ratios, with the spread of the runs."""

import statistics

from matplotlib.figure import Figure

import style
from roles import failure
from table import PlotError, Row, Table, distinct, grouped


def plot_benchmark(table: Table) -> Figure:
    ours = [row for row in table.rows if row["package"] == "chaindd"]
    ours = [row for row in ours if row["processes"] != "2"]
    suite = [row for row in ours if row["group"] == "suite"] or ours
    if not suite:
        raise PlotError(f"{table.name} has no rows of chaindd")
    workloads = distinct(row["workload"] for row in suite)
    kinds = style.in_kind_order([row["kind"] for row in suite])
    by_threads = grouped(suite, ["threads"])
    height = 1.2 + (len(workloads) + 1) * max(0.3, 0.1 * len(kinds))
    figure, axes = style.new_figure(len(by_threads), 3, 4.8, height)
    ratios = [r for row in suite if not failure(row) and (r := table.number(row, "speedup"))]

    def spread(row: Row, ratio: float) -> list[float]:
        return [table.number(row, column) or ratio for column in ("speedup_min", "speedup_max")]

    for ((threads,), rows), own in zip(by_threads.items(), axes):
        present = style.in_kind_order([row["kind"] for row in rows])
        for index, kind in enumerate(present):
            offset, look = style.lane(index, len(present)), style.look(kind)
            found = []
            for row in (row for row in rows if row["kind"] == kind):
                at = workloads.index(row["workload"]) + offset
                ratio = None if failure(row) else table.number(row, "speedup")
                if ratio:
                    own.plot(
                        spread(row, ratio), [at, at], color=look["color"], marker="|", markersize=3
                    )
                    own.plot(ratio, at, **look)
                    found.append(ratio)
                else:
                    style.remark_on_row(
                        own, at, f"{style.kind_name(kind)}: {failure(row) or 'no ratio'}"
                    )
            # A mean over only some of the workloads would not compare with the others.
            if len(found) == len(workloads):
                own.plot(statistics.geometric_mean(found), len(workloads) + offset, **look)
        own.axvline(1, color="black", linewidth=0.8)
        own.axhline(len(workloads) - 0.5, color=style.GREY, linewidth=0.6)
        style.scale_axis(own, "x", ratios + [0.5, 2.0], log=True)
        style.label_rows(own, workloads + ["geometric mean"])
        own.set_xlim(min(ratios + [1]) / 1.4, max(ratios + [1]) * 1.4)
        own.tick_params(labelleft=own is axes[0])
        own.set_xlabel("the fastest peer's time / chaindd's time")
        own.set_title(style.plain(f"{threads} thread" + ("" if threads == "1" else "s")))
    keys = [style.key(style.kind_name(kind), **style.look(kind)) for kind in kinds]
    style.add_legend(figure, keys + [style.key("range of runs", color=style.GREY, linestyle="-")])
    return figure
