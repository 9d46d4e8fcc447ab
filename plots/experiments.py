"""Plots a table of `reproduce`, whose CSV has one line for each cell."""

import math

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

import style
from cells import outcome
from findings import WORST_CASES
from table import Row, Table, distinct, grouped

MEASURES = ["nodes", "peak_nodes", "operations", "seconds"]
PUBLISHED = {"color": "black", "marker": "|", "markersize": 9, "markeredgewidth": 1.0}


def kind_keys(cells: list[Row]) -> list[Line2D]:
    kinds = distinct(cell["kind"] for cell in cells)
    return [style.key(style.kind_name(kind), **style.look(kind)) for kind in kinds]


def why_missing(cells: list[Row]) -> str:
    return ", ".join(distinct(outcome(cell) for cell in cells if not cell["measured"]))


def sizes_by_k(table: Table, cells: list[Row], kind: str) -> dict[float, float]:
    pairs = (
        (table.number(c, "k"), table.number(c, "measured")) for c in cells if c["kind"] == kind
    )
    return dict(sorted((k, size) for k, size in pairs if k and size))


def draw_family(axes: Axes, table: Table, cells: list[Row]) -> None:
    ks: list[float] = []
    sizes: list[float] = []
    for kind in style.in_kind_order([cell["kind"] for cell in cells]):
        by_k = sizes_by_k(table, cells, kind)
        axes.plot(list(by_k), list(by_k.values()), **style.look(kind))
        ks += by_k
        sizes += by_k.values()
    style.scale_axis(axes, "x", ks, style.wants_log(ks))
    style.scale_axis(axes, "y", sizes, style.wants_log(ks))
    missing = why_missing(cells)
    axes.set(
        xlabel="k" + (f" (some sizes {missing})" if missing else ""),
        ylabel="nodes",
        title=style.plain(cells[0]["workload"]),
    )


def draw_worst_ratio(axes: Axes, table: Table, cells: list[Row]) -> None:
    larger, smaller, bound = WORST_CASES[cells[0]["workload"]]
    above, below = sizes_by_k(table, cells, larger), sizes_by_k(table, cells, smaller)
    ks = [k for k in above if k in below]
    axes.axhline(bound, color="black", linestyle="--", linewidth=0.8)
    axes.annotate(
        f"bound {bound}",
        (0.02, bound),
        xycoords=axes.get_yaxis_transform(),
        xytext=(0, 3),
        textcoords="offset points",
    )
    axes.plot(ks, [above[k] / below[k] for k in ks], **style.look(larger))
    style.scale_axis(axes, "x", ks, style.wants_log(ks))
    style.scale_axis(axes, "y", [0.5], log=False)
    axes.set(
        xlabel="k",
        ylabel=f"{larger.upper()} nodes / {smaller.upper()} nodes",
        ylim=(1, 1.1 * bound),
        title=f"The ratio approaches {bound}",
    )


def plot_families(table: Table, cells: list[Row]) -> Figure:
    families = grouped(cells, ["workload"])
    panels = [
        (draw, rows)
        for (name,), rows in families.items()
        for draw in [draw_family] + [draw_worst_ratio] * (name in WORST_CASES)
    ]
    figure, axes = style.new_figure(
        len(panels), 2 if len(panels) == 4 else 3, 3.0 if len(panels) % 3 == 0 else 3.8, 2.8
    )
    for (draw, rows), own in zip(panels, axes):
        draw(own, table, rows)
    style.add_legend(figure, kind_keys(cells))
    return figure


def draw_against_published(axes: Axes, table: Table, cells: list[Row], rows: list[str]) -> None:
    columns = distinct(cell["column"] for cell in cells)
    values: list[float] = []
    for cell in cells:
        at = rows.index(cell["row"]) + style.lane(columns.index(cell["column"]), len(columns))
        look = style.look(cell["kind"])
        measured, published = table.number(cell, "measured"), table.number(cell, "published")
        if measured:
            axes.plot(measured, at, **look)
        if measured and published and measured != published:
            axes.plot([measured, published], [at, at], color=look["color"], linewidth=0.5, zorder=1)
        if published:
            axes.plot(
                published, at, **{**PUBLISHED, "color": "black" if measured else look["color"]}
            )
        values += filter(None, (measured, published))
    for (row,), own in grouped(cells, ["row"]).items():
        if missing := why_missing(own):
            absent = distinct(style.kind_name(cell["kind"]) for cell in own if not cell["measured"])
            partly = any(cell["measured"] for cell in own)
            style.remark_on_row(
                axes, rows.index(row), f"{', '.join(absent)}: {missing}" if partly else missing
            )
    log = bool(values) and max(values) > 8 * min(values)
    style.scale_axis(axes, "x", values, log)
    if not log:
        axes.set_xlim(0, 1.06 * max(values, default=1))
    style.label_rows(axes, rows)
    axes.set_xlabel(style.axis_name(cells[0]["measure"]))


