#pragma once

#include <cstddef>
#include <string_view>

#include "netlist/netlist.hpp"
#include "text/lines.hpp"

namespace chaindd::io {

/// The gate that the ISCAS formats call "nand", "BUFF" and so on. An unknown name or a wrong number
/// of inputs is an error at the current line.
Logic logic_named(std::string_view name, std::size_t inputs, const Lines& lines);

}  // namespace chaindd::io
