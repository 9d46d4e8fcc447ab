#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "netlist/editor.hpp"

namespace chaindd::io {

/// One use of a single-bit cell of Yosys, such as `$_MUX_` or `$_SDFFE_PN0P_`. Its `write_blif`
/// names them without defining them.
struct YosysCell {
  std::string_view type;
  /// Throws if the pin is not connected.
  std::function<Port(std::string_view pin)> pin;
};

/// False if the type is no such cell.
bool add_yosys_cell(const YosysCell& cell, NetlistEditor& editor);

}  // namespace chaindd::io
