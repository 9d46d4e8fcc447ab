#pragma once

#include <array>
#include <chaindd/variable.hpp>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "netlist/wire.hpp"

namespace chaindd::io {

/// Circuits and formulas in the terms of apply, with negation on the wires. It folds constants,
/// shares equal nodes and recognises an XOR that is spelt in ANDs.
class LogicGraph {
 public:
  enum class Type : std::uint8_t { zero, variable, conjunction, parity, choice };

  struct Node {
    Type type = Type::zero;
    Variable variable = 0;
    std::array<Wire, 3> wires{};

    [[nodiscard]] std::span<const Wire> fanins() const {
      return std::span(wires).first(type == Type::choice ? 3 : type > Type::variable ? 2 : 0);
    }
    friend bool operator==(const Node&, const Node&) = default;
  };

  static constexpr Wire constant(bool value) { return {0, value}; }
  Wire variable(Variable variable) { return shared({Type::variable, variable}); }
  Wire conjoin(Wire f, Wire g);
  Wire disjoin(Wire f, Wire g) { return !conjoin(!f, !g); }
  Wire exclusive_or(Wire f, Wire g);
  Wire ite(Wire condition, Wire then, Wire otherwise);

  /// Holds where from `least` to `most` of the items do. It is cheapest to build if they are listed
  /// from the top of the variable order down.
  Wire count_between(std::span<const Wire> items, std::int64_t least, std::int64_t most);

  /// Fanins come before the nodes that use them.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

  /// For each node, how many outputs and fanins of needed nodes name it.
  [[nodiscard]] std::vector<std::uint32_t> use_counts() const;

  std::vector<Wire> outputs;

 private:
  Wire at_least(std::span<const Wire> items, std::int64_t count);
  [[nodiscard]] bool is_nand(Wire wire) const;
  [[nodiscard]] Wire given(Wire wire, Wire truth) const;
  [[nodiscard]] Signal& slot_of(const Node& node);
  Wire shared(const Node& node);

  std::vector<Node> nodes_{Node{}};
  std::vector<Signal> slots_ = std::vector<Signal>(64);  // Open addressing; 0 is a free slot.
};

}  // namespace chaindd::io
