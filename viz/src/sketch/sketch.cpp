#include "sketch/sketch.hpp"

#include <algorithm>
#include <array>
#include <chaindd/manager.hpp>
#include <optional>

#include "scene/text.hpp"
#include "sketch/chains.hpp"
#include "sketch/levelized.hpp"

namespace chaindd::viz {
namespace {

std::string title_of(const Panel& panel) {
  return kind_title(panel) + (panel.remark.empty() ? "" : ", " + printable(panel.remark));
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

void add_graph(const std::vector<Node>& nodes, const std::vector<Edge>& roots, const Panel& panel,
               const Options& options, Sketch& sketch) {
  std::vector<Chain> chains(nodes.size(), Chain::none);
  if (options.highlight_chains && !panel.successor) {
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
    if (sketch.window && node.lo == node.hi && is_false(node.lo)) {
      sketch.vertices.back() = {.top = node.top + 1,
                                .bottom = node.bottom + 1,
                                .label = label_of(node, sketch),
                                .is_cut = true};
    }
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
    if (!sketch.vertices[roots.size() + i].is_cut) {
      connect(roots.size() + i, nodes[i].lo, Branch::lo);
      connect(roots.size() + i, nodes[i].hi, Branch::hi);
    }
  }
  sketch.hides_zero = !leaves[0] && reaches_leaf(nodes, roots, false);
}

Level levels_skipped(const Arc& arc, const Sketch& sketch) {
  return sketch.vertices[arc.head].top - sketch.vertices[arc.tail].bottom - 1;
}

void add_successor(const Panel& panel, const Options& options, Sketch& sketch) {
  const LabelledDiagram graph = successor_diagram(panel.diagram, *panel.successor);
  std::vector<Node> nodes;
  std::vector<Edge> roots;
  for (const auto& [level, lo, hi] : graph.nodes) {
    nodes.push_back({level, level, lo.target, hi.target});
  }
  for (const LabelledEdge& root : graph.roots) {
    roots.push_back(root.target);
  }
  add_graph(nodes, roots, panel, options, sketch);
  for (Arc& arc : sketch.arcs) {
    const LabelledEdge& edge = arc.branch == Branch::root ? graph.roots[arc.tail]
                               : arc.branch == Branch::lo ? graph.nodes[arc.tail - roots.size()].lo
                                                          : graph.nodes[arc.tail - roots.size()].hi;
    if (edge.zeros > 0) {
      arc.demanded = edge.zeros;
      arc.label = "z=" + std::to_string(edge.zeros);
    } else if (edge.rule != LabelledEdge::Rule::never) {
      arc.demanded = levels_skipped(arc, sketch);
      arc.demanded_value = edge.rule == LabelledEdge::Rule::any_low;
      arc.label = arc.demanded_value ? "L0" : "H0";
    }
  }
  // A label can give 0 with no edge to that leaf, which is counted all the same.
  sketch.hides_zero = node_count(panel) > sketch.vertices.size() - roots.size();
}

}  // namespace

std::vector<Variable> order_of(const Diagram& diagram) {
  std::vector<Variable> order(diagram.variable_count());
  for (Level level = 0; level < order.size(); ++level) {
    order[level] = diagram.variable_at(level);
  }
  return order;
}

std::vector<Function> functions_in(Kind kind, const Diagram& diagram) {
  Manager manager(kind, diagram.variable_count());
  if (const std::vector<Variable> order = order_of(diagram); !std::ranges::is_sorted(order)) {
    manager.set_order(order);
  }
  return manager.import(diagram);
}

Panel in_kind(const Panel& panel, Kind kind) {
  Panel converted = panel;
  converted.levelized = false;
  converted.successor.reset();
  if (kind != panel.diagram.kind()) {
    converted.diagram = Diagram(functions_in(kind, panel.diagram));
  }
  return converted;
}

std::string kind_title(const Panel& panel) {
  if (panel.successor) {
    return panel.successor == Successor::tbdd ? "Tagged BDD" : "ESRBDD";
  }
  return panel.levelized ? "Levelized BDD" : kind_title(panel.diagram.kind());
}

std::string kind_title(Kind kind) {
  return std::string(is_chained(kind) ? "C" : "") + (is_zero_suppressed(kind) ? "ZDD" : "BDD") +
         (has_complement_edges(kind) ? "-CE" : "");
}

std::string_view label_key(const Arc& arc) {
  if (arc.label.starts_with('z')) {
    return "z=n: the last n skipped must be 0";
  }
  return arc.demanded_value ? "L0: all skipped must be 1" : "H0: all skipped must be 0";
}

std::size_t node_count(const Panel& panel) {
  const Diagram& diagram = panel.diagram;
  if (panel.successor) {
    return successor_size(diagram, *panel.successor).nodes();
  }
  return panel.levelized ? levelized_size(diagram) : node_count(diagram);
}

std::size_t node_count(const Diagram& diagram) {
  return diagram.nodes().size() + (reaches_leaf(diagram.nodes(), diagram.roots(), false) ? 1 : 0) +
         (reaches_leaf(diagram.nodes(), diagram.roots(), true) ? 1 : 0);
}

std::string output_name(const Panel& panel, std::size_t index) {
  if (!panel.output_names.empty()) {
    return printable(panel.output_names[index]);
  }
  return panel.diagram.roots().size() == 1 ? "f" : "f" + std::to_string(index + 1);
}

Sketch sketch_of(const Panel& panel, const Options& options, std::optional<Window> window) {
  Sketch sketch{.window = window};
  sketch.title = title_of(panel);
  sketch.caption = counted(node_count(panel), "node");
  sketch.level_count = static_cast<Level>(panel.diagram.variable_count());
  name_levels(panel, sketch);
  if (panel.successor) {
    add_successor(panel, options, sketch);
  } else if (panel.levelized) {
    const Levelized levelized = levelize(panel.diagram);
    add_graph(levelized.nodes, levelized.roots, panel, options, sketch);
  } else {
    add_graph(panel.diagram.nodes(), panel.diagram.roots(), panel, options, sketch);
    for (Arc& arc : sketch.arcs) {
      arc.demanded = is_zero_suppressed(panel.diagram.kind()) ? levels_skipped(arc, sketch) : 0;
    }
  }
  return sketch;
}

}  // namespace chaindd::viz
