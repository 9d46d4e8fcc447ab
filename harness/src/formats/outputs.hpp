#pragma once

#include <string_view>

#include "workload/workload.hpp"

namespace chaindd::harness {

/// Keeps the outputs in a list such as "a,b", in that order, and drops the work that only the
/// others need. The variables and their order stay.
void select_outputs(Workload& workload, std::string_view list);

}  // namespace chaindd::harness
