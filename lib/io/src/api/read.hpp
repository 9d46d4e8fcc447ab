#pragma once

#include <chaindd/io/options.hpp>
#include <filesystem>
#include <iosfwd>

#include "netlist/netlist.hpp"

namespace chaindd::io {

/// As read(), for a circuit that is wanted as gates.
Netlist read_circuit(const std::filesystem::path& path, const Options& options);
Netlist read_circuit(std::istream& in, const Options& options);

}  // namespace chaindd::io
