import itertools
import json
import pty
import re

import pytest
from documents import compile_tex, pdf_text, svg_texts, tool
from program import KINDS, chaindd, refusal, run_rows, start

FIGURES = "size-bounds reductions chain-patterns chained-example reduction-cases worst-3x worst-2x"


class Graph:
    """A picture as Graphviz reads it, which it must do without a warning."""

    def __init__(self, dot):
        parsed = json.loads(tool("dot", "-Tjson0", text=dot))
        self.nodes = parsed["objects"]
        self.edges = parsed.get("edges", [])

    def of_class(self, *classes):
        return [node for node in self.nodes if node.get("class") in classes]

    def follow(self, node, branch):
        """The edge's head, whether it negates, and its label."""
        for edge in self.edges:
            classes = edge.get("class", "").split()
            if edge["tail"] == node["_gvid"] and branch in classes:
                return self.nodes[edge["head"]], "complement" in classes, edge.get("rule", "")
        return None, False, ""

    def value(self, output, bits, kind):
        node, negated, rule = self.follow(output, "root")
        level = 1
        while node:
            is_leaf = node["class"] == "leaf"
            top, bottom = [len(bits) + 1] * 2 if is_leaf else map(int, node["levels"].split(":"))
            assert kind != "levelized" or top == level or node["label"] == "0"
            skipped = bits[level - 1:top - 1]
            if rule.startswith("z="):
                skipped = skipped[-int(rule[2:]):]
            if not all(skipped) if rule == "L0" else (rule or "zdd" in kind) and any(skipped):
                return False
            if is_leaf:
                return (node["label"] == "1") != negated
            deciding = [bottom] if "zdd" in kind else range(top, bottom + 1)
            node, complemented, rule = self.follow(
                node, "hi" if any(bits[i - 1] for i in deciding) else "lo"
            )
            negated ^= complemented
            level = bottom + 1
        return False


def circuit_with_names(folder, inputs, output):
    """The output is the negation of the first input."""
    count = len(inputs)
    lines = [f"aag {count} {count} 0 1 0", *(str(2 * i + 2) for i in range(count)), "3"]
    lines += [f"i{i} {name}" for i, name in enumerate(inputs)] + [f"o0 {output}", ""]
    (folder / "names.aag").write_text("\n".join(lines))
    return [folder / "names.aag", "--order", "file", "--kind", "cbdd-ce"]


@pytest.mark.parametrize("kind", KINDS + ["levelized", "tbdd", "esrbdd"])
@pytest.mark.parametrize("options", [[], ["--show-zero", "--no-layout"]])
def test_walking_the_dot_gives_back_the_functions(kind, options):
    source = ["expr", "p = a | b | c | d & !e\nq = !(b ^ e)\nr = !a & !b & !c & e\ns = 0\nt = 1"]
    graph = Graph(chaindd("draw", *source, "--kind", kind, *options).stdout)
    outputs = {node["label"]: node for node in graph.of_class("output")}
    for bits in itertools.product([False, True], repeat=5):
        a, b, c, d, e = bits
        expected = dict(
            p=a or b or c or d and not e, q=b == e, r=not (a or b or c) and e, s=False, t=True
        )
        assert {name: graph.value(node, bits, kind) for name, node in outputs.items()} == expected


@pytest.mark.parametrize(
    "source", ["example", "worst-3x -k 3", "zero-chain -k 4", "multiplier -n 2", "expr 0"]
)
def test_draws_as_many_nodes_as_run_counts(source):
    for row in run_rows(*source.split(), "--kind", "all"):
        dot = chaindd("draw", *source.split(), "--kind", row["kind"], "--show-zero").stdout
        assert dot.count('class="decision"') + dot.count('class="leaf"') == int(row["nodes"])
        assert f'label="{row["nodes"]} node' in dot


def test_leaf_zero_is_hidden_unless_it_is_the_function():
    def leaves(*source):
        graph = Graph(chaindd("draw", *source, "--kind", "zdd").stdout)
        return [node["label"] for node in graph.of_class("leaf")]

    assert leaves("example") == ["1"]
    assert leaves("expr", "a & !a") == ["0"]


@pytest.mark.parametrize("options", [[], ["--no-layout"]])
def test_levels_line_up_across_panels(options):
    words = ["draw", "worst-2x", "-k", "3", "--kind", "levelized,all", *options]
    dot = chaindd(*words).stdout
    assert dot == chaindd(*words, "--threads", "1").stdout
    heights = {}
    for node in Graph(dot).of_class("decision"):
        heights.setdefault(node["levels"], set()).add(node["pos"].split(",")[1])
    assert all(len(found) == 1 for found in heights.values())


@pytest.mark.parametrize("suffix", ["svg", "dot", "pdf", "tex"])
def test_names_appear_as_typed(tmp_path, suffix):
    names = ['x"<1>\\', "a_b%", "größe", "\\N&lt;{$#}", "a--b~^|"]
    output = tmp_path / f"names.{suffix}"
    chaindd("draw", *circuit_with_names(tmp_path, names[1:], names[0]), "--output", output)
    if suffix in ("svg", "dot"):
        svg = output.read_text() if suffix == "svg" else tool("dot", "-Tsvg", output)
        text = "\n".join(svg_texts(svg))
    else:
        text = pdf_text(output) if suffix == "pdf" else compile_tex(output)
    assert [name for name in names if name not in text] == []


def test_tikz_compiles_with_any_script(tmp_path):
    source = circuit_with_names(tmp_path, ["α", "変数", "þ"], "f")
    assert "変数" in svg_texts(chaindd("draw", *source, "--format", "svg").stdout)
    chaindd("draw", *source, "--output", tmp_path / "names.tex")
    assert "[U+5909][U+6570]" in compile_tex(tmp_path / "names.tex")


