#pragma once

#include <chaindd/viz.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace chaindd::viz {

enum class Role : std::uint8_t { output, decision, leaf, subgraph, ellipsis };
enum class Branch : std::uint8_t { root, lo, hi };
enum class Chain : std::uint8_t { none, or_chain, zero, dont_care };

/// Levels count from 1 as in the paper. Outputs are at level 0, and leaves below the last level.
struct Vertex {
  Role role = Role::decision;
  Level top = 0;
  Level bottom = 0;
  std::string label;
  Chain chain = Chain::none;
  bool is_marked = false;  ///< A rule applies to it.
  bool is_cut = false;     ///< Its arcs are left out.
};

/// The levels first..end-1, from 0.
struct Window {
  Level first = 0;
  Level end = 0;
};

struct Arc {
  std::size_t tail = 0;
  std::size_t head = 0;
  Branch branch = Branch::lo;
  bool complemented = false;
  /// The value is 0 unless so many of the levels just above the head have `demanded_value`.
  Level demanded = 0;
  bool demanded_value = false;
  std::string label;  ///< Says so in the kinds where it differs from arc to arc.
};

/// What one panel shows, before anything has a position. Arcs are listed from the roots down,
/// and a vertex's hi arc directly follows its lo.
struct Sketch {
  std::string title;
  std::string caption;
  Level level_count = 0;
  std::vector<std::string> level_names;  ///< Empty for numbers.
  bool numbers_beside_names = false;
  bool hides_zero = false;      ///< Whether the caption counts a leaf that is not shown.
  std::size_t column_size = 0;  ///< So many of the first vertices stand in a vertical line.
  std::vector<Vertex> vertices;
  std::vector<Arc> arcs;
  std::optional<Window> window;  ///< The levels above it share a row, and so do those below.

  std::size_t add(Vertex vertex) {
    vertices.push_back(std::move(vertex));
    return vertices.size() - 1;
  }
};

inline bool is_false(Edge edge) {
  return edge.is_leaf() && edge.leaf_value() == edge.is_complemented();
}

/// The variable of each level.
std::vector<Variable> order_of(const Diagram& diagram);

/// The diagram's functions in a new manager with the same order.
std::vector<Function> functions_in(Kind kind, const Diagram& diagram);

/// The same functions in the same order.
Panel in_kind(const Panel& panel, Kind kind);

/// Such as "CBDD" or "Tagged BDD".
std::string kind_title(const Panel& panel);
std::string kind_title(Kind kind);

/// What a label of this arc means, for a legend.
std::string_view label_key(const Arc& arc);

/// Nodes and leaves, shown or not.
std::size_t node_count(const Panel& panel);
std::size_t node_count(const Diagram& diagram);

std::string output_name(const Panel& panel, std::size_t index);

/// With a window, the panel is an excerpt, in which a node is cut if both its edges lead to 0.
Sketch sketch_of(const Panel& panel, const Options& options, std::optional<Window> window = {});

}  // namespace chaindd::viz
