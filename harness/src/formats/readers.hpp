#pragma once

#include "formats/reader.hpp"
#include "input/text.hpp"
#include "netlist/netlist.hpp"

// One reader per format, each in a file of its name. docs/formats.md says what they accept.
namespace chaindd::harness {

Netlist read_isc(const Text& text, const Notes& notes);
Netlist read_bench(const Text& text, const Notes& notes);
Netlist read_blif(const Text& text, const Notes& notes);
Netlist read_pla(const Text& text, const Notes& notes);
Netlist read_aiger(const Bytes& bytes, const Notes& notes);

Workload read_cnf(const Text& text, const ReadOptions& options);
Workload read_set(const Text& text, const ReadOptions& options);
Workload read_expr(const Text& text, const ReadOptions& options);
Workload read_cmd(const Text& text, const ReadOptions& options);
Workload read_dddmp(const Bytes& bytes, const ReadOptions& options);
Workload read_saved(const Bytes& bytes, const ReadOptions& options);

}  // namespace chaindd::harness
