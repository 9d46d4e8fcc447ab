#pragma once

#include <string>
#include <vector>

#include "input/text.hpp"

namespace chaindd::harness {

/// The distinct words, at least one, sorted by code point. With `ascii_only`, any other symbol is
/// an error.
std::vector<std::u32string> read_word_list(const Text& text, bool ascii_only);

}  // namespace chaindd::harness
