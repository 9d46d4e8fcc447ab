#pragma once

#include <chaindd/io/program.hpp>
#include <chaindd/manager.hpp>
#include <vector>

namespace chaindd::io {

/// Answers a script's `info`, `count`, `satisfy` or `equal`.
std::string script_report(Opcode opcode, const std::vector<Function>& functions);

}  // namespace chaindd::io
