"""The one small figure beside each finding of the report."""

import statistics

from matplotlib.axes import Axes
from matplotlib.figure import Figure

import style
from findings import WORST_CASES, Finding, Ratio
from table import distinct

MOST_ROWS = 8


def draw_bounds(axes: Axes, ratios: list[Ratio]) -> None:
    for family, (above, below, bound) in WORST_CASES.items():
        own = [ratio for ratio in ratios if ratio.name == family]
        label = f"{above.upper()} / {below.upper()}"
        axes.axhline(bound, color="black", linestyle="--", linewidth=0.8)
        axes.plot([r.at for r in own], [r.value for r in own], label=label, **style.look(above))
    style.scale_axis(axes, "x", [float(ratio.at) for ratio in ratios], log=True)
    axes.set(xlabel="k", ylabel="ratio of sizes", ylim=(1, 3.15))
    axes.legend(loc="lower right")


def draw_gains(axes: Axes, ratios: list[Ratio]) -> None:
    """The greatest of each family of kinds."""
    zdds = [ratio for ratio in ratios if ratio.kind == "czdd"][: MOST_ROWS // 2 - 1]
    shown = [ratio for ratio in ratios if ratio.kind != "czdd"][: MOST_ROWS - len(zdds)] + zdds
    colours = [style.look(ratio.kind)["color"] for ratio in shown]
    bars = axes.barh(range(len(shown)), [ratio.value for ratio in shown], color=colours)
    labels = [f"{ratio.value:.1f}, {style.kind_name(ratio.kind)}" for ratio in shown]
    axes.bar_label(bars, labels, fontsize=8, padding=3)
    style.label_rows(axes, [ratio.name for ratio in shown])
    axes.set(xlabel="plain nodes / chained nodes", xlim=(0, 1.5 * ratios[0].value))


def draw_strips(axes: Axes, ratios: list[Ratio], values: list[float], name: str) -> None:
    """A row for each kind, with a mark for each workload. The farthest of each row is named."""
    kinds = style.in_kind_order([ratio.kind for ratio in ratios])
    for row, kind in enumerate(kinds):
        own = [(value, ratio.name) for ratio, value in zip(ratios, values) if ratio.kind == kind]
        usual = statistics.median(value for value, _ in own)
        own.sort(key=lambda mark: -abs(mark[0] - usual))
        # The first mark has the top of the row to itself and its name.
        for index, (value, _) in enumerate(own):
            place = row + (0.07 * (index % 7) - 0.08 if index else -0.3)
            axes.plot(value, place, **style.look(kind))
        is_right = own[0][0] > (min(values) + max(values)) / 2
        axes.annotate(
            style.plain(own[0][1]),
            (own[0][0], row - 0.3),
            xytext=(-5 if is_right else 5, 0),
            textcoords="offset points",
            ha="right" if is_right else "left",
            va="center",
            fontsize=7,
        )
    style.label_rows(axes, [style.kind_name(kind) for kind in kinds])
    style.scale_axis(axes, "x", values, log=False)
    axes.set_xlabel(name)


def draw_effort(axes: Axes, ratios: list[Ratio]) -> None:
    rows = distinct(ratio.name for ratio in ratios)
    for lane, whose in enumerate(distinct(ratio.kind for ratio in ratios)):
        values = [ratio.value for ratio in ratios if ratio.kind == whose]
        places = [row + 0.4 * lane - 0.2 for row in range(len(rows))]
        colour = style.GREY if lane else style.look("czdd")["color"]
        bars = axes.barh(places, values, 0.4, color=colour, label=whose)
        axes.bar_label(bars, fmt="%.0f", fontsize=8, padding=3)
    style.label_rows(axes, rows)
    largest = max(ratio.value for ratio in ratios)
    axes.set(xlabel="ZDD operations / CZDD operations", xlim=(0, 1.6 * largest))
    axes.legend(loc="lower right", fontsize=7.5)


def draw_published(axes: Axes, ratios: list[Ratio]) -> None:
    published = [float(ratio.at) for ratio in ratios]
    ends = [min(published), max(published)]
    axes.plot(ends, ends, color="black", linewidth=0.6, label="equal")
    for kind in distinct(ratio.kind for ratio in ratios):
        own = [ratio for ratio in ratios if ratio.kind == kind]
        measured = [ratio.at * ratio.value for ratio in own]
        look = {"linestyle": "none", "label": style.kind_name(kind), **style.look(kind)}
        axes.plot([ratio.at for ratio in own], measured, **look)
    axes.legend(loc="upper left", ncol=2, fontsize=7.5)
    for which in "xy":
        style.scale_axis(axes, which, published, log=True)
    axes.set(xlabel="published nodes", ylabel="measured nodes")


def plot_finding(finding: Finding) -> Figure:
    figure, (axes,) = style.new_figure(1, 1, 4.8, 2.2)
    ratios = finding.ratios
    if finding.key == "bounds":
        draw_bounds(axes, ratios)
    elif finding.key == "help":
        draw_gains(axes, ratios)
    elif finding.key == "no-help":
        savings = [100 * (1 - 1 / ratio.value) for ratio in ratios]
        draw_strips(axes, ratios, savings, "nodes saved (%), a mark for each workload")
    elif finding.key == "effort":
        draw_effort(axes, ratios)
    elif finding.key == "successors":
        axes.axvline(1, color="black", linewidth=0.8)
        draw_strips(axes, ratios, [r.value for r in ratios], "nodes / the smaller of CBDD and CZDD")
    else:
        draw_published(axes, ratios)
    return figure
