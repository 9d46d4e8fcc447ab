"""Plots the rows of `run` and `sweep`: a panel per workload and setting, a series per kind."""

import math
import statistics
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import Figure

import style
from numerals import is_numeral
from table import PlotError, Row, Table, distinct, grouped

MEASURES = ["nodes", "peak_nodes", "seconds", "operations", "memory_mb"]
# Every other column is a setting, which tells rows apart.
NOT_SETTINGS = {
    *MEASURES,
    *"""kind status message commit solutions variables outputs
    seconds_min seconds_max repeat time_limit max_memory no_count save_order""".split(),
}
FAILURE_MARKERS = {"timeout": "x", "out-of-memory": "+", "input-absent": "1"}
MOST_PANELS = 36
MOST_CATEGORIES = 150


@dataclass
class Panel:
    title: str
    rows: list[Row]
    x: str | None  # A numeric column, or else the categories below.
    categories: list[str]


def failure(row: Row) -> str:
    return "" if row["status"] in ("", "ok") else row["status"]


def varying_settings(table: Table, rows: list[Row], y: str) -> list[str]:
    settings = [c for c in table.columns if c not in NOT_SETTINGS and c != y]
    return [c for c in settings if len({row[c] for row in rows}) > 1]


def is_numeric(rows: list[Row], column: str) -> bool:
    texts = [row[column] for row in rows if row[column]]
    return bool(texts) and all(map(is_numeral, texts))


def describe(row: Row, columns: list[str]) -> str:
    def part(column: str) -> str:
        named = is_numeral(row[column]) or row[column] in ("true", "false", "none")
        return f"{column} = {row[column]}" if named else row[column]

    return ", ".join(part(column) for column in columns if row[column])


def split_into_panels(table: Table, x: str | None, y: str) -> list[Panel]:
    if x and not is_numeric(table.rows, x):
        others = [c for c in varying_settings(table, table.rows, y) if c != x]
        return [Panel("", table.rows, None, [x] + others)]
    panels = []
    singles: list[Row] = []
    naming = ["workload", "k", "n"]
    for rows in grouped(table.rows, ["workload"]).values():
        settings = varying_settings(table, rows, y)
        numeric = [c for c in settings if is_numeric(rows, c)]
        swept = max(numeric, key=lambda c: len({row[c] for row in rows}), default=None)
        if x and not any(row[x] for row in rows):
            continue
        if swept is None:
            singles += rows
            naming += settings
            continue
        along = x if x in settings else swept
        fixed = [c for c in settings if c != along]
        for part in grouped(rows, fixed).values():
            panels.append(Panel(describe(part[0], ["workload"] + fixed), part, x or swept, []))
    if singles:
        panels.append(Panel("", singles, x, distinct(naming)))
    return panels


def failure_look(status: str, colour: str) -> dict[str, object]:
    return {
        "marker": FAILURE_MARKERS.get(status, "*"),
        "color": colour,
        "markersize": 7,
        "linestyle": "none",
    }


def draw_curve(axes: Axes, table: Table, panel: Panel, kind: str, y: str, height: float) -> None:
    """A failed row breaks the line and is marked at `height`, above the scale."""
    look = style.look(kind)
    values: dict[float, list[float]] = {}
    for row in (row for row in panel.rows if row["kind"] == kind):
        at = table.number(row, panel.x or "")
        value = None if failure(row) else table.number(row, y)
        if at is None:
            continue
        values.setdefault(at, []).extend([] if value is None else [value])
        if failure(row):
            axes.plot(
                at,
                height,
                transform=axes.get_xaxis_transform(),
                clip_on=False,
                **failure_look(failure(row), look["color"]),
            )
            axes.update_datalim([(at, 1)], updatey=False)
        elif y == "seconds" and row["seconds_min"] and row["seconds_max"]:
            spread = [table.number(row, "seconds_min"), table.number(row, "seconds_max")]
            axes.plot([at, at], spread, color=look["color"], linewidth=0.8)
    xs = sorted(values)
    ys = [statistics.median(values[at]) if values[at] else math.nan for at in xs]
    axes.plot(
        xs,
        ys,
        markevery=0.08 if len(xs) > 30 and not any(map(math.isnan, ys)) else None,
        linestyle="none" if panel.categories else "-",
        **look,
    )


