#pragma once

#include <chaindd/io/program.hpp>
#include <chaindd/variable.hpp>
#include <vector>

#include "cnf/constraints.hpp"

namespace chaindd::io {

/// Conjoins the constraints from the bottom of the order up, in buckets by their top variable. A
/// hidden variable is quantified as soon as the constraints that name it have met.
Program conjunction_of(const Constraints& formula, const std::vector<Variable>& order);

/// The core, and a constraint for each fixed or equivalent variable that is not hidden.
Constraints whole_of(const Simplified& formula);

}  // namespace chaindd::io
