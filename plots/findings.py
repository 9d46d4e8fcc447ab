"""What the tables of `reproduce` show, in sentences. It needs no matplotlib."""

import statistics
import textwrap
from dataclasses import dataclass, field
from pathlib import Path

from cells import Experiment, read_experiments
from series import law_of_rows
from table import Row, grouped

# The two kinds whose ratio a family drives to its bound.
WORST_CASES = {"worst-3x": ("cbdd", "czdd", 3), "worst-2x": ("czdd", "bdd", 2)}
CHAINED = {"bdd": "cbdd", "zdd": "czdd", "bdd-ce": "cbdd-ce"}
SUCCESSORS = ["tbdd", "esrbdd", "rexbdd"]
FUNCTION_COLUMNS = ["workload", "input", "n", "k", "encoding", "alphabet", "order"]
SMALL_GAIN = 1.1
# Below this, a few nodes make a large ratio.
LEAST_NODES = 100


@dataclass
class Function:
    """One workload, with its sizes from all tables."""

    cell: Row
    nodes: dict[str, int] = field(default_factory=dict)

    def name(self) -> str:
        row = self.cell["row"].removesuffix(", final")
        if self.cell["workload"] == "queens" and "queens" not in row:
            return f"{self.cell['n']}-queens, {row.lower()}"
        return f"multiplier of {row}" if self.cell["workload"] == "multiplier" else row


@dataclass(frozen=True)
class Ratio:
    name: str
    kind: str
    value: float
    at: int = 0  # k, the published size, or the plain size.


@dataclass
class Finding:
    key: str
    title: str
    text: str
    ratios: list[Ratio]


def functions_of(experiments: list[Experiment]) -> list[Function]:
    found: dict[tuple[str, ...], Function] = {}
    for cell in (cell for experiment in experiments for cell in experiment.table.rows):
        if cell["measure"] == "nodes" and cell["measured"] and cell["reorder"] in ("", "none"):
            key = tuple(cell[column] for column in FUNCTION_COLUMNS)
            found.setdefault(key, Function(cell)).nodes[cell["kind"]] = int(cell["measured"])
    return [function for function in found.values() if all(function.nodes.values())]


def bounds_finding(functions: list[Function]) -> Finding | None:
    ratios, parts = [], []
    is_tight = True
    for family, (above, below, bound) in WORST_CASES.items():
        own = [
            Ratio(family, above, f.nodes[above] / f.nodes[below], int(f.cell["k"]))
            for f in functions
            if f.cell["workload"] == family and {above, below} <= set(f.nodes)
        ]
        if own:
            worst = max(own, key=lambda ratio: ratio.value)
            is_tight = is_tight and 0.99 * bound <= worst.value <= bound
            ratios += sorted(own, key=lambda ratio: ratio.at)
            parts.append(
                f"A {above.upper()} is at most {bound} times the size of the {below.upper()}, and "
                f"{family} reaches {worst.value:.3f} at k = {worst.at:,}."
            )
    title = "The bounds are tight" if is_tight else "How near the bounds come"
    return Finding("bounds", title, " ".join(parts), ratios) if ratios else None


def best_gains(functions: list[Function]) -> list[Ratio]:
    """By what factor chains shrink each workload's BDD and ZDD; the greatest first."""
    gains: dict[tuple[str, bool], Ratio] = {}
    for f in functions:
        for plain, chained in CHAINED.items():
            if f.nodes.get(plain, 0) >= LEAST_NODES and chained in f.nodes:
                gain = Ratio(f.name(), chained, f.nodes[plain] / f.nodes[chained], f.nodes[plain])
                gains.setdefault((f.name(), plain == "zdd"), gain)
    return sorted(gains.values(), key=lambda gain: -gain.value)


def help_finding(gains: list[Ratio]) -> Finding | None:
    helped = [gain for gain in gains if gain.value >= SMALL_GAIN]
    if not helped:
        return None
    text = (
        f"Of {len(gains)} diagrams with at least {LEAST_NODES} nodes, chains shrink "
        f"{len(helped)} by a factor of {SMALL_GAIN} or more."
    )
    for name, is_zdd in (("BDD", False), ("ZDD", True)):
        if own := [gain for gain in helped if (gain.kind == "czdd") == is_zdd]:
            text += f" The {name} that gains most, {own[0].value:.1f} times, is “{own[0].name}”."
    return Finding("help", "Where chains help", text, helped)


def no_help_finding(gains: list[Ratio]) -> Finding | None:
    rest = [gain for gain in gains if gain.value < SMALL_GAIN]
    if not rest:
        return None
    median = statistics.median(100 * (1 - 1 / gain.value) for gain in rest)
    saved = f"{median:.2f}%" if median >= 0.01 else "under 0.01%"
    text = f"In {len(rest)} diagrams they save little: {saved} of the nodes at the median."
    for name, is_zdd in (("BDD", False), ("ZDD", True)):
        if own := [gain for gain in rest if (gain.kind == "czdd") == is_zdd]:
            largest = max(own, key=lambda gain: gain.at)
            text += f" The largest such {name} is “{largest.name}”, with {largest.at:,} nodes."
    if all(gain.value >= 1 for gain in gains):
        text += " No diagram grows."
    return Finding("no-help", "Where they do not", text, rest)


