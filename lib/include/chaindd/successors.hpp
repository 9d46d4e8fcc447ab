#pragma once

#include <array>
#include <chaindd/diagram.hpp>
#include <chaindd/function.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace chaindd {

/// A later kind of diagram, which puts its reductions on the edges. No manager computes in these:
/// their sizes are derived from a diagram of any Kind.
enum class Successor : std::uint8_t {
  tbdd,    ///< Tagged BDD, without complement edges.
  esrbdd,  ///< BDD with edge-specified reductions, without complement edges.
  rexbdd   ///< BDD with nine edge rules, complement edges and swapped children.
};

/// Every successor, oldest first.
inline constexpr std::array all_successors{Successor::tbdd, Successor::esrbdd, Successor::rexbdd};

/// "tbdd", "esrbdd" or "rexbdd".
std::string_view to_string(Successor kind);
/// The successor of that name, if there is one.
std::optional<Successor> parse_successor(std::string_view name);

/// The size of some functions together, in which shared nodes count once.
struct SuccessorSize {
  std::size_t inner_nodes = 0;  ///< As the successors' authors count: 0 for a constant.
  std::size_t leaves = 0;       ///< Those of the plain BDD.

  /// The number to compare with node_count().
  [[nodiscard]] std::size_t nodes() const { return inner_nodes + leaves; }
};

/// Takes time in proportion to the nodes of `f` plus those of the result, however many levels they
/// span. The answer follows the variable order, but not the manager's kind.
SuccessorSize successor_size(const Function& f, Successor kind);
/// The same for at least one function, all of one manager.
SuccessorSize successor_size(std::span<const Function> functions, Successor kind);
/// The same for the roots of a diagram, where no limit applies.
SuccessorSize successor_size(const Diagram& diagram, Successor kind);

/// An edge of a successor, with what it asks of the variables that it skips.
struct LabelledEdge {
  /// When the function is `value`, whatever the target says.
  enum class Rule : std::uint8_t {
    never,     ///< The skipped variables are free, but for `zeros`.
    any_low,   ///< Some skipped variable is 0.
    any_high,  ///< Some skipped variable is 1.
    all_low,   ///< All skipped variables are 0.
    all_high   ///< All skipped variables are 1.
  };

  Edge target;              ///< Never complemented.
  Level zeros = 0;          ///< A tag: so many variables just above the target must be 0.
  Rule rule = Rule::never;  ///< Always `never` in a tagged BDD.
  bool value = false;       ///< True only in a RexBDD.

  /// Compares targets and labels.
  friend bool operator==(const LabelledEdge&, const LabelledEdge&) = default;
};

/// A decision node of a successor.
struct LabelledNode {
  Level level = 0;  ///< From 0 at the top.
  LabelledEdge lo;  ///< Taken if the variable is 0.
  LabelledEdge hi;  ///< Taken if the variable is 1.

  /// Compares levels and edges.
  friend bool operator==(const LabelledNode&, const LabelledNode&) = default;
};

/// The graph of a successor.
struct LabelledDiagram {
  std::vector<LabelledNode> nodes;  ///< Children before parents.
  std::vector<LabelledEdge> roots;  ///< One per function.
};

/// The graph that successor_size() measures. A RexBDD's comes without complement edges and swaps,
/// so up to four of its nodes count as one.
LabelledDiagram successor_diagram(const Diagram& diagram, Successor kind);

}  // namespace chaindd
