#pragma once

#include <chaindd/diagram.hpp>
#include <chaindd/io/options.hpp>
#include <chaindd/io/program.hpp>
#include <vector>

// A finished diagram in the forms that writers and other packages need.
namespace chaindd::io {

/// The variables from top to bottom.
std::vector<Variable> order_of(const Diagram& diagram);

/// The distinct variables `top`, and then the others of 0 to `count` - 1 by number.
std::vector<Variable> completed_order(std::vector<Variable> top, std::size_t count);
/// The same for the operands of Opcode::care_order.
std::vector<Variable> care_order_of(std::span<const Operand> top, std::size_t count);

/// The same functions as a BDD with complement edges, in the same order.
Diagram as_bdd(const Diagram& diagram, const Options& options);

/// One if-then-else per node of that BDD.
Program program_of(const Diagram& diagram, const Options& options);

}  // namespace chaindd::io