def plot_against_published(table: Table, cells: list[Row]) -> Figure:
    # Final and peak sizes share a scale.
    panels: dict[str, list[Row]] = {}
    for cell in cells:
        panels.setdefault(cell["measure"].removeprefix("peak_"), []).append(cell)
    height = max(
        0.7
        + len(distinct(c["row"] for c in own))
        * max(0.28, 0.125 * len(distinct(c["column"] for c in own)))
        for own in panels.values()
    )
    figure, axes = style.new_figure(len(panels), 1, 7.5, height)
    for own, part in zip(axes, panels.values()):
        draw_against_published(own, table, part, distinct(cell["row"] for cell in part))
    published = any(cell["published"] for cell in cells)
    style.add_legend(figure, kind_keys(cells) + [style.key("published", **PUBLISHED)] * published)
    return figure


def draw_sifting(axes: Axes, table: Table, cells: list[Row], plain: str) -> None:
    chained = "c" + plain
    circuits = grouped(cells, ["row"])
    ratios = [1.0]
    for index, own in enumerate(circuits.values()):
        sizes = {
            (c["kind"], c["reorder_as"] or c["kind"]): table.number(c, "measured") for c in own
        }
        for lane, sifted_as in enumerate((plain, chained)):
            base, size = sizes.get((plain, plain)), sizes.get((chained, sifted_as))
            if base and size:
                at = index + style.lane(lane, 2)
                ratios.append(size / base)
                axes.plot(
                    [1, size / base], [at, at], color=style.look(chained)["color"], linewidth=0.8
                )
                axes.plot(size / base, at, **sifting_look(chained, sifted_as))
        if missing := why_missing([cell for cell in own if cell["kind"] in (plain, chained)]):
            style.remark_on_row(axes, index, missing)
    axes.axvline(1, color="black", linewidth=0.8)
    style.scale_axis(axes, "x", ratios, log=False)
    style.label_rows(axes, [row for (row,) in circuits])
    axes.set_xlabel(f"{chained.upper()} nodes / nodes of the sifted {plain.upper()}")


def sifting_look(kind: str, sifted_as: str) -> dict[str, object]:
    hollow = {} if kind == sifted_as else {"markerfacecolor": "white"}
    return {**style.look(kind), "markersize": 5.5, **hollow}


def plot_sifting(table: Table, cells: list[Row]) -> Figure:
    figure, axes = style.new_figure(2, 2, 4.0, 0.9 + 0.36 * len(grouped(cells, ["row"])))
    keys = []
    for own, plain in zip(axes, ("bdd", "zdd")):
        draw_sifting(own, table, cells, plain)
        keys += [
            style.key(
                f"sifted as {plain.upper()}, then chained", **sifting_look("c" + plain, plain)
            ),
            style.key(f"sifted as C{plain.upper()}", **sifting_look("c" + plain, "c" + plain)),
        ]
    style.add_legend(figure, keys)
    return figure


def plot_relative_sizes(table: Table, cells: list[Row]) -> Figure:
    """A grid for more kinds than markers can tell apart, darker where a kind is larger."""
    rows = [own for own in grouped(cells, ["row"]).values() if any(c["measured"] for c in own)]
    columns = distinct(cell["column"] for cell in cells)
    figure, (axes,) = style.new_figure(1, 1, 8.5, 0.9 + 0.26 * len(rows))
    style.label_rows(axes, [own[0]["row"] for own in rows])
    for y, own in enumerate(rows):
        sizes = {columns.index(cell["column"]): table.number(cell, "measured") for cell in own}
        least = min(filter(None, sizes.values()), default=1)
        for x, size in sizes.items():
            shade = min(math.log10(size / least) / 2, 1) ** 0.5 if size else 0
            axes.barh(y, 1, 1, x - 0.5, color=colormaps["Blues"](shade), edgecolor="white")
            axes.text(
                x,
                y,
                f"{size / least:,.2f}" if size else "–",
                ha="center",
                va="center",
                color="white" if shade > 0.6 else "black",
                fontweight="bold" if size == least else "normal",
            )
    axes.set_xticks(range(len(columns)), [style.plain(column) for column in columns])
    axes.xaxis.tick_top()
    axes.spines[:].set_visible(False)
    axes.set(xlim=(-0.5, len(columns) - 0.5), xlabel="nodes / nodes of the row's smallest kind")
    return figure


def plot_experiment(table: Table) -> Figure | None:
    """None if the table measures neither size nor effort."""
    cells = [cell for cell in table.rows if cell["measure"] in MEASURES]
    if not any(cell["measured"] or cell["published"] for cell in cells):
        return None
    if any(cell["reorder_as"] for cell in cells):
        return plot_sifting(
            table,
            [
                cell
                for cell in cells
                if cell["measure"] == "nodes" and cell["reorder"] not in ("", "none")
            ],
        )
    if all(cell["k"] for cell in cells):
        return plot_families(table, [cell for cell in cells if cell["measure"] == "nodes"])
    if len(distinct(cell["kind"] for cell in cells)) > 6 and not any(c["published"] for c in cells):
        if sizes := [cell for cell in cells if cell["measure"] == "nodes"]:
            return plot_relative_sizes(table, sizes)
    return plot_against_published(table, cells)
