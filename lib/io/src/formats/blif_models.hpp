#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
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
    std::vector<Net> nets;  ///< The inputs, then the output, then a latch's clock if it has one.
    Logic logic;
    std::string table;
    char reset = '3';
    std::string_view model;                 ///< Of a subckt, or the type of a latch.
    std::vector<std::string_view> formals;  ///< One per net of a subckt.
  };

  std::string_view name;
  std::size_t line = 1;
  std::vector<std::string_view> net_names;
  std::unordered_map<std::string_view, Net> nets;
  std::vector<bool> is_port;
  std::vector<Statement> statements;
  std::unordered_set<Net> clocks;
  bool declares_ports = false;
  bool is_black_box = false;
};

/// At least one model.
std::vector<BlifModel> read_blif_models(const Text& text, const Notes& notes);

}  // namespace chaindd::io
