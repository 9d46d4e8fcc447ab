#pragma once

#include <cstddef>
#include <string_view>

#include "input/lines.hpp"
#include "netlist/netlist.hpp"

namespace chaindd::harness {

/// The gate that the ISCAS formats call "nand", "BUFF" and so on. An unknown name or a wrong number
/// of inputs is an error at the current line.
Logic logic_named(std::string_view name, std::size_t inputs, const Lines& lines);

}  // namespace chaindd::harness
