#pragma once

#include <chaindd/diagram.hpp>
#include <chaindd/io/workload.hpp>
#include <iosfwd>

#include "text/text.hpp"

// One writer per format. The workload gives the names; those that a format cannot hold are changed,
// with a note.
namespace chaindd::io {

/// Text that CUDD's Dddmp_cuddBddArrayLoad() reads, from a diagram of the kind bdd-ce.
void write_dddmp(std::ostream& out, const Diagram& diagram, const Workload& workload,
                 const Notes& notes);

/// One multiplexer per node of a diagram of the kind bdd-ce, and the workload's latches.
void write_blif(std::ostream& out, const Diagram& diagram, const Workload& workload,
                const Notes& notes);

/// One command per instruction, with the variables declared in the given order.
void write_cmd(std::ostream& out, const Program& program, const std::vector<Variable>& order,
               const Workload& workload, const Notes& notes);

}  // namespace chaindd::io
