#include "figures.hpp"

#include <algorithm>
#include <array>
#include <chaindd/manager.hpp>
#include <optional>

#include "render/render.hpp"
#include "schematics.hpp"

namespace chaindd::viz {
namespace {

/// Levelized where there is no kind. The paper gives its single function no name.
Sketch unnamed_sketch(const Function& f, std::optional<Kind> kind, const Options& options) {
  Panel panel(Manager(kind.value_or(Kind::bdd), f.manager().variable_count()).import(f));
  panel.levelized = !kind;
  Sketch sketch = sketch_of(panel, options);
  sketch.vertices.erase(sketch.vertices.begin());
  sketch.arcs.erase(sketch.arcs.begin());
  for (Arc& arc : sketch.arcs) {
    --arc.tail;
    --arc.head;
  }
  return sketch;
}

/// The paper calls the nodes under the root's lo arc a, b, c and those under its hi arc d, e, f. A
/// chain node has the letter of its last level, with a prime.
void letter_nodes(Sketch& sketch) {
  std::vector<char> first_letter(sketch.vertices.size());
  const std::size_t root = sketch.arcs[0].tail;
  sketch.vertices[root].label.clear();
  for (const Arc& arc : sketch.arcs) {
    const char under_root = arc.branch == Branch::lo ? 'a' : 'd';
    first_letter[arc.head] = arc.tail == root ? under_root : first_letter[arc.tail];
    if (Vertex& vertex = sketch.vertices[arc.head]; vertex.role == Role::decision) {
      vertex.label = std::string(1, static_cast<char>(first_letter[arc.head] + vertex.bottom - 2)) +
                     (vertex.top < vertex.bottom ? "′" : "");
    }
  }
}

template <Kind second, Kind third>
std::string draw_example(const Function& f, Format format, const Options& options) {
  Options tinted = options;
  tinted.highlight_chains = true;
  std::array sketches{unnamed_sketch(f, std::nullopt, tinted), unnamed_sketch(f, second, tinted),
                      unnamed_sketch(f, third, tinted)};
  std::ranges::for_each(sketches, letter_nodes);
  return render(sketches, format, options);
}

std::string draw_worst_3x(const Function& f, Format format, const Options& options) {
  std::array sketches{unnamed_sketch(f, Kind::czdd, options),
                      unnamed_sketch(f, Kind::cbdd, options)};
  sketches[0].title = "ZDD = CZDD";
  // Here a zero chain may be a single level: any node whose hi arc leads to leaf 0.
  Sketch& cbdd = sketches[1];
  for (Vertex& vertex : cbdd.vertices) {
    vertex.chain = vertex.role == Role::decision ? Chain::zero : Chain::none;
  }
  for (const Arc& arc : cbdd.arcs) {
    const Vertex& head = cbdd.vertices[arc.head];
    if (arc.branch == Branch::hi && (head.role != Role::leaf || head.label != "0")) {
      cbdd.vertices[arc.tail].chain = Chain::none;
    }
  }
  return render(sketches, format, options);
}

std::string draw_worst_2x(const Function& f, Format format, const Options& options) {
  const std::array sketches{unnamed_sketch(f, Kind::bdd, options),
                            unnamed_sketch(f, Kind::czdd, options)};
  return render(sketches, format, options);
}

constexpr std::array<Figure, 7> figures{{
    {"size-bounds",
     "Size bounds. An arc from one kind to another carries the worst ratio of their sizes, for "
     "functions of n variables and up to lower-order terms.",
     "", draw_size_bounds},
    {"reductions",
     "Reductions. The set S = {0001, 0011, 0101, 0111, 1000}. A BDD drops the don't-care chain a, "
     "b "
     "and a ZDD drops the zero chain d, e, f. Lo edges are dashed and hi edges solid.",
     "example", draw_example<Kind::bdd, Kind::zdd>},
    {"chain-patterns",
     "Chain patterns. One node over levels t to b stands for an OR chain in a CBDD and for a "
     "don't-care chain in a CZDD.",
     "", draw_chain_patterns},
    {"chained-example",
     "Chained example. With chain nodes, either kind is rid of both chains of S.", "example",
     draw_example<Kind::cbdd, Kind::czdd>},
    {"reduction-cases",
     "Reduction cases. A node u merges with the node v directly below it if they share their hi "
     "child "
     "in a CBDD, or if v is both children of u in a CZDD.",
     "", draw_reduction_cases},
    {"worst-3x",
     "Worst case 3x. A CBDD needs a node for each zero chain that a ZDD skips: 6k+2 nodes against "
     "2k+3. The function is reconstructed from the sizes that the paper states.",
     "worst-3x", draw_worst_3x},
    {"worst-2x",
     "Worst case 2x. A CZDD needs most nodes of the BDD twice, with and without a don't-care level "
     "above: 4k+3 nodes against 2k+3. The function is reconstructed from the sizes that the paper "
     "states.",
     "worst-2x", draw_worst_2x},
}};

}  // namespace

std::span<const Figure> paper_figures() { return figures; }

}  // namespace chaindd::viz
