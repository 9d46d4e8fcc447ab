"""One look for every plot: a fixed colour and marker per kind, and axes that read like a table."""

import io
import logging
import math
import statistics
import warnings
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from grid import printed_name

logging.getLogger("matplotlib").setLevel(logging.ERROR)
warnings.filterwarnings("ignore", "Glyph .* missing")

matplotlib.rcdefaults()
matplotlib.rcParams.update(
    {
        "font.size": 9,
        "axes.titlesize": 10,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "grid.color": "#E4E4E4",
        "grid.linewidth": 0.6,
        "lines.linewidth": 1.2,
        "legend.frameon": False,
        "pdf.fonttype": 42,
        "svg.fonttype": "none",
        "svg.hashsalt": "chaindd",
    }
)

GREY = "#595959"

# Okabe and Ito's colours. A plain kind has a large hollow marker and its chained kind a small
# filled one, so both show where they are equal, and in greyscale.
KINDS = {
    "bdd": ("#0072B2", "o"),
    "cbdd": ("#56B4E9", "o"),
    "zdd": ("#D55E00", "s"),
    "czdd": ("#E69F00", "s"),
    "bdd-ce": ("#009E73", "^"),
    "cbdd-ce": ("#CC79A7", "^"),
}
SUCCESSORS = {"tbdd": ("#000000", "D"), "esrbdd": ("#882255", "v"), "rexbdd": ("#767676", "X")}
PEERS = {
    "buddy": ("#000000", "x"),
    "cudd": ("#882255", "+"),
    "oxidd": ("#117733", "1"),
    "ruddy": ("#767676", "3"),
    "sylvan": ("#332288", "*"),
}
# A peer's kinds share its colour.
PEER_MARKERS = {"bdd-ce": "2", "zdd": "d"}
DOTS_PER_INCH = 160

AXIS_NAMES = {"peak_nodes": "peak nodes", "seconds": "time (s)", "memory_mb": "peak memory (MB)"}


@dataclass(frozen=True)
class Wishes:
    """The options of `chaindd plot`, other than the columns."""

    relative_to: str = ""
    fits: bool = False
    scale: str = ""
    title: str = ""
    x_label: str = ""
    y_label: str = ""
    size: tuple[float, float] | None = None  # In inches.


