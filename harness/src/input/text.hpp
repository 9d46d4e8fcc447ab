#pragma once

#include <functional>
#include <string>

#include "input/bytes.hpp"

namespace chaindd::harness {

/// Receives remarks that do not stop the reading, one line each.
using Notes = std::function<void(const std::string&)>;

/// UTF-8 without byte-order marks or NULs, whose lines end in '\n'.
struct Text {
  std::string name;  ///< For messages.
  std::string content;
};

/// Accepts UTF-8, UTF-16, UTF-32 and, with a note, Windows-1252; and LF, CRLF or CR.
Text decode(Bytes bytes, const Notes& notes);

Text read_text(const std::string& path, const Notes& notes);

/// Turns no-break and other Unicode spaces, which come with pasted text, into ordinary ones.
Text with_plain_spaces(Text text);

}  // namespace chaindd::harness
