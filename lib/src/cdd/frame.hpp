#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

// The outside of a .cdd file: signature, version, length, body and checksum.
namespace chaindd::detail {

void write_cdd_frame(std::ostream& out, std::string_view body);

/// The body, once its checksum is found right.
std::string read_cdd_frame(std::istream& in);

}  // namespace chaindd::detail
