#pragma once

#include <string>
#include <string_view>

namespace chaindd::harness {

/// In lower-case hexadecimal, as sha256sum prints it.
std::string sha256(std::string_view bytes);

/// Empty if the file cannot be read.
std::string sha256_of_file(const std::string& path);

}  // namespace chaindd::harness
