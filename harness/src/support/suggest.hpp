#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace chaindd::harness {

/// "; did you mean 'x'?" for the candidate that `typed` nearly is, or nothing if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& candidates);

/// The suggestion, or else "; choose from a, b, c".
std::string suggestion_or_list(std::string_view typed, const std::vector<std::string>& candidates);

}  // namespace chaindd::harness