def numbers(table: Table, rows: list[Row], column: str) -> list[float]:
    return [value for row in rows if (value := table.number(row, column)) is not None]


def draw_curves(axes: Axes, table: Table, panel: Panel, y: str) -> None:
    x = panel.x or ""
    failing = style.in_kind_order([row["kind"] for row in panel.rows if failure(row)])
    xs = numbers(table, panel.rows, x)
    ys = numbers(table, [row for row in panel.rows if not failure(row)], y)
    style.scale_axis(axes, "x", xs, style.wants_log(xs))
    style.scale_axis(axes, "y", ys, style.wants_log(ys))
    for kind in style.in_kind_order([row["kind"] for row in panel.rows]):
        height = 1.03 + 0.04 * (failing.index(kind) if kind in failing else 0)
        draw_curve(axes, table, panel, kind, y, height)
    if not ys:
        axes.set_yticks([])
    elif not style.wants_log(ys) and min(ys) >= 0 and max(ys) > 0:
        axes.set_ylim(0, 1.06 * axes.dataLim.y1)
    unplaced = sum(1 for row in panel.rows if failure(row) and not row[x])
    axes.set_xlabel(
        style.axis_name(x) + (f" ({unplaced} failed rows have none)" if unplaced else "")
    )
    axes.set_ylabel(style.axis_name(y))
    axes.set_title(style.plain(panel.title), pad=6 + 8 * len(failing))


def draw_categories(axes: Axes, table: Table, panel: Panel, y: str) -> None:
    groups = list(grouped(panel.rows, panel.categories).values())
    kinds = style.in_kind_order([row["kind"] for row in panel.rows])
    for index, rows in enumerate(groups):
        for row in rows:
            offset = (
                0
                if "kind" in panel.categories
                else style.lane(kinds.index(row["kind"]), len(kinds))
            )
            if failure(row):
                style.remark_on_row(
                    axes, index + offset, f"{style.kind_name(row['kind'])}: {failure(row)}"
                )
            elif (value := table.number(row, y)) is not None:
                axes.plot(value, index + offset, **style.look(row["kind"]))
    values = numbers(table, [row for row in panel.rows if not failure(row)], y)
    log = bool(values) and 0 < 20 * min(values) <= max(values)
    style.scale_axis(axes, "x", values, log)
    if not values:
        axes.set_xticks([])
    elif not log and min(values) >= 0 and max(values) > 0:
        axes.set_xlim(0, 1.06 * max(values))
    style.label_rows(axes, [describe(rows[0], panel.categories) for rows in groups])
    axes.set_xlabel(style.axis_name(y))


def default_y(table: Table) -> str:
    known = [c for c in MEASURES if c in table.columns]
    found = known or [c for c in reversed(table.columns) if is_numeric(table.rows, c)]
    if not found:
        raise PlotError(f"{table.name} has no column of numbers to plot")
    return found[0]


def plot_measurements(table: Table, x: str | None = None, y: str | None = None) -> Figure:
    y = y or default_y(table)
    for column in filter(None, (x, y)):
        if not any(row[column] or failure(row) for row in table.rows):
            raise PlotError(f"{table.name}: column {column} is empty")
    panels = split_into_panels(table, x, y)
    listed = max((len(grouped(p.rows, p.categories)) for p in panels if not p.x), default=0)
    if len(panels) > MOST_PANELS or listed > MOST_CATEGORIES:
        raise PlotError(
            f"{table.name} varies too much for one picture (at most {MOST_PANELS} panels or "
            f"{MOST_CATEGORIES} named rows); plot a part of it, or choose another --x"
        )
    kinds = style.in_kind_order([row["kind"] for row in table.rows])
    height = max(3.2, 0.8 + listed * max(0.25, 0.13 * len(kinds)))
    across = 2 if listed or len(panels) in (2, 4) else 3
    figure, axes = style.new_figure(
        len(panels), across, 6 if listed or len(panels) == 1 else 3.8, height
    )
    for panel, own in zip(panels, axes):
        (draw_curves if panel.x else draw_categories)(own, table, panel, y)
    failures = distinct(failure(row) for p in panels if p.x for row in p.rows if failure(row))
    style.add_legend(
        figure,
        [style.key(style.kind_name(k), **style.look(k)) for k in kinds if k]
        + [style.key(style.plain(s), **failure_look(s, "black")) for s in failures],
    )
    return figure