def test_tikz_shows_the_labels_of_edges(tmp_path):
    chaindd("draw", "example", "--kind", "successors", "--output", tmp_path / "labels.tex")
    assert {"z=3", "H0", "L0"} <= set(compile_tex(tmp_path / "labels.tex").split())


def test_tikz_can_be_input(tmp_path):
    chaindd("figure", "chained-example", "--output", tmp_path / "figure.tex")
    preamble = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "paper.tex").write_text(preamble + r"\input{figure} After.\end{document}")
    text = compile_tex(tmp_path / "paper.tex")
    assert "CZDD" in text and "After." in text


def test_a_large_diagram_is_refused_except_as_dot(tmp_path):
    words = ["draw", "or-chain", "-k", "3000", "--kind", "bdd"]
    message = refusal(*words, "--output", tmp_path / "large.svg")
    assert "3002 nodes" in message and "--max-size" in message
    assert not list(tmp_path.glob("*large*"))
    assert chaindd(*words).stdout.count('class="decision"') == 3000


@pytest.mark.parametrize("options", [[], ["--steps"]])
def test_the_size_in_a_refusal_suffices(tmp_path, options):
    words = ["draw", "worst-2x", "-k", 4, "--kind", "cbdd", *options, "-o", tmp_path / "f.svg"]
    size = int(re.search(r"the size is (\d+)", refusal(*words, "--max-size", 5))[1])
    refusal(*words, "--max-size", size - 1)
    chaindd(*words, "--max-size", size)


@pytest.mark.parametrize(
    "command",
    ["draw example --format png", "figure 2 --format pdf", "convert example --output-format cdd"],
)
def test_binary_formats_spare_the_terminal(command):
    with open(pty.openpty()[1]) as terminal:
        assert "terminal" in start(*command.split(), stdout=terminal).communicate()[1]


def test_outputs_and_leaves_keep_their_sides():
    graph = Graph(chaindd("draw", "multiplier", "-n", 2, "--kind", "all", "--show-zero").stdout)

    def left_to_right(role):
        nodes = sorted(graph.of_class(role), key=lambda node: float(node["pos"].split(",")[0]))
        return [node["label"] for node in nodes]

    assert left_to_right("output") == [node["label"] for node in graph.of_class("output")]
    assert "".join(left_to_right("leaf")) == "01010101" + "11"


def test_two_orders_fit_a_slide_without_captions(tmp_path):
    words = ["expr", "x_1 & y_1 | x_2 & y_2", "--compare-order", "x_2,x_1", "--no-captions"]
    graph = Graph(chaindd("draw", *words, "--kind", "bdd").stdout)
    assert [graph.follow(f, "root")[0]["label"] for f in graph.of_class("output")] == ["x_1", "x_2"]
    chaindd("draw", *words, "--subscripts", "--width", "307pt", "-o", tmp_path / "slide.tex")
    text = compile_tex(tmp_path / "slide.tex")
    assert "x1" in text and "_" not in text and "BDD" not in text
    width = re.search(r"Page size: +([\d.]+)", tool("pdfinfo", tmp_path / "slide.pdf"))[1]
    assert float(width) == pytest.approx(307 * 72 / 72.27, abs=0.1)


def test_each_step_of_the_reduction_gets_a_file(tmp_path):
    names = chaindd(*"draw example --kind cbdd --steps -o s.dot".split(), cwd=tmp_path).stdout
    assert names.split() == [f"s-cbdd-{step}.dot" for step in range(1, 6)]
    graphs = [Graph((tmp_path / name).read_text()) for name in names.split()]
    assert [len(graph.of_class("decision")) for graph in graphs] == [7, 7, 5, 5, 3]


def test_swap_draws_both_orders():
    graph = Graph(chaindd("draw", "expr", "a & !b", "--kind", "bdd", "--swap", "1").stdout)
    assert [graph.follow(f, "root")[0]["label"] for f in graph.of_class("output")] == ["a", "b"]


@pytest.mark.parametrize(
    "words, message",
    [
        ("draw example --output f.jpg", ".svg"),
        ("draw example --kind levelised", "levelized"),
        ("draw example --swap 4", "--swap"),
        ("draw example --format svg --no-layout", "--no-layout"),
        ("draw example --format svg --output f.png", "contradicts"),
        ("draw example --kind rexbdd", "only a size"),
        ("draw example --kind tbdd --reorder sift", "needs an engine"),
        ("draw queens -n 12 --kind bdd --format svg", "chaindd profile"),
        ("draw example --compare-order x0,x0", "twice"),
        ("draw example --steps", "--output"),
        ("draw example --width 3", "10.8cm"),
        ("figure reductions --format html", "draw its source"),
        ("figure worst3x", "worst-3x"),
        ("figure reductions -k 2", "-k"),
        ("figure 9", "reproduce --only word-sizes"),
    ],
)
def test_bad_usage(words, message):
    assert message in refusal(*words.split())


@pytest.mark.parametrize("name", FIGURES.split())
@pytest.mark.parametrize("options", [[], ["--no-layout"]])
def test_dot_reads_every_figure(name, options):
    assert len(Graph(chaindd("figure", name, *options).stdout).edges) >= 6


def test_a_figure_is_known_by_its_number_in_the_paper():
    assert chaindd("figure", 4).stdout == chaindd("figure", "chained-example").stdout


def test_worst_cases_have_the_papers_sizes_for_any_k():
    k = 6
    for name, nodes in (("worst-3x", 2 * k + 3 + 6 * k + 2), ("worst-2x", 2 * k + 3 + 4 * k + 3)):
        graph = Graph(chaindd("figure", name, "-k", k, "--show-zero").stdout)
        assert len(graph.of_class("decision", "leaf")) == nodes