def look(kind: str) -> dict[str, Any]:
    """Keyword arguments for Axes.plot and Line2D. A peer's name may stand before the kind."""
    peer, _, peers_kind = kind.partition(" ")
    if peer in PEERS:
        colour, marker = PEERS[peer]
        return {"color": colour, "marker": PEER_MARKERS.get(peers_kind, marker), "markersize": 6}
    code = zlib.crc32(kind.encode())
    colour, marker = (KINDS | SUCCESSORS).get(kind, (f"C{code % 10}", "DvPX"[code // 10 % 4]))
    if kind in KINDS and not kind.startswith("c"):
        return {"color": colour, "marker": marker, "markersize": 7, "markerfacecolor": "none"}
    return {"color": colour, "marker": marker, "markersize": 4.2}


def in_kind_order(kinds: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([k for k in KINDS | SUCCESSORS if k in kinds] + list(kinds)))


def plain(text: str) -> str:
    """Keeps matplotlib from reading a name as a formula, and from drawing a very long one."""
    text = " ".join(text.split())
    return (text if len(text) <= 60 else text[:29] + "…" + text[-30:]).replace("$", r"\$")


def axis_name(column: str) -> str:
    return plain(AXIS_NAMES.get(column, column))


def kind_name(kind: str) -> str:
    return plain(printed_name(kind))


def key(label: str, **style: Any) -> Line2D:
    """An entry for the legend."""
    return Line2D([], [], label=label, **{"linestyle": "none", **style})


def tick_text(value: float, _position: object = None) -> str:
    for factor, suffix in ((1e9, " G"), (1e6, " M")):
        if factor <= abs(value) < 1e12:
            return f"{value / factor:g}{suffix}"
    return f"{value:,g}"


def wants_log(values: Sequence[float]) -> bool:
    """Whether a linear axis would crowd most of the values at its low end."""
    if not values or min(values) <= 0:
        return False
    return max(values) >= 20 * min(values) and statistics.median(set(values)) < max(values) / 4


def scale_axis(axes: Axes, which: str, values: Sequence[float], log: bool) -> None:
    axis: Axis = getattr(axes, which + "axis")
    if log:
        getattr(axes, f"set_{which}scale")("log")
        decades = math.log10(max(values) / min(values)) if values else 0
        if decades < 0.5:
            axis.set_major_locator(ticker.MaxNLocator(5))
        elif decades < 2:
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        elif decades > 6 and which == "x":
            axis.set_major_locator(ticker.LogLocator(base=100))
        axis.set_minor_formatter(ticker.NullFormatter())
    else:
        whole = all(value.is_integer() for value in values)
        axis.set_major_locator(ticker.MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole))
    axis.set_major_formatter(ticker.FuncFormatter(tick_text))
    axis.grid(True)


def label_rows(axes: Axes, labels: Sequence[str]) -> None:
    """Makes the y axis a list, read downwards, with every other row shaded."""
    axes.set_yticks(range(len(labels)), [plain(label) for label in labels])
    for index in range(0, len(labels), 2):
        axes.axhspan(index - 0.5, index + 0.5, color="#F4F4F4", linewidth=0, zorder=0)
    axes.set_ylim(len(labels) - 0.5, -0.5)
    axes.tick_params(axis="y", length=0)


def lane(index: int, count: int) -> float:
    """The offset within a row of one of `count` series."""
    return (index - (count - 1) / 2) * 0.8 / max(count, 2)


def remark_on_row(axes: Axes, y: float, text: str) -> None:
    """Says beside a row why something is missing from it."""
    axes.annotate(
        plain(text),
        (1, y),
        xycoords=axes.get_yaxis_transform(),
        xytext=(4, 0),
        textcoords="offset points",
        va="center",
        color=GREY,
        fontsize=7.5,
        style="italic",
    )


def new_figure(panels: int, across: int, width: float, height: float) -> tuple[Figure, list[Axes]]:
    """Panels of that size in inches, `across` to a row."""
    across = min(across, panels)
    down = math.ceil(panels / across)
    figure = Figure(figsize=(width * across, height * down), layout="constrained")
    return figure, [figure.add_subplot(down, across, i + 1) for i in range(panels)]


def add_legend(figure: Figure, keys: Sequence[Line2D]) -> None:
    """Above the panels, where it covers no data."""
    if keys:
        per_key = 0.5 + 0.07 * max(len(entry.get_label()) for entry in keys)
        lines = math.ceil(len(keys) / max(1, int(figure.get_figwidth() / per_key)))
        figure.legend(
            handles=keys,
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncol=math.ceil(len(keys) / lines),
            handletextpad=0.3,
            columnspacing=1.4,
        )


def refit_legend(figure: Figure) -> float:
    """Gives the legend as many columns as the figure's width holds. Returns its height."""
    if not figure.legends:
        return 0
    old = figure.legends.pop()
    add_legend(figure, getattr(old, "legend_handles", None) or old.legendHandles)
    extent = figure.legends[0].get_window_extent(FigureCanvasAgg(figure).get_renderer())
    return float(extent.height / figure.bbox.height)


def dress(figure: Figure, wishes: Wishes) -> None:
    """Adds the labels and the title. With a size, everything is moved inside that."""
    for axes in figure.axes:
        if wishes.x_label:
            axes.set_xlabel(wishes.x_label, parse_math=False)
        if wishes.y_label:
            axes.set_ylabel(wishes.y_label, parse_math=False)
    if not wishes.size and not wishes.title:
        return
    figure.set_size_inches(wishes.size or figure.get_size_inches())
    top = 1.0
    if wishes.title:
        figure.text(0.5, 0.99, wishes.title, ha="center", va="top", size=11, parse_math=False)
        top -= 0.22 * (1 + wishes.title.count("\n")) / figure.get_figheight()
    top -= refit_legend(figure) + 0.08 / figure.get_figheight()
    for legend in figure.legends:
        legend.set_bbox_to_anchor((0.5, top))
    figure.get_layout_engine().set(rect=(0, 0, 1, max(top, 0.2)))


def picture_bytes(figure: Figure, file_format: str, keeps_size: bool = False) -> bytes:
    """The same for the same data: no date is stored."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(file_format)
    content = io.BytesIO()
    box = None if keeps_size else "tight"
    figure.savefig(
        content, format=file_format, dpi=DOTS_PER_INCH, bbox_inches=box, metadata=undated
    )
    return content.getvalue()
