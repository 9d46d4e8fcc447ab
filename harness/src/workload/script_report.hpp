#pragma once

#include <chaindd/manager.hpp>
#include <vector>

#include "workload/program.hpp"

namespace chaindd::harness {

/// Answers a script's `info`, `count`, `satisfy` or `equal` in a note.
void report_on_script(Opcode opcode, const Manager& manager,
                      const std::vector<Function>& functions);

}  // namespace chaindd::harness
