#pragma once

#include <chaindd/io/workload.hpp>
#include <cstddef>

#include "netlist/netlist.hpp"

namespace chaindd::io {

/// A sequential circuit, laid out for a search.
struct StateMachine {
  std::size_t inputs = 0;
  std::size_t latches = 0;
  /// Its variables are the inputs, the latches, and the latches' next values, each right below its
  /// latch. Its outputs are the next-state functions, the constraint and the bad states.
  Workload workload;
  /// For each bad state, as BadState::index.
  std::vector<std::size_t> bad_indices;

  [[nodiscard]] Variable present(std::size_t latch) const { return inputs + latch; }
  [[nodiscard]] Variable next(std::size_t latch) const { return inputs + latches + latch; }
};

/// Without its order and operations, which compile() adds. The netlist keeps just those outputs.
StateMachine outline_machine(Netlist& netlist, const Options& options);
void compile(const Netlist& netlist, StateMachine& machine, const Options& options);

}  // namespace chaindd::io
