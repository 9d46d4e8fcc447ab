#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "netlist/netlist.hpp"
#include "text/text.hpp"

namespace chaindd::io {

/// One `.model` as it is written. Its views point into the text.
struct BlifModel {
  /// A position in `net_names`.
  using Net = std::uint32_t;

  struct Statement {
    enum class Type : std::uint8_t { inputs, outputs, names, latch, subckt };

    Type type = Type::names;
    std::size_t line = 0;
    std::vector<Net> nets;  ///< Of names and latch: the inputs, then the output.
    Logic logic;
    std::string table;
    char reset = '3';
    std::string_view model;
    std::vector<std::string_view> formals;  ///< One per net of a subckt.
  };

  std::string_view name;
  std::vector<std::string_view> net_names;
  std::unordered_map<std::string_view, Net> nets;
  std::vector<bool> is_port;
  std::vector<Statement> statements;
  bool is_black_box = false;
};

/// At least one model. The first is the circuit.
std::vector<BlifModel> read_blif_models(const Text& text, const Notes& notes);

}  // namespace chaindd::io
