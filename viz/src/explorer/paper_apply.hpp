#pragma once

#include <chaindd/diagram.hpp>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace chaindd::viz {

/// Apply exactly as the paper defines it, with a cache that forgets nothing. It tells what it does.
/// The engine's own apply takes short cuts, and so is no use for teaching.
class PaperApply {
 public:
  /// 0 and 1 are the leaves. The diagram's nodes follow, and then those that it lacks.
  using Id = std::size_t;

  /// One half of a step: its split, or the combining of its two results.
  struct Event {
    std::size_t step = 0;  ///< From 1.
    bool combines = false;
    Level top = 0;
    Level bottom = 0;
    std::vector<Id> marked;  ///< The operands, or else the result.
    std::string words;
  };

  /// Applies AND or OR to the first two roots of a diagram without complement edges.
  PaperApply(const Diagram& diagram, bool is_and);

  static Id id_of(Edge edge) {
    return edge.is_leaf() ? (edge.leaf_value() ? 1 : 0) : edge.index() + 2;
  }
  /// "u3" for a node of the diagram; any other is written out, as in the paper.
  [[nodiscard]] std::string name(Id id) const;

  Id result = 0;
  std::size_t steps = 0;  ///< Calls that were neither terminal cases nor in the cache.
  std::vector<Event> events;
  std::map<Id, std::size_t> made_at;  ///< The first event that gives each node.

 private:
  struct Parts {
    Level top;
    Level bottom;
    Id lo;
    Id hi;
  };
  /// A value, and the rule that gave it.
  struct Reasoned {
    Id id;
    std::string reason;
  };

  Id make(Parts parts);
  [[nodiscard]] bool is_true(Id id, Level from) const;
  [[nodiscard]] std::optional<Id> terminal_case(Id f, Id g) const;
  [[nodiscard]] Level split_bottom(Id id, Level top) const;
  std::tuple<Id, Id, std::string> cofactors(Id id, Level bottom);
  Reasoned combine(Parts step);
  Reasoned apply(Id f, Id g);

  bool is_and_;
  bool suppressed_;
  bool chained_;
  std::size_t drawn_;
  std::vector<Parts> nodes_;
  std::map<std::tuple<Level, Level, Id, Id>, Id> unique_;
  std::map<std::pair<Id, Id>, Id> cache_;
};

}  // namespace chaindd::viz
