#pragma once

#include <cstdint>

namespace chaindd::io {

/// A position among the gates of a Netlist or the nodes of a LogicGraph.
using Signal = std::uint32_t;

struct Wire {
  Signal signal = 0;
  bool negated = false;

  constexpr Wire operator!() const { return {signal, !negated}; }
  [[nodiscard]] constexpr Wire negated_if(bool flip) const { return {signal, negated != flip}; }
  friend constexpr bool operator==(Wire, Wire) = default;
};

}  // namespace chaindd::io
