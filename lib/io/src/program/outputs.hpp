#pragma once

#include <chaindd/io/workload.hpp>

namespace chaindd::io {

/// Keeps the outputs in lists such as "a,b", in that order, and drops the work that only the
/// others need. The variables and their order stay.
void select_outputs(Workload& workload, const std::vector<std::string>& lists);

/// The positions of the outputs that select_outputs() keeps.
std::vector<std::uint32_t> output_positions(const Workload& workload,
                                            const std::vector<std::string>& lists);

}  // namespace chaindd::io
