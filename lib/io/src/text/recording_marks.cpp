#include "text/recording_marks.hpp"

#include "text/tokens.hpp"

namespace chaindd::io::recording {
namespace {

/// Passing over all else makes it blind to spacing, byte-order marks and the zeros of UTF-16.
std::string visible_first_line(std::string_view bytes) {
  std::string line;
  for (const char byte : bytes.substr(0, 4096)) {
    if (byte > ' ' && byte <= '~') {
      line += byte;
    } else if ((byte == '\n' || byte == '\r') && !line.empty()) {
      break;
    }
  }
  return lower_case(line);
}

}  // namespace

bool starts_one(std::string_view bytes) {
  return visible_first_line(bytes) == visible_first_line(first_line);
}

}  // namespace chaindd::io::recording
