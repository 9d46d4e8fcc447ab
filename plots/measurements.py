"""Plots the rows of `run` and `sweep`: a panel per workload and setting, a series per kind."""

import math
import statistics
import textwrap
from dataclasses import dataclass
from fractions import Fraction

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

import style
from laws import Law
from numerals import is_numeral
from roles import LIMITS, failure, has_result, parameters, varying_settings
from series import base_rows, default_y, families_of, is_numeric, law_of_rows, series_name
from table import PlotError, Row, Table, distinct, grouped

FAILURE_MARKERS = {"timeout": "x", "out-of-memory": "+", "input-absent": "1"}
MOST_PANELS = 36
MOST_CATEGORIES = 150


@dataclass
class Panel:
    title: str
    rows: list[Row]
    x: str | None  # A numeric column, or else the categories below.
    categories: list[str]


@dataclass
class Values:
    """What the y axis shows of a table: a column, perhaps divided by that of other rows."""

    table: Table
    y: str
    wishes: style.Wishes
    bases: dict[int, Row]  # By line. Empty if nothing is divided.

    def of(self, row: Row) -> float | None:
        if failure(row):
            return None
        if not self.wishes.relative_to:
            return self.table.number(row, self.y)
        base = self.bases.get(row.line)
        divisor = self.table.exact(base, self.y) if base and not failure(base) else None
        value = self.table.exact(row, self.y)
        return float(value / divisor) if divisor and value is not None else None

    def all_of(self, rows: list[Row]) -> list[float]:
        return [value for row in rows if (value := self.of(row)) is not None]

    def is_log(self, values: list[float], by_default: bool) -> bool:
        if self.wishes.scale == "log" and min(values, default=1) <= 0:
            raise PlotError(f"--scale log cannot show the value {min(values):g}")
        return self.wishes.scale == "log" if self.wishes.scale else by_default

    def name(self) -> str:
        base = self.wishes.relative_to
        return style.axis_name(self.y) + (f" relative to {style.kind_name(base)}" if base else "")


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
    numbers = [c for c in parameters(table) if c not in LIMITS and is_numeric(table.rows, c)]
    settings: list[str] = []
    for family in families_of(table, x, y):
        if x and not any(row[x] for row in family.rows):
            continue
        if family.swept is None:
            singles += family.rows
            settings += family.apart
            continue
        for part in grouped(family.rows, family.apart).values():
            title = describe(part[0], ["workload", *family.apart])
            panels.append(Panel(title, part, x or family.swept, []))
    # Along an axis each workload is one point, and each of its settings needs a panel.
    apart = distinct(c for c in settings if c != "input") if x else []
    for part in grouped(singles, apart).values():
        naming = distinct(["workload", *numbers, *settings])
        panels.append(Panel(describe(part[0], apart), part, x, naming))
    return panels


def failure_look(status: str, colour: str) -> dict[str, object]:
    return {
        "marker": FAILURE_MARKERS.get(status, "*"),
        "color": colour,
        "markersize": 7,
        "linestyle": "none",
    }


def draw_curve(axes: Axes, shown: Values, panel: Panel, kind: str, height: float) -> None:
    """A failed row breaks the line and is marked at `height`, above the scale."""
    look, table = style.look(kind), shown.table
    has_spread = shown.y == "seconds" and not shown.bases and has_result(table, "seconds_min")
    values: dict[float, list[float]] = {}
    for row in (row for row in panel.rows if series_name(row) == kind):
        at = table.number(row, panel.x or "")
        value = shown.of(row)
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
        elif has_spread and row["seconds_min"] and row["seconds_max"]:
            spread = [table.number(row, "seconds_min"), table.number(row, "seconds_max")]
            axes.plot([at, at], spread, color=look["color"], linewidth=0.8)
    xs = sorted(values)
    ys = [statistics.median(values[at]) if values[at] else math.nan for at in xs]
    axes.plot(
        xs,
        ys,
        markevery=0.08 if len(xs) > 30 and not any(map(math.isnan, ys)) else None,
        linestyle="none" if panel.categories or shown.wishes.fits else "-",
        **look,
    )


