#pragma once

#include <chaindd/io/workload.hpp>

#include "netlist/netlist.hpp"
#include "order/choose_order.hpp"
#include "text/names.hpp"
#include "text/text.hpp"

// One reader per format, each in a file of its name. docs/formats.md says what they accept.
namespace chaindd::io {

Netlist read_isc(const Text& text, const Options& options);
Netlist read_bench(const Text& text, const Options& options);
Netlist read_blif(const Text& text, const Options& options);
Netlist read_pla(const Text& text, const Options& options);
Netlist read_aiger(const Bytes& bytes, const Options& options);

Workload read_cnf(const Text& text, const Options& options);
Workload read_uvl(const Text& text, const Options& options);
Workload read_set(const Text& text, const Options& options);
Workload read_expr(const Text& text, const Options& options);
Workload read_cmd(const Text& text, const Options& options);
Workload read_dddmp(const Bytes& bytes, const Options& options);
Workload read_buddy(const Text& text, const Options& options);
Workload read_graphillion(const Text& text, const Options& options);
Workload read_dd_json(const Text& text, const Options& options);
Workload read_saved(const Bytes& bytes, const Options& options);

/// Whether an item of Options::variables is like x[1..3].
bool spells_range(std::string_view item);
/// Options::variables, with such ranges spelt out.
std::vector<std::string> expanded_variables(const Options& options, const Notes& notes);

/// Chooses the order, and makes the graph the workload's recipe, arranged for that order.
void compile(const LogicGraph& graph, Workload& workload, const Options& options,
             const Netlist* netlist = nullptr);

/// Gives back the names that a writer had to change.
void restore_names(Workload& workload, const OriginalNames& originals);

/// The circuit's names and latches, without an order or a recipe.
Workload outline_of(const Netlist& netlist);
Workload circuit_workload(const Netlist& netlist, const Options& options);

}  // namespace chaindd::io
