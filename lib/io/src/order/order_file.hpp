#pragma once

#include <chaindd/io/text.hpp>
#include <chaindd/variable.hpp>
#include <string>
#include <vector>

namespace chaindd::io {

/// The variables from top to bottom. The text must have each of the names once.
std::vector<Variable> read_order(const Text& text, const std::vector<std::string>& names);

/// What read_order() reads: one name a line.
std::string order_text(const std::vector<std::string>& names);

}  // namespace chaindd::io