def successors_finding(functions: list[Function]) -> Finding | None:
    ratios = [
        Ratio(f.name(), kind, f.nodes[kind] / min(f.nodes["cbdd"], f.nodes["czdd"]))
        for f in functions
        if {"cbdd", "czdd", *SUCCESSORS} <= set(f.nodes)
        for kind in SUCCESSORS
    ]
    if not ratios:
        return None
    means = [statistics.geometric_mean(r.value for r in ratios if r.kind == k) for k in SUCCESSORS]
    text = (
        f"Against the smaller of CBDD and CZDD, over {len(ratios) // 3} workloads, a tagged BDD "
        f"has {means[0]:.2f} times the nodes, an ESRBDD {means[1]:.2f} and a RexBDD "
        f"{means[2]:.2f}, as geometric means. Of these five, only RexBDDs have complement edges."
    )
    return Finding("successors", "How the successors compare", text, ratios)


def formulas_finding(experiments: list[Experiment]) -> Finding | None:
    """The laws are found from the measured sizes alone."""
    parts = []
    for table in (experiment.table for experiment in experiments):
        for (family, kind), cells in grouped(table.rows, ["workload", "kind"]).items():
            stated = next((cell["formula"] for cell in cells if cell["formula"]), None)
            law = law_of_rows(table, cells, "k", "measured") if stated else None
            if law:
                found = f"{law.text('k')} (the paper: {stated})"
                parts.append(f"the {kind.upper()} of {family} has {found}")
    text = (
        f"Fitted to our measurements, {'; '.join(parts)}. We rebuilt these families from the "
        "paper's formulas, so they are not counted among its published values."
    )
    return Finding("formulas", "The paper's formulas", text, []) if parts else None


def effort_finding(experiments: list[Experiment]) -> Finding | None:
    """The paper's claim that chains save operations on the word lists."""
    cells = [cell for e in experiments for cell in e.table.rows if cell["workload"] == "words"]
    counts = {
        (cell["row"], cell["kind"]): (int(cell["measured"]), int(cell["published"]))
        for cell in cells
        if cell["measure"] == "operations" and cell["measured"] and cell["published"]
    }
    ratios = [
        Ratio(row, whose, counts[row, "zdd"][side] / counts[row, "czdd"][side])
        for row, kind in counts
        if kind == "zdd" and (row, "czdd") in counts
        for side, whose in enumerate(["here", "in the paper"])
    ]
    if not ratios:
        return None
    ours, theirs = max(zip(ratios[::2], ratios[1::2]), key=lambda pair: pair[0].value)
    zdd, czdd = (counts[ours.name, k][0] / counts[ours.name, k][1] for k in ("zdd", "czdd"))
    text = (
        f"On “{ours.name}”, a ZDD takes {ours.value:.0f} times the operations of a CZDD here, and "
        f"{theirs.value:.0f} times in the paper. Our ZDD takes {zdd:.1f} times the paper's count, "
        f"and our CZDD {czdd:.2f} times. Two things differ. Words share their endings, so many "
        "operations repeat earlier ones, which the paper's cache remembers and our small one does "
        "not; that costs both kinds. And where one operand skips levels and the other has a "
        "don't-care chain, the paper's rule takes a step for each level, while our AND crosses "
        "them all at once; that saves our CZDD most of its steps in a one-hot encoding."
    )
    return Finding("effort", "What chains save in effort", text, ratios)


def published_finding(experiments: list[Experiment], tally: str) -> Finding:
    cells = [cell for e in experiments for cell in e.table.rows if cell["published"]]
    ratios = [
        Ratio(c["row"], c["kind"], int(c["measured"]) / int(c["published"]), int(c["published"]))
        for c in cells
        if c["measure"].endswith("nodes") and c["measured"] and c["published"].isdigit()
    ]
    text = tally or "These tables have none of the values that the paper prints."
    return Finding("published", "Does the paper reproduce?", text, ratios)


def findings_of(experiments: list[Experiment]) -> list[Finding]:
    """Those for which the tables have rows. The contrived families speak only of the bounds."""
    functions = functions_of(experiments)
    real = [f for f in functions if not f.cell["k"] and f.cell["workload"] != "example"]
    gains = best_gains(real)
    findings = [
        bounds_finding(functions),
        help_finding(gains),
        no_help_finding(gains),
        effort_finding(experiments),
        successors_finding(real),
        formulas_finding(experiments),
    ]
    return [finding for finding in findings if finding]


def findings_text(folder: Path) -> str:
    findings = findings_of(read_experiments(folder))
    return "".join(textwrap.fill(f"{f.title}. {f.text}", 100) + "\n\n" for f in findings)
