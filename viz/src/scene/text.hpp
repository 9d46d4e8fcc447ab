#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace chaindd::viz {

/// Well-formed UTF-8 on one line, cut off after `most` characters.
std::string printable(std::string_view name, int most = 200);

/// The widest line, with East Asian characters counting twice.
std::size_t columns_of(std::string_view text);

/// An estimate in points that depends on no installed font, and so is the same everywhere.
double width_of(std::string_view text, double font_size);

std::string with_commas(std::size_t number);

/// "1 node" or "1,000 nodes".
std::string counted(std::size_t number, const std::string& noun);

}  // namespace chaindd::viz
