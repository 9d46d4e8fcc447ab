#pragma once

#include <chaindd/detail/utf8.hpp>
#include <chaindd/io/text.hpp>

namespace chaindd::io {

using detail::take_code_point;

std::u32string to_code_points(std::string_view text);

/// Unicode's white space, and the zero-width space.
bool is_unicode_space(char32_t symbol);

}  // namespace chaindd::io
