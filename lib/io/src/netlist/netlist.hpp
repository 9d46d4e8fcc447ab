#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "netlist/wire.hpp"

namespace chaindd::io {

enum class GateType : std::uint8_t {
  undefined,
  input,
  conjunction,  ///< With one fanin a buffer, with none the constant 1.
  disjunction,
  parity,
  cover,  ///< An OR of cubes. The table has, for each, a '0', '1' or '-' per fanin.
  lookup  ///< The table has a '0' or '1' per assignment, first fanin least significant.
};

/// If the first fanin, then the second, else the third.
inline constexpr std::string_view multiplexer_cover = "11-0-1";

struct Logic {
  GateType type = GateType::undefined;
  bool inverted = false;
};

struct Gate {
  Logic logic;
  std::uint32_t first_fanin = 0;
  std::uint32_t fanin_count = 0;
  std::uint32_t table_start = 0;
  std::uint32_t table_size = 0;
};

struct Port {
  std::string name;
  Wire wire;
};

/// A combinational circuit, whatever format it came from. NetlistEditor makes one.
struct Netlist {
  std::string file;  ///< For messages.
  std::vector<Gate> gates;
  /// Every signal after its fanins, and otherwise in the file's order.
  std::vector<Signal> schedule;
  /// The variables: primary inputs, then latch outputs.
  std::vector<Port> inputs;
  /// Primary outputs, then latch inputs.
  std::vector<Port> outputs;
  /// For each latch '0', '1', '2' for any value or '3' for an unknown one.
  std::string latch_resets;
  /// Of an AIGER file: how many of the last primary outputs are its bad states, ...
  std::optional<std::size_t> bad_states;
  /// ... what must hold at every step, ...
  std::vector<Wire> constraints;
  /// ... whether it has justice or fairness, and whether justice.
  bool has_liveness = false;
  bool has_justice = false;
  std::vector<Wire> fanins;
  std::string tables;

  [[nodiscard]] std::span<const Wire> fanins_of(Signal signal) const {
    return std::span(fanins).subspan(gates[signal].first_fanin, gates[signal].fanin_count);
  }
  [[nodiscard]] std::string_view table_of(Signal signal) const {
    return std::string_view(tables).substr(gates[signal].table_start, gates[signal].table_size);
  }
};

}  // namespace chaindd::io