def draw_laws(axes: Axes, shown: Values, panel: Panel) -> None:
    """An exact law is a solid line and an estimate a dashed one. A ratio is that of two laws."""
    table, x = shown.table, panel.x or ""
    by_name = {
        series_name(own[0]): own for own in grouped(panel.rows, ["package", "kind"]).values()
    }
    laws = {name: law_of_rows(table, rows, x, shown.y) for name, rows in by_name.items()}
    keys: dict[tuple[str, str], Line2D] = {}
    for name, rows in by_name.items():
        base = next((shown.bases[row.line] for row in rows if row.line in shown.bases), None)
        parts = [laws[name]] + ([laws[series_name(base)]] if base else [])
        known: list[Law] = [law for law in parts if law]
        if len(known) < len(parts):
            continue
        xs = sorted({at for r in rows if (at := table.number(r, x)) is not None and shown.of(r)})
        xs = [at for at in xs if all(at >= law.start for law in known)]
        ys = [known[0].at(at) / ((known[1].at(at) if base else 0) or Fraction(1)) for at in xs]
        line = {"color": style.look(name)["color"], "linestyle": "-" if known[0].is_exact else "--"}
        axes.plot(xs, [float(y) for y in ys], **line)
        text = known[0].text(x)
        label = "\n".join(textwrap.wrap(f"{style.kind_name(name)}: {text}", 48))
        keys.setdefault((rows[0]["kind"], text), style.key(label.replace("$", r"\$"), **line))
    if keys:
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.17), "ncol": 1 + (len(keys) > 3)}
        title = f"law of {style.axis_name(shown.y)}"
        axes.legend(handles=list(keys.values()), fontsize=7.5, title=title, **place)


def draw_curves(axes: Axes, shown: Values, panel: Panel) -> None:
    x = panel.x or ""
    failing = style.in_kind_order([series_name(row) for row in panel.rows if failure(row)])
    xs = [at for row in panel.rows if (at := shown.table.number(row, x)) is not None]
    ys = shown.all_of(panel.rows)
    log = shown.is_log(ys, style.wants_log(ys))
    style.scale_axis(axes, "x", xs, style.wants_log(xs))
    style.scale_axis(axes, "y", ys, log)
    for kind in style.in_kind_order([series_name(row) for row in panel.rows]):
        height = 1.03 + 0.04 * (failing.index(kind) if kind in failing else 0)
        draw_curve(axes, shown, panel, kind, height)
    if shown.wishes.fits:
        draw_laws(axes, shown, panel)
    if not ys:
        axes.set_yticks([])
    elif not log and min(ys) >= 0 and max(ys) > 0:
        axes.set_ylim(0, 1.06 * axes.dataLim.y1)
    unplaced = sum(1 for row in panel.rows if failure(row) and not row[x])
    axes.set_xlabel(
        style.axis_name(x) + (f" ({unplaced} failed rows have none)" if unplaced else "")
    )
    axes.set_ylabel(shown.name())
    # It must stay above its own panel, and keep each parameter with its value.
    letters = int(12 * axes.figure.get_figwidth() / axes.get_gridspec().ncols)
    lines = textwrap.wrap(panel.title.replace(" = ", "\0"), letters - 4)
    title = "\n".join(style.plain(line.replace("\0", " = ")) for line in lines)
    axes.set_title(title, pad=6 + 8 * len(failing))


def draw_categories(axes: Axes, shown: Values, panel: Panel) -> None:
    groups = list(grouped(panel.rows, panel.categories).values())
    kinds = style.in_kind_order([series_name(row) for row in panel.rows])
    for index, rows in enumerate(groups):
        for row in rows:
            kind = series_name(row)
            offset = 0 if "kind" in panel.categories else style.lane(kinds.index(kind), len(kinds))
            if failure(row):
                style.remark_on_row(
                    axes, index + offset, f"{style.kind_name(kind)}: {failure(row)}"
                )
            elif (value := shown.of(row)) is not None:
                axes.plot(value, index + offset, **style.look(kind))
    values = shown.all_of(panel.rows)
    log = shown.is_log(values, bool(values) and 0 < 20 * min(values) <= max(values))
    style.scale_axis(axes, "x", values, log)
    if not values:
        axes.set_xticks([])
    elif not log and min(values) >= 0 and max(values) > 0:
        axes.set_xlim(0, 1.06 * max(values))
    style.label_rows(axes, [describe(rows[0], panel.categories) for rows in groups])
    axes.set_xlabel(shown.name())


def plot_measurements(
    table: Table, x: str | None = None, y: str | None = None, wishes: style.Wishes = style.Wishes()
) -> Figure:
    y = y or default_y(table)
    shown = Values(
        table, y, wishes, base_rows(table, y, wishes.relative_to) if wishes.relative_to else {}
    )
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
    if wishes.fits and not any(panel.x for panel in panels):
        raise PlotError(f"--fit needs a number that varies; name a column of {table.name} in --x")
    kinds = style.in_kind_order([series_name(row) for row in table.rows])
    height = max(3.2, 0.8 + listed * max(0.25, 0.13 * len(kinds))) + 0.9 * wishes.fits
    across = 2 if listed or len(panels) in (2, 4) else 3
    figure, axes = style.new_figure(
        len(panels), across, 6 if listed or len(panels) == 1 else 3.8, height
    )
    for panel, own in zip(panels, axes):
        (draw_curves if panel.x else draw_categories)(own, shown, panel)
    failures = distinct(failure(row) for p in panels if p.x for row in p.rows if failure(row))
    style.add_legend(
        figure,
        [style.key(style.kind_name(k), **style.look(k)) for k in kinds if k]
        + [style.key(style.plain(s), **failure_look(s, "black")) for s in failures],
    )
    return figure
