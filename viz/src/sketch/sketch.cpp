#include "sketch/sketch.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "scene/text.hpp"
#include "sketch/chains.hpp"
#include "sketch/levelized.hpp"

namespace chaindd::viz {
namespace {

std::string title_of(const Panel& panel) {
  const Kind kind = panel.diagram.kind();
  std::string title = "Levelized BDD";
  if (!panel.levelized) {
    title = std::string(is_chained(kind) ? "C" : "") + (is_zero_suppressed(kind) ? "ZDD" : "BDD") +
            (has_complement_edges(kind) ? "-CE" : "");
  }
  return panel.remark.empty() ? title : title + ", " + printable(panel.remark);
}

void name_levels(const Panel& panel, Sketch& sketch) {
  if (panel.variable_names.empty()) {
    return;
  }
  for (Level level = 0; level < sketch.level_count; ++level) {
    sketch.level_names.push_back(printable(panel.variable_names[panel.diagram.variable_at(level)]));
    // A name that does not fit in a node leaves its place there to the level's number.
    sketch.numbers_beside_names |= columns_of(sketch.level_names.back()) > 3;
  }
}

std::string label_of(const Node& node, const Sketch& sketch) {
  const auto name = [&](Level level) {
    const bool numbered = sketch.level_names.empty() || sketch.numbers_beside_names;
    return numbered ? std::to_string(level + 1) : sketch.level_names[level];
  };
  std::string top = name(node.top);
  if (node.top == node.bottom) {
    return top;
  }
  const std::string bottom = name(node.bottom);
  return top + (columns_of(top + bottom) > 2 ? "\n:\n" : ":") + bottom;
}

std::string output_name(const Panel& panel, std::size_t index) {
  if (!panel.output_names.empty()) {
    return printable(panel.output_names[index]);
  }
  return panel.diagram.roots().size() == 1 ? "f" : "f" + std::to_string(index + 1);
}

void add_graph(const std::vector<Node>& nodes, const std::vector<Edge>& roots, const Panel& panel,
               const Options& options, Sketch& sketch) {
  std::vector<Chain> chains(nodes.size(), Chain::none);
  if (options.highlight_chains) {
    chains =
        find_chains(nodes, panel.levelized ? std::nullopt : std::optional(panel.diagram.kind()));
  }
  for (std::size_t i = 0; i < roots.size(); ++i) {
    sketch.add({Role::output, 0, 0, output_name(panel, i)});
  }
  // In this order a lo child mostly comes before its sibling, and dot then puts it on the left.
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    sketch.add({Role::decision, node.top + 1, node.bottom + 1, label_of(node, sketch), chains[i]});
  }
  std::array<std::optional<std::size_t>, 2> leaves;
  const auto connect = [&](std::size_t tail, Edge edge, Branch branch) {
    if (!edge.is_leaf()) {
      sketch.arcs.push_back({tail, roots.size() + edge.index(), branch, edge.is_complemented()});
    } else if (edge.leaf_value() || options.show_zero || branch == Branch::root) {
      auto& leaf = leaves[edge.leaf_value() ? 1 : 0];
      if (!leaf) {
        const Level level = sketch.level_count + 1;
        leaf = sketch.add({Role::leaf, level, level, edge.leaf_value() ? "1" : "0"});
      }
      sketch.arcs.push_back({tail, *leaf, branch, edge.is_complemented()});
    }
  };
  for (std::size_t i = 0; i < roots.size(); ++i) {
    connect(i, roots[i], Branch::root);
  }
  for (std::size_t i = nodes.size(); i-- > 0;) {
    connect(roots.size() + i, nodes[i].lo, Branch::lo);
    connect(roots.size() + i, nodes[i].hi, Branch::hi);
  }
  sketch.hides_zero = !leaves[0] && reaches_leaf(nodes, roots, false);
}

}  // namespace

std::size_t node_count(const Panel& panel) {
  const Diagram& diagram = panel.diagram;
  if (panel.levelized) {
    return levelized_size(diagram);
  }
  return diagram.nodes().size() + (reaches_leaf(diagram.nodes(), diagram.roots(), false) ? 1 : 0) +
         (reaches_leaf(diagram.nodes(), diagram.roots(), true) ? 1 : 0);
}

Sketch sketch_of(const Panel& panel, const Options& options) {
  Sketch sketch;
  sketch.title = title_of(panel);
  const std::size_t count = node_count(panel);
  sketch.caption = with_commas(count) + (count == 1 ? " node" : " nodes");
  sketch.level_count = static_cast<Level>(panel.diagram.variable_count());
  name_levels(panel, sketch);
  if (panel.levelized) {
    const Levelized levelized = levelize(panel.diagram);
    add_graph(levelized.nodes, levelized.roots, panel, options, sketch);
  } else {
    add_graph(panel.diagram.nodes(), panel.diagram.roots(), panel, options, sketch);
  }
  return sketch;
}

}  // namespace chaindd::viz
